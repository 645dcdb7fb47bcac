"""From whatever users hold to the plain arrays that the library takes. Nothing is rounded on the way unnoticed."""

import ctypes
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


def address(array: Any) -> int:
    """Of a contiguous array. The first way takes a quarter of the time, but only for one that can be written."""
    try:
        return ctypes.addressof(ctypes.c_char.from_buffer(array))
    except (TypeError, ValueError):
        return int(array.ctypes.data)


def real(values: ArrayLike, what: str) -> NDArray[Any]:
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{what} must be real numbers, not {array.dtype}.")
    return array


def blocks(array: NDArray[Any], length: int, what: str) -> tuple[int, ...]:
    """The leading dimensions of an array whose last is a block."""
    if array.shape[-1:] != (length,):
        hint = " Transpose them." if array.shape[:1] == (length,) else ""
        raise ValueError(f"{what} have the shape {array.shape}, but the last dimension must be {length}.{hint}")
    return tuple(array.shape[:-1])


def bits(values: ArrayLike) -> NDArray[np.uint8]:
    array = real(values, "The bits")
    if array.dtype.kind == "b" or array.dtype == np.uint8:
        return np.ascontiguousarray(array, np.uint8)
    ones = array == 1
    wrong = array[~ones & (array != 0)]
    if wrong.size:
        raise ValueError(f"A bit is {wrong[0]}, but must be 0 or 1.")
    return np.ascontiguousarray(ones).view(np.uint8)


def llrs(array: NDArray[Any], are_bits: bool) -> NDArray[Any]:
    """int8 stays as it is, and stands for the LLR times 4. All else becomes float32."""
    if array.dtype.kind in "bu" and not are_bits:
        raise ValueError(
            f"The LLRs are {array.dtype}, which has no sign. For bits, give hard=True; else subtract their middle."
        )
    return np.ascontiguousarray(array, np.int8 if array.dtype == np.int8 else np.float32)


def entries(matrix: Any) -> tuple[tuple[int, ...], NDArray[np.float64]]:
    """A matrix's shape, and a row of (row, column, value) for each element other than 0."""
    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo(copy=True)
        sparse.sum_duplicates()
        shape, places, values = sparse.shape, (sparse.row, sparse.col), real(sparse.data, "The matrix")
    else:
        dense = real(matrix, "The matrix")
        if dense.ndim != 2:
            raise ValueError(f"The matrix has the shape {dense.shape}, but must have rows and columns.")
        rows, columns = np.nonzero(dense)
        shape, places, values = dense.shape, (rows, columns), dense[rows, columns]
    return shape, np.ascontiguousarray(np.column_stack([*places, values]), np.float64)
