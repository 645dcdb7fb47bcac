"""Codes, with their encoders and decoders."""

import ctypes
import os
import time
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _jobs
from ._arrays import address
from ._library import Handle, check, library
from ._options import spell

_CONVERGED, _ITERATIONS, _LLR_FACTOR, _USED_OSD, _OUTCOME_FIELDS = range(5)
_MAX_DECODERS = 16
_MAX_DENSE = 1 << 30

# A large batch goes to the library in pieces that take about this long, so that Ctrl-C is seen between them.
_PIECE_SECONDS = 0.2
_FIRST_PIECE_LLRS = 1 << 18


class Decoded:
    """What decoding gave. Each array has the leading dimensions of the input."""

    __slots__ = ("bits", "llrs", "_outcomes")

    def __init__(self, bits: NDArray[np.uint8], llrs: Optional[NDArray[np.float32]], outcomes: Any) -> None:
        self.bits = bits
        """The messages, or the decoder's best guess at them."""
        self.llrs = llrs
        """With soft=True, the final LLRs of those bits."""
        self._outcomes: NDArray[np.int32] = outcomes

    @property
    def converged(self) -> NDArray[np.bool_]:
        """Whether all the checks hold; for a transport block, whether its CRCs pass."""
        return self._outcomes[..., _CONVERGED].astype(np.bool_)

    @property
    def iterations(self) -> NDArray[np.int32]:
        return self._outcomes[..., _ITERATIONS]

    @property
    def llr_factor(self) -> NDArray[np.float32]:
        """What a block's LLRs were multiplied by when their scale was found, or else 1."""
        return self._outcomes[..., _LLR_FACTOR].view(np.float32)

    @property
    def used_osd(self) -> NDArray[np.bool_]:
        """Whether the output comes from osd=. It is then a codeword, but has converged only if a CRC passed."""
        return self._outcomes[..., _USED_OSD].astype(np.bool_)

    def __array__(self, dtype: Any = None, copy: Optional[bool] = None) -> NDArray[Any]:
        """Without this, a comparison that forgets .bits would find every bit wrong."""
        return np.array(self.bits, dtype)

    def __repr__(self) -> str:
        return f"<Decoded: bits {self.bits.shape}, {self.converged.sum()} of {self.iterations.size} blocks converged>"


class HarqBuffer:
    """Adds up the transmissions of the blocks of one call: code.decode(llrs, harq=buffer)."""

    def __init__(self) -> None:
        self._handle = Handle(library().tanner_harq_create)

    def reset(self) -> None:
        """Forgets everything. Call it before new blocks."""
        check(library().tanner_harq_reset(self._handle.value))


class Code:
    """A code, from tanner.code. Threads may share it, and it can be sent to another process."""

    def __init__(self, options: dict[str, Any], matrix: Any = None) -> None:
        self._options = {name: value for name, value in options.items() if value is not None}
        self._matrix = matrix
        self._decoders: dict[Any, Handle] = {}
        if matrix is None:
            self._handle = Handle(library().tanner_code_create, spell(options))
        else:
            shape, entries = matrix
            create = library().tanner_code_from_matrix
            self._handle = Handle(create, *shape, address(entries), len(entries), spell(options))
        sizes = (ctypes.c_int64 * 3)()
        check(library().tanner_code_sizes(self._handle.value, sizes))
        self._k, self._n, self._codeword = map(int, sizes)

    @property
    def k(self) -> int:
        """The message bits; for a transport block, the payload."""
        return self._k

    @property
    def n(self) -> int:
        """The transmitted bits."""
        return self._n

    @property
    def rate(self) -> float:
        return self._k / self._n

    def encode(self, bits: ArrayLike) -> NDArray[np.uint8]:
        """From [..., k] bits to the [..., n] that are sent."""
        messages = _arrays.bits(bits)
        sent = np.empty((*_arrays.blocks(messages, self._k, "The bits"), self._n), np.uint8)
        encode = library().tanner_encode
        check(encode(self._handle.value, address(messages), messages.size, address(sent), sent.size))
        return sent

    def decode(self, llrs: ArrayLike, *, harq: Optional[HarqBuffer] = None, **options: Any) -> Decoded:
        """Decodes [..., n] LLRs, which are ln(P(0)/P(1)). An int8 array holds the LLRs times 4.

        decoder: "soft-min" (default), "sum-product", "normalized-min-sum", "bit-flip", "gallager-b" and others.
        iterations, schedule, precision, row_order, scale, offset, no_early_stop: as on the command line.
        osd: 0 to 4. For short blocks, search by ordered statistics of this order if the decoder does not converge.
        soft=True: also give the final LLRs.
        whole_codeword=True: give every column, sent or not. For NR that is 52Z or 68Z, and matrix() covers the first.
        hard=True: the input is bits. llr_sign="positive-one": LLRs in and out have Sionna's sign.
        llr_scale: a factor, or "auto". By default a block that fails is tried again at a scale that is found for it.
        threads: share a batch between so many threads. Default: 1.
        """
        decoder = self._decoder(options)
        values = _arrays.llrs(_arrays.real(llrs, "The LLRs"), bool(options.get("hard")))
        leading = _arrays.blocks(values, self._n, "The LLRs")
        shape = (*leading, self._codeword if options.get("whole_codeword") else self._k)
        final = np.empty(shape, np.float32) if options.get("soft") else None
        result = Decoded(np.empty(shape, np.uint8), final, np.empty((*leading, _OUTCOME_FIELDS), np.int32))
        if harq is None and values.size > _FIRST_PIECE_LLRS:
            _decode_in_pieces(decoder, values, result, int(options.get("threads") or 1))
        else:
            _decode(decoder, values, result, harq._handle.value if harq else 0)
        return result

    def inspect(self, **options: Any) -> _jobs.Row:
        """Its sizes, degrees, rank, girth and thresholds: the columns of tanner inspect.

        distance=True also searches for its lightest codewords.
        """
        return _jobs.run("inspect", spell(options), [self._handle])[0]

    def matrix(self, *, sparse: bool = False) -> Any:
        """H, as an array of uint8, or a SciPy matrix. Of an NR code, the rows and columns that its rate uses."""
        shape = (ctypes.c_int64 * 3)()
        check(library().tanner_code_matrix(self._handle.value, shape, None, 0))
        rows, columns, count = shape
        ones = np.empty((count, 2), np.int32)
        check(library().tanner_code_matrix(self._handle.value, shape, address(ones), ones.size))
        if sparse:
            import scipy.sparse

            return scipy.sparse.csr_matrix((np.ones(count, np.uint8), tuple(ones.T)), (rows, columns))
        if rows * columns > _MAX_DENSE:
            raise ValueError(f"The matrix is {rows} x {columns}, which is too large to be dense. Give sparse=True.")
        dense = np.zeros((rows, columns), np.uint8)
        dense[tuple(ones.T)] = 1
        return dense

    def close(self) -> None:
        """Frees its memory now, rather than when it is collected."""
        self._decoders = {}
        self._handle.close()

    def __enter__(self) -> "Code":
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __reduce__(self) -> Any:
        return Code, (self._options, self._matrix)

    def __repr__(self) -> str:
        return f"<tanner.Code {self._options.get('code', '')}({self._n}, {self._k})>"

    def _decoder(self, options: dict[str, Any]) -> Handle:
        # 1 equals True, but only one of them is a switch.
        key = repr(options)
        decoder = self._decoders.get(key)
        if decoder is None:
            decoder = Handle(library().tanner_decoder_create, self._handle.value, spell(options))
            kept = self._decoders if len(self._decoders) < _MAX_DECODERS else {}
            self._decoders = {**kept, key: decoder}
        return decoder


def code(
    name: Optional[str] = None,
    *,
    file: Union[str, "os.PathLike[str]", None] = None,
    matrix: Any = None,
    **options: Any,
) -> Code:
    """Chooses a code, by the options of the command line.

    code(k=520, n=1040) or code(k=520, rate="1/2"): one 5G NR code block. Also modulation, rv, base_graph, z.
    code(mcs=10, prbs=50) or code(payload=9000, rate=0.5): an NR transport block, with its CRCs.
    code("wifi-648-1_2"): a name from tanner.codes().
    code(file="h.alist") or code(matrix=H): your own, dense or SciPy; with z, a table of shifts. Also puncture, shorten.
    """
    sources = [source for source in (name, file, options.pop("code", None)) if source is not None]
    if len(sources) > 1 or (name is not None and not isinstance(name, (str, os.PathLike))):
        raise ValueError("Give one of name='wifi-648-1_2', file='h.alist', matrix=H, or sizes such as k=520, n=1040.")
    for columns in ("puncture", "shorten"):
        if np.ndim(options.get(columns, 0)) > 0:
            chosen = np.asarray(options[columns]).ravel()
            indices = np.flatnonzero(chosen) if chosen.dtype.kind == "b" else chosen
            options[columns] = ",".join(f"{index + 1}-{index + 1}" for index in indices) or None
    source = sources[0] if sources else None
    return Code({"code": source, **options}, None if matrix is None else _arrays.entries(matrix))


def _decode(decoder: Handle, llrs: NDArray[Any], result: Decoded, harq: int) -> None:
    status = library().tanner_decode(
        decoder.value,
        llrs.itemsize == 1,
        address(llrs),
        llrs.size,
        address(result.bits),
        result.bits.size,
        None if result.llrs is None else address(result.llrs),
        address(result._outcomes),
        result._outcomes.size // _OUTCOME_FIELDS,
        harq,
    )
    check(status)


def _decode_in_pieces(decoder: Handle, llrs: NDArray[Any], result: Decoded, threads: int) -> None:
    outcomes = result._outcomes.reshape(-1, _OUTCOME_FIELDS)
    rows = llrs.reshape(len(outcomes), -1)
    bits = result.bits.reshape(len(outcomes), -1)
    final = None if result.llrs is None else result.llrs.reshape(bits.shape)
    first, count = 0, threads * max(1, _FIRST_PIECE_LLRS // rows.shape[1])
    while first < len(rows):
        piece = slice(first, first + count)
        start = time.perf_counter()
        _decode(decoder, rows[piece], Decoded(bits[piece], None if final is None else final[piece], outcomes[piece]), 0)
        first += count
        count *= 4 if time.perf_counter() - start < _PIECE_SECONDS / 4 else 1
