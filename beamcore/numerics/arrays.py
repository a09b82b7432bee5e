"""Helpers for arrays whose first axis has one entry per case, or one entry for all cases.

New arrays keep the case axis innermost in memory. The other axes are short, and NumPy is many
times faster along a long one.
"""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
EVERY_CASE: Array = np.broadcast_to(True, 1)  # a mask


def of_case(array: Array | Sequence[Any], case: int) -> Any:
    return array[case if len(array) > 1 else 0]


def spread(array: Array, cases: int) -> Array:
    """A read-only view with one entry per case."""
    return np.broadcast_to(array, (cases, *array.shape[1:]))


def copied(array: Array, cases: int) -> Array:
    """A writable copy with one entry per case, or at least as many as the array has."""
    return spread(array, max(cases, len(array))).copy(order="F")


def times(spare: Array, factor: Array) -> Array:
    """The product, written over `spare` if it fits. Fresh memory costs more than multiplying."""
    return np.asarray(np.multiply(spare, factor, out=spare if len(spare) >= len(factor) else None))


def stack(arrays: Sequence[Any]) -> Array:
    """Broadcast, then stack along a new last axis."""
    parts = [np.asarray(array) for array in arrays]
    shape = np.broadcast_shapes(*{part.shape for part in parts})
    stacked = np.empty((*shape, len(parts)), np.result_type(*parts), order="F")
    for index, part in enumerate(parts):
        stacked[..., index] = part
    return stacked


def join(arrays: Sequence[Array], axis: int = 1) -> Array:
    """Concatenate arrays that may differ in their number of cases."""
    shape = [max(map(len, arrays)), *arrays[0].shape[1:]]
    shape[axis] = sum(array.shape[axis] for array in arrays)
    joined = np.empty(shape, np.result_type(*arrays), order="F")
    start = 0
    for array in arrays:
        stop = start + array.shape[axis]
        joined.swapaxes(1, axis)[:, start:stop] = array.swapaxes(1, axis)
        start = stop
    return joined


def gather(table: Array, index: Array) -> Array:
    """`table[case, index[case, point]]`, with shape (cases, points, ...)."""
    if len(index) == 1:
        return np.asarray(table[:, index[0]])
    if len(table) == 1:
        return np.asarray(table[0][index])
    return np.asarray(table[np.arange(len(table))[:, None], index])


def superposed(shapes: Array, amounts: Array) -> Array:
    """Σ amount × shape at each point, from (cases, points, shapes) and (cases, shapes)."""
    return np.asarray((shapes * amounts[:, None]).sum(axis=2))


def running_total(terms: Array) -> Array:
    """Sums along the second axis, from the empty sum to the whole."""
    return join([terms[:, :1] * 0, np.cumsum(terms, axis=1)])


def largest(values: Array) -> Array:
    """Each case's largest magnitude."""
    return np.asarray(np.abs(values).max(axis=tuple(range(1, values.ndim)), initial=0))


def without_noise(values: Array, scale: Array, noise: float = 1e-13) -> Array:
    """Zero what is only rounding error beside each case's scale."""
    if values.dtype == object:
        return values
    floor = noise * scale.reshape(-1, *[1] * (values.ndim - 1))
    return np.where(np.abs(values) <= floor, 0.0, values)


def ratio(top: Array, bottom: Array) -> Array:
    """top ÷ bottom, and NaN where bottom is zero."""
    return np.asarray(top / np.where(bottom == 0, np.nan, bottom))


def equal_rows(keys: Array) -> Iterator[tuple[Array, Array | None]]:
    """Each distinct row, and the cases that have it; None stands for all of them."""
    if (keys == keys[0]).all():
        yield keys[0], None
        return
    order = np.lexsort(keys.T)
    starts = np.flatnonzero((keys[order[1:]] != keys[order[:-1]]).any(axis=1)) + 1
    for cases in np.split(order, starts):
        yield keys[cases[0]], cases


def peak(values: Array) -> Array:
    """The entry of largest magnitude along the last axis; of near-equal ones, the first."""
    sizes = np.abs(values)
    first = (sizes >= sizes.max(axis=-1, keepdims=True) * (1 - 1e-9)).argmax(axis=-1, keepdims=True)
    return np.take_along_axis(values, first, axis=-1)


def matching_scale(shapes: Array, others: Array) -> Array:
    """What gives each shape (last axis) a largest magnitude of 1, and its counterpart's sense."""
    size = np.abs(shapes).max(axis=-1, keepdims=True)
    sense = np.where((shapes * others).sum(axis=-1, keepdims=True) < 0, -1, 1)
    return np.asarray(sense / np.where(size > 0, size, 1))


def plain(values: Array) -> Any:
    """Nested lists fit for JSON, with None for what is not finite."""
    if values.dtype.kind != "f":
        return values.tolist()
    return np.where(np.isfinite(values), values + 0.0, np.array(None)).tolist()


def evenly_picked(count: int, most: int) -> Array:
    """At most so many indices below `count`, evenly spread, with the first and the last."""
    return np.unique(np.linspace(0, count - 1, most).round().astype(int))
