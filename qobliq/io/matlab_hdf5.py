"""Reads MATLAB's version 7.3, which is HDF5 with every array's dimensions reversed."""

import io
import math
import re
from collections.abc import Iterator
from functools import partial

import h5py
import numpy as np

from qobliq.io.matrices import Matrix, Variable, choose, describe, from_columns, require_shape
from qobliq.io.source import require_size

_NUMERIC = re.compile(r"double|single|logical|u?int\d++")


def _members(group: h5py.Group) -> dict[str, h5py.HLObject]:
    """What the group itself holds: a link may lead into another file."""
    names = (name for name in group if isinstance(group.get(name, getlink=True), h5py.HardLink))
    return {name: group[name] for name in names}


def _numbers(dataset: h5py.Dataset) -> np.ndarray:
    if dataset.external or dataset.is_virtual:
        raise ValueError("entries that lie in another file")
    require_shape((1, 1), dataset.size)
    require_size(max(dataset.size, math.prod(dataset.chunks or ())) * dataset.dtype.itemsize)
    if dataset.dtype.names != ("real", "imag") and dataset.dtype.kind not in "biufc":
        raise ValueError("entries that are not numbers")
    stored = np.asarray(dataset)
    return stored["real"] + 1j * stored["imag"].astype(float) if stored.dtype.names else stored


def _shape(item: h5py.HLObject) -> list[int]:
    if "MATLAB_sparse" in item.attrs:
        return [int(item.attrs["MATLAB_sparse"]), _members(item)["jc"].size - 1]
    return [0, 0] if item.attrs.get("MATLAB_empty") else list(item.shape[::-1])


def _read(item: h5py.HLObject) -> Matrix:
    if "MATLAB_sparse" not in item.attrs:
        shape = require_shape(_shape(item))
        return _numbers(item).T.reshape(shape)
    shape = require_shape(_shape(item), 0)
    parts = _members(item)
    pointers, indices, values = (
        _numbers(parts[name]).ravel() if name in parts else np.empty(0)  # a zero matrix has only jc
        for name in ("jc", "ir", "data")
    )
    return from_columns(shape, pointers, indices, values)


def _variables(file: h5py.File) -> Iterator[Variable[Matrix]]:
    for name, item in _members(file).items():
        if name.startswith("#"):  # the contents of cells and objects
            continue
        kind = np.asarray(item.attrs.get("MATLAB_class", "object")).astype(str).item()
        if _NUMERIC.fullmatch(kind):
            yield Variable(name, describe(_shape(item)), partial(_read, item))
        else:
            yield Variable(name, kind[:40], None)


def read_hdf5(data: bytes, variable: str | None) -> Matrix:
    """The chosen matrix in a .mat file of version 7.3."""
    with h5py.File(io.BytesIO(data)) as file:
        return choose(list(_variables(file)), variable)
