"""The commands that give tables. A row is a dict with the columns that the command line prints."""

import os
from collections.abc import Iterable
from typing import Any, Optional, Union

from . import _jobs
from ._codes import Code
from ._jobs import Row
from ._options import spell


def simulate(
    code: Union[Code, Iterable[Code], None] = None, *, progress: Optional[bool] = None, **options: Any
) -> list[Row]:
    """Measures error rates on all cores, and gives a row for each point.

    code: one or several. With none, the keywords of tanner.code choose them, and rate, n and mcs may be lists.
    ebn0, esn0 or p: the points. With none, the waterfall is found and followed.
    decoder: a name or a list. channel: "awgn" (default), "awgn-hard", "rayleigh", "bsc" or "bec".
    errors (100), max_frames, max_time, target_bler: when to stop. Also seed, threads, shard, harq.
    method="splitting": estimate rates down to 1e-12 and below, with effort. failures: a file of the kinds of failure.
    osd: an order or a list of them, where "none" stands for the decoder alone.
    out: a results file. It is saved as the run goes, also on Ctrl-C, and the same call carries on from it.
    progress: whether to show it on standard error. By default, on a screen or in a notebook.
    """
    chosen = [] if code is None else list(code) if isinstance(code, Iterable) else [code]
    if not all(isinstance(item, Code) for item in chosen):
        raise ValueError("The code must come from tanner.code, as in simulate(tanner.code('wifi-648-1_2')).")
    return _jobs.run("simulate", spell(options), [item._handle for item in chosen], progress)


def bounds(**options: Any) -> list[Row]:
    """The Shannon limit and the bounds for a finite length: bounds(k=520, n=1040, bler=[1e-2, 1e-4]).

    With ebn0 in place of bler, it gives the BLER there. model: "bpsk" (default), "hard" or "gaussian".
    """
    return _jobs.run("bounds", spell(options))


def codes(words: str = "") -> list[Row]:
    """The built-in codes whose names hold these words."""
    return _jobs.run("codes", spell({}, [words]))


def inspect(**options: Any) -> Row:
    """The thresholds of a family: inspect(regular=(3, 6)), or inspect(degrees={2: 0.5, 3: 0.3, 8: 0.2}, rate=0.5)."""
    return _jobs.run("inspect", spell(options))[0]


def construct(*, progress: Optional[bool] = None, **options: Any) -> Row:
    """Designs a matrix, writes it, and describes it: construct(n=1008, regular=(3, 6), out="h.alist")."""
    return _jobs.run("construct", spell(options), progress=progress)[0]


def results(*files: Union[str, "os.PathLike[str]"], out: Union[str, "os.PathLike[str]", None] = None) -> list[Row]:
    """Reads results files, and adds up their shards, as tanner merge does."""
    return _jobs.run("merge", spell({"out": out}, files))
