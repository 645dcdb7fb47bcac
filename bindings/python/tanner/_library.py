"""The C library: loading it, its handles, and turning its statuses into exceptions."""

import ctypes
import functools
import os
import sys
import warnings
from ctypes import c_char_p, c_double, c_int32, c_int64, c_uint64, c_void_p
from typing import Any

_PARAMETERS: dict[str, list[Any]] = {
    "free": [c_uint64],
    "code_create": [c_char_p, c_void_p],
    "code_from_matrix": [c_int64, c_int64, c_void_p, c_int64, c_char_p, c_void_p],
    "code_sizes": [c_uint64, c_void_p],
    "code_matrix": [c_uint64, c_void_p, c_void_p, c_int64],
    "encode": [c_uint64, c_void_p, c_int64, c_void_p, c_int64],
    "decoder_create": [c_uint64, c_char_p, c_void_p],
    "decode": [c_uint64, c_int32, c_void_p, c_int64, c_void_p, c_int64, c_void_p, c_void_p, c_int64, c_uint64],
    "harq_create": [c_void_p],
    "harq_reset": [c_uint64],
    "modem_create": [c_char_p, c_void_p, c_void_p],
    "modulate": [c_uint64, c_void_p, c_int64, c_void_p, c_int64],
    "demodulate": [c_uint64, c_void_p, c_void_p, c_int64, c_double, c_void_p, c_int64],
    "job_start": [c_char_p, c_void_p, c_int64, c_char_p, c_void_p],
    "job_wait": [c_uint64, c_void_p],
    "job_json": [c_uint64, c_void_p, c_void_p, c_int64],
}
_FOLDER = os.path.dirname(os.path.abspath(__file__))


class TannerWarning(UserWarning):
    """Something looks wrong, or had to be assumed."""


class FileError(OSError, ValueError):
    """A file cannot be opened or written. Like all bad input, it is a ValueError too."""


_ERRORS: dict[int, type[Exception]] = {1: ValueError, 2: ValueError, 3: FileError, 4: MemoryError}


@functools.cache
def library() -> ctypes.CDLL:
    """Loads it at the first call, so that importing is quick. Its functions release the GIL."""
    name = {"win32": "tanner.dll", "darwin": "libtanner.dylib"}.get(sys.platform, "libtanner.so")
    # An editable install keeps the library apart from the source.
    folders = [_FOLDER] + [os.path.join(entry, "tanner") for entry in sys.path]
    paths = (os.path.join(folder, "native", name) for folder in folders)
    path = next(filter(os.path.exists, paths), None)
    if path is None:
        raise ImportError("Tanner's C library is not built. Run 'pip install .' at the top of the checkout.")
    loaded = ctypes.CDLL(path)
    for function, parameters in _PARAMETERS.items():
        getattr(loaded, f"tanner_{function}").argtypes = parameters
    loaded.tanner_message.restype = c_char_p
    loaded.tanner_level.restype = c_char_p
    return loaded


def level() -> str:
    """The instruction level in use, such as x86-64-v3 for AVX2."""
    return str(library().tanner_level().decode())


def message(status: int) -> str:
    """What the last call had to say. If it failed, that is raised."""
    text: str = library().tanner_message().decode()
    if status:
        raise _ERRORS.get(status, RuntimeError)(text)
    return text


def check(status: int) -> None:
    """Raises the last call's error, or gives its warnings."""
    for line in message(status).splitlines():
        warn(line)


def warn(text: str) -> None:
    """Warns at the user's own line."""
    depth = 1
    while sys._getframe(depth - 1).f_code.co_filename.startswith(_FOLDER):
        depth += 1
    warnings.warn(text, TannerWarning, stacklevel=depth)


class Handle:
    """Owns an object of the library's, which a function gives through its last parameter."""

    def __init__(self, create: Any, *arguments: object) -> None:
        self.value = 0
        self._closed = True
        self._free = library().tanner_free
        created = c_uint64()
        status = create(*arguments, ctypes.byref(created))
        self.value = created.value
        self._closed = False
        check(status)

    def close(self) -> None:
        """The number stays, so that the library can refuse it by name."""
        if not self._closed:
            self._closed = True
            self._free(self.value)

    def __del__(self) -> None:
        self.close()

    def __reduce__(self) -> Any:
        raise TypeError("This object lives in Tanner's library, and cannot be copied or sent to another process.")
