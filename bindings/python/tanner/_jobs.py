"""Runs a command in the library's own threads, while Python stays free to see Ctrl-C."""

import ctypes
import sys
import time
from collections.abc import Sequence
from typing import Any, Optional

from ._library import Handle, check, library, message, warn

Row = dict[str, Any]

_QUIET_SECONDS = 1.0
_LOG_SECONDS = 30.0


class _Progress(ctypes.Structure):
    _fields_ = [("done", ctypes.c_int32), ("text", ctypes.c_char * 124)]


class _StatusLine:
    """On a screen or in a notebook it is redrawn in place; in a log it is a plain line now and then."""

    def __init__(self, wanted: Optional[bool]) -> None:
        self._stream = None if wanted is False else sys.stderr
        is_screen = self._stream is not None and (self._stream.isatty() or "ipykernel" in sys.modules)
        self._redraws = bool(wanted) or is_screen
        self._due = time.monotonic() + (_QUIET_SECONDS if self._redraws else _LOG_SECONDS)
        self._width = 0

    def show(self, text: str) -> None:
        if not text or time.monotonic() < self._due:
            return
        if self._redraws:
            self._write("\r" + text.ljust(self._width))
            self._width = len(text)
        else:
            self.say(text)
            self._due = time.monotonic() + _LOG_SECONDS

    def say(self, text: str) -> None:
        self.clear()
        self._write(text + "\n")

    def clear(self) -> None:
        if self._width:
            self._write("\r" + " " * self._width + "\r")
        self._width = 0

    def _write(self, text: str) -> None:
        if self._stream is not None:
            self._stream.write(text)
            self._stream.flush()


def run(command: str, options: bytes, codes: Sequence[Handle] = (), progress: Optional[bool] = None) -> list[Row]:
    handles = (ctypes.c_uint64 * len(codes))(*(code.value for code in codes))
    job = Handle(library().tanner_job_start, command.encode(), handles, len(codes), options)
    status = _StatusLine(progress)
    state = _Progress()
    try:
        while not state.done:
            for line in message(library().tanner_job_wait(job.value, ctypes.byref(state))).splitlines():
                if line.startswith("warning: "):
                    status.clear()
                    warn(line.removeprefix("warning: "))
                else:
                    status.say(line)
            status.show(state.text.decode())
        return _table(job)
    finally:
        job.close()
        status.clear()


def _table(job: Handle) -> list[Row]:
    import json

    size = ctypes.c_int64()
    check(library().tanner_job_json(job.value, ctypes.byref(size), None, 0))
    text = ctypes.create_string_buffer(size.value)
    check(library().tanner_job_json(job.value, ctypes.byref(size), text, len(text)))
    return list(json.loads(text.value))
