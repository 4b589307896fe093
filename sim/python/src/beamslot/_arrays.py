"""Copies arrays to Java and back."""

from functools import cache
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.int64]

_MOST_DOUBLES = 2**31 - 9


def numbers(name: str, value: ArrayLike) -> NDArray[Any]:
    """Reads anything that NumPy can as an array of numbers."""
    try:
        array = np.asarray(value)
    except (TypeError, ValueError, RuntimeError) as failure:
        raise ValueError(f"{name} cannot be read as an array: {failure}") from None
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{name} must hold numbers, and its type is {array.dtype}")
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked entries; fill them, as with {name}.filled(0)")
    return array


def to_java(array: NDArray[Any]) -> Any:
    """Returns a `double[]` with the last axis fastest, and real and imaginary parts in turn."""
    is_complex = array.dtype.kind == "c"
    if array.size * (1 + is_complex) > _MOST_DOUBLES:
        raise ValueError(f"an array of shape {array.shape} is too large; give fewer samples a call")
    whole = np.ascontiguousarray(array, np.complex128 if is_complex else np.float64)
    return _doubles()(whole.ravel().view(np.float64))


def from_java(array: Any) -> Reals:
    """Returns a copy of a `double[]`."""
    with memoryview(array) as view:
        return np.array(view)


def complex_from_java(array: Any, shape: tuple[int, ...]) -> Complexes:
    """Returns a copy of a `double[]` of real and imaginary parts."""
    with memoryview(array) as view:
        return np.frombuffer(view, np.complex128).reshape(shape).copy()


@cache
def _doubles() -> Any:
    return jpype.JArray(jpype.JDouble)
