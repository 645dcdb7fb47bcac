"""Error-rate curves with Matplotlib."""

from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._commands import bounds as find_bounds
from ._jobs import Row

# The columns that tell curves apart, each with its words in a label. The last is named only if nothing else differs.
_SETTINGS = {
    "code": "{}",
    "k": "k = {}",
    "n": "n = {}",
    "decoder": "{}",
    "iterations": "{} iterations",
    "osd": "OSD order {:g}",
    "method": "{}",
    "channel": "{}",
    "modulation": "{}",
    "demapper": "{}",
    "schedule": "{}",
    "precision": "{}",
    "row_order": "{} rows",
    "scale": "scale {}",
    "offset": "offset {}",
    "early_stop": "early stop {}",
    "harq": "HARQ {}",
    "convention": "{}",
    "seed": "seed {}",
    "code_id": "{}",
}
Codewords = Union[str, Mapping[int, int], None]
_SHORT = 512
_LEAST_APPROXIMATED = 16
_TITLED = ("code", "k", "n", "decoder")


def plot(
    points: Iterable[Row], kind: str = "bler", *, ax: Any = None, bounds: bool = True, codewords: Codewords = None
) -> Any:
    """Draws the rows of simulate or results, or a DataFrame of them, and returns the axes.

    kind: "bler", with its 95 % limits, or "ber". A point with no errors is an upper bound, and drawn as a triangle.
    bounds: for BPSK and QPSK in Gaussian noise, also draw the Shannon limit and the normal approximation.
    codewords: draw their floor too. It takes {20: 1023}, or the light_codewords of code.inspect(distance=True).
    """
    rows = _rows(points)
    if kind not in ("bler", "ber"):
        raise ValueError(f"kind is {kind!r}, but must be 'bler' or 'ber'.")
    axes = {"ebn0_db" if row["p"] is None else "p" for row in rows}
    if len(axes) != 1:
        raise ValueError("A figure needs some points, either all in Eb/N0 or all in p.")
    if codewords and not (bounds and kind == "bler" and _share_bounds(rows)):
        raise ValueError("codewords go with the bounds on a BLER: one size of code, BPSK or QPSK, and Gaussian noise.")
    try:
        import matplotlib.pyplot
    except ImportError as error:
        raise ImportError("tanner.plot needs Matplotlib: pip install matplotlib") from error

    ax = ax or matplotlib.pyplot.subplots()[1]
    axis = axes.pop()
    named = _telling_settings(rows)
    curves: dict[str, list[Row]] = {}
    for row in sorted(rows, key=lambda row: float(row[axis])):
        curves.setdefault(_words(row, named), []).append(row)
    for label in dict.fromkeys(_words(row, named) for row in rows):
        _draw_curve(ax, curves[label], axis, kind, label)
    ax.set_yscale("log")
    if bounds and _share_bounds(rows):
        _draw_bounds(ax, rows, kind, codewords)
    ax.set(xlabel="p" if axis == "p" else "Eb/N0 (dB)", ylabel=kind.upper())
    ax.set_title(_words(rows[0], [name for name in _TITLED if name not in named]))
    ax.grid(True, which="both", alpha=0.3)
    ax.legend()
    return ax


def _rows(points: Any) -> list[Row]:
    if not hasattr(points, "to_dict"):
        return list(points)
    without_nan = points.astype(object).where(points.notna(), None)
    return list(without_nan.to_dict("records"))


def _telling_settings(rows: list[Row]) -> list[str]:
    """As few settings as tell every curve from the others."""
    named: list[str] = []
    for name in _SETTINGS:
        if len({_words(row, [*named, name]) for row in rows}) > len({_words(row, named) for row in rows}):
            named.append(name)
    return named or ["decoder"]


def _words(row: Row, names: list[str]) -> str:
    words = (_SETTINGS[name].format(row[name]) for name in names if row[name] not in (None, []))
    return ", ".join(words).replace("$", r"\$") or str(row["decoder"] if names else "")


def _draw_curve(ax: Any, rows: list[Row], axis: str, kind: str, label: str) -> None:
    failing = [row for row in rows if row[kind] > 0]
    clean = [row for row in rows if row["bler"] == 0]
    points = [row[axis] for row in failing]
    look: dict[str, Any] = {"marker": "o", "markersize": 4, "label": label}
    if rows[0]["method"] == "splitting":
        look.update(linestyle="--", fillstyle="none", label=label if "splitting" in label else f"{label}, splitting")
    (line,) = ax.plot(points, [row[kind] for row in failing], **look)
    if kind == "bler":
        color = line.get_color()
        ax.vlines(points, [row["bler_low"] for row in failing], [row["bler_high"] for row in failing], color=color)
        ax.plot([row[axis] for row in clean], [row["bler_high"] for row in clean], "v", color=color, fillstyle="none")


def _share_bounds(rows: list[Row]) -> bool:
    """Whether one set of bounds holds for all the curves."""
    k, n = rows[0]["k"], rows[0]["n"]
    links = {(row["k"], row["n"], row["convention"], bool(row["harq"])) for row in rows}
    is_binary = all(row["channel"].startswith("awgn") and row["modulation"] in ("bpsk", "qpsk") for row in rows)
    return links == {(k, n, "standard", False)} and is_binary and bool(k < n)


def _draw_bounds(ax: Any, rows: list[Row], kind: str, codewords: Codewords) -> None:
    k, n = rows[0]["k"], rows[0]["n"]
    lowest = ax.get_ylim()[0]
    targets = [0.9 * (lowest / 0.9) ** ((step / 24) ** 2) for step in range(25)]  # The top bends most.
    limits = find_bounds(k=k, n=n, bler=targets, codewords=codewords or None)
    ax.axvline(limits[0]["shannon_limit_db"], color="black", linewidth=1, label="Shannon limit, BPSK")
    if kind != "bler":
        return
    if k >= _LEAST_APPROXIMATED:
        points = [limit["normal_approximation_db"] for limit in limits]
        ax.plot(points, targets, "k--", linewidth=1, label="normal approximation")
        if n <= _SHORT:
            _draw_band(ax, limits)
    _draw_likelihood_bound(ax, rows)
    if codewords:
        shown = ax.get_xlim()
        points = [limit["codeword_floor_db"] for limit in limits]
        ax.plot(points, targets, "k-.", linewidth=1, label="floor of the light codewords")
        ax.set_xlim(shown)
    ax.set_ylim(lowest, 1.5)


def _draw_band(ax: Any, limits: list[Row]) -> None:
    sharp = [limit for limit in limits if limit["bler"] <= 0.5]
    known = [limit for limit in sharp if None not in (limit["meta_converse_db"], limit["rcu_db"])]
    blers, left, right = ([limit[name] for limit in known] for name in ("bler", "meta_converse_db", "rcu_db"))
    ax.fill_betweenx(blers, left, right, color="0.85", label="meta-converse to RCU")


def _draw_likelihood_bound(ax: Any, rows: list[Row]) -> None:
    """From the highest order of ordered statistics, if the curves are all of one code."""
    counted = [row for row in rows if row["ml_errors"]]
    if counted and len({row["code_id"] for row in rows}) == 1:
        order = max(row["osd"] for row in counted)
        bound = sorted((row["ebn0_db"], row["ml_errors"] / row["frames"]) for row in counted if row["osd"] == order)
        ax.plot(*zip(*bound), "k:x", linewidth=1, markersize=4, label="lower bound on maximum likelihood")
