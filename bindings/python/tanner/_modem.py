"""The constellations of TS 38.211, with a mean energy of 1."""

import ctypes
import functools
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._arrays import address
from ._library import Handle, check, library
from ._options import spell


def modulate(bits: ArrayLike, modulation: str = "bpsk") -> NDArray[np.complex128]:
    """Maps the last dimension to symbols: "bpsk", "qpsk", "16qam" and up to "1024qam". BPSK sends 0 as (1 + j)/√2."""
    modem, order = _modem(spell({"modulation": modulation}))
    values = _arrays.bits(bits)
    *leading, length = values.shape
    if length % order:
        raise ValueError(f"A block has {length} bits, which is not a whole number of {modulation} symbols.")
    symbols = np.empty((*leading, length // order), np.complex128)
    check(library().tanner_modulate(modem.value, address(values), values.size, address(symbols), symbols.size))
    return symbols


def demodulate(
    samples: ArrayLike,
    modulation: str = "bpsk",
    *,
    noise_variance: float,
    gains: Optional[ArrayLike] = None,
    **options: Any,
) -> NDArray[np.float32]:
    """The LLRs of the bits of complex samples y = gain * x + noise.

    noise_variance: the mean of |noise|² in a sample, which is N0. Also demapper="max-log" and llr_sign.
    """
    modem, order = _modem(spell({"modulation": modulation, **options}))
    if not np.iscomplexobj(samples):
        raise ValueError("The samples must be complex. For real BPSK, the LLRs are simply 2 * y / variance.")
    if np.size(noise_variance) != 1:
        raise ValueError("noise_variance must be one number. Where it varies, divide samples and gains by its root.")
    received = np.ascontiguousarray(samples, np.complex128)
    known = None if gains is None else np.ascontiguousarray(np.broadcast_to(gains, received.shape), np.complex128)
    llrs = np.empty((*received.shape[:-1], received.shape[-1] * order), np.float32)
    status = library().tanner_demodulate(
        modem.value,
        address(received),
        None if known is None else address(known),
        received.size,
        np.asarray(noise_variance, np.float64).item(),
        address(llrs),
        llrs.size,
    )
    check(status)
    return llrs


@functools.cache
def _modem(options: bytes) -> tuple[Handle, int]:
    order = ctypes.c_int32()
    modem = Handle(library().tanner_modem_create, options, ctypes.byref(order))
    return modem, order.value
