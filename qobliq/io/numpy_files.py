"""Reads .npy and .npz files, SciPy's sparse ones too, after checking what they declare."""

import io
import math
import zipfile
from functools import partial
from typing import IO

import numpy as np
import scipy.sparse

from qobliq.errors import InputError
from qobliq.io.matrices import (
    VARIABLE,
    Matrix,
    Variable,
    choose,
    describe,
    require_pointers,
    require_shape,
)
from qobliq.io.source import damage, require_unpackable

_NUMERIC = "biufc"


def _read_header(stream: IO[bytes]) -> tuple[tuple[int, ...], np.dtype]:
    npy = np.lib.format
    read = (
        npy.read_array_header_1_0 if npy.read_magic(stream)[0] == 1 else npy.read_array_header_2_0
    )
    shape, _, dtype = read(stream)
    return shape, dtype


def read_npy(data: bytes) -> np.ndarray:
    """The array in a .npy file, with two dimensions."""
    with damage(".npy file"):
        stream = io.BytesIO(data)
        shape, dtype = _read_header(stream)
        if dtype.hasobject:
            raise InputError(
                "the array holds pickled objects, which are never read because they can run "
                "code; save an array of numbers, or use scipy.sparse.save_npz"
            )
        if dtype.kind not in _NUMERIC:
            raise InputError(f"the array holds {dtype.name}; save an array of numbers")
        rows, columns = require_shape(shape)
        if len(data) - stream.tell() != rows * columns * dtype.itemsize:
            raise ValueError(f"its length does not fit its shape, {describe(shape)}")
        return np.lib.format.read_array(io.BytesIO(data)).reshape(rows, columns)


def _read_sparse(data: bytes, shapes: dict[str, tuple[int, ...]]) -> Matrix:
    require_shape((1, 1), math.prod(shapes["data"]))
    with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
        shape = require_shape(arrays["shape"][:3].tolist(), 0)
        if "indptr" in arrays:
            require_pointers(arrays["indptr"], arrays["indices"])
        if "offsets" in arrays and (abs(arrays["offsets"].astype(float)) > 2**30).any():
            raise ValueError("a diagonal out of range")
    matrix = scipy.sparse.load_npz(io.BytesIO(data))
    if matrix.dtype.kind not in _NUMERIC:
        raise ValueError("entries that are not numbers")
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)
    return scipy.sparse.coo_array(matrix).reshape(shape)


def read_npz(data: bytes, variable: str | None) -> Matrix:
    """The chosen array in a .npz file, or the sparse matrix that it stores."""
    with damage(".npz file"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [item for item in archive.infolist() if item.filename.endswith(".npy")]
        if not members:
            raise InputError("this is a zip archive with no NumPy arrays; unpack it")
        require_unpackable(members)

        def read(member: zipfile.ZipInfo) -> Matrix:
            with archive.open(member) as stream:
                return read_npy(stream.read(member.file_size))

        variables, shapes = [], {}
        for member in members:
            with archive.open(member) as stream:
                shape, dtype = _read_header(stream)
            if not dtype.hasobject and math.prod(shape) * dtype.itemsize > member.file_size:
                raise ValueError(f"{member.filename} is too short for {describe(shape)}")
            name = member.filename.removesuffix(".npy")
            shapes[name] = shape
            if dtype.kind in _NUMERIC:
                variables.append(Variable(name, describe(shape), partial(read, member)))
            else:
                what = "pickled, so never read" if dtype.hasobject else dtype.name
                variables.append(Variable(name, what, None))
        if not {"format", "shape", "data"} <= shapes.keys():
            return choose(variables, variable)
        if variable is not None:
            raise InputError("the file holds one sparse matrix with no name; leave out ", VARIABLE)
        if len(members) != len(archive.infolist()):
            raise ValueError("members that are not arrays")
        return _read_sparse(data, shapes)
