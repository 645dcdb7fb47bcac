"""From keywords to the command line's options."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np


def spell(options: Mapping[str, Any], words: Iterable[Any] = ()) -> bytes:
    """True and False set a switch, None is left out, and a sequence is a list."""
    spelt = [_quote(_text(word)) for word in words]
    for name, value in options.items():
        is_switch = isinstance(value, (bool, np.bool_))
        if value is None:
            continue
        spelt.append("--" + _quote(name.replace("_", "-")) + ("=false" if is_switch and not value else ""))
        if not is_switch:
            spelt.append(_quote(_text(value)))
    line = " ".join(spelt)
    if "\0" in line:
        raise ValueError("An option holds a NUL character.")
    return line.encode()


def _text(value: Any) -> str:
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return ",".join(f"{key}:{share}" for key, share in value.items())
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        value = np.asarray(value).ravel()
    if isinstance(value, Iterable):
        return ",".join(map(_text, value))
    return str(value)


def _quote(text: str) -> str:
    return "'" + text.replace("'", "'\"'\"'") + "'"
