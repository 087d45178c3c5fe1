"""Reads numeric variables from MATLAB's .mat files, versions 4 to 7.3.

`scipy.io.loadmat` is not used: a damaged file can crash its native code, and it unpacks and
allocates whatever a file declares.
"""

import struct
import zlib
from collections.abc import Iterator
from functools import partial

import numpy as np
import scipy.sparse

from qobliq.io.matrices import Matrix, Variable, choose, describe, from_columns, require_shape
from qobliq.io.source import damage, require_extra, require_size

_TYPES = {
    1: "i1",
    2: "u1",
    3: "i2",
    4: "u2",
    5: "i4",
    6: "u4",
    7: "f4",
    9: "f8",
    12: "i8",
    13: "u8",
}
_V4_TYPES = ("f8", "f4", "i4", "i2", "u2", "u1")
_OTHER_CLASSES = {1: "cell", 2: "struct", 4: "text", 16: "function"}
_MATRIX, _COMPRESSED = 14, 15
_SPARSE_CLASS, _LAST_NUMERIC_CLASS, _OPAQUE_CLASS = 5, 15, 17
_COMPLEX_FLAG, _LOGICAL_FLAG = 0x800, 0x200
_HEAD_BYTES = 4096  # enough for a variable's flags, shape and name

Element = tuple[int, memoryview]


def _is_hdf5(data: bytes) -> bool:
    return data.startswith(b"MATLAB 7.3 MAT") or data[124:128] in (b"\0\2IM", b"\2\0MI")


def is_matlab(data: bytes) -> bool:
    """Whether `data` begins with the header of version 5 or later."""
    return data[124:128] in (b"\0\1IM", b"\1\0MI") or _is_hdf5(data)


def _elements(data: memoryview, order: str) -> Iterator[Element]:
    """The type and the contents of each tagged element in turn."""
    at = 0
    while at < len(data):
        code, size = struct.unpack_from(order + "II", data, at)
        if code >> 16:  # up to four bytes are packed into the tag itself
            yield code & 0xFFFF, data[at + 4 : at + 8][: code >> 16]
            at += 8
            continue
        if at + 8 + size > len(data):
            raise ValueError("a variable runs past the end")
        yield code, data[at + 8 : at + 8 + size]
        at += 8 + size + (0 if code == _COMPRESSED else -size % 8)


def _numbers(element: Element, order: str) -> np.ndarray:
    return np.frombuffer(element[1], order + _TYPES[element[0]])


def _unpack(element: Element, order: str, *, head_only: bool) -> Iterator[Element]:
    """The parts of a variable: flags, shape, name and then its numbers."""
    code, contents = element
    if code == _COMPRESSED:
        head = zlib.decompressobj().decompress(contents, _HEAD_BYTES)
        code, size = struct.unpack_from(order + "II", head)
        if not head_only:
            require_size(size)
            unpacker = zlib.decompressobj()
            head = unpacker.decompress(contents, size + 64)
            if not unpacker.eof:  # the checksum is at the end
                raise ValueError("a compressed variable does not end where it says")
        contents = memoryview(head)[8 : 8 + size]
    if code != _MATRIX:
        raise ValueError("an element that is not a variable")
    return _elements(contents, order)


def _read_variable(element: Element, order: str, flags: int, shape: list[int]) -> Matrix:
    is_sparse = flags & 0xFF == _SPARSE_CLASS
    rows, columns = require_shape(shape, 0 if is_sparse else None)
    parts = _unpack(element, order, head_only=False)
    for _ in range(3):
        next(parts)
    count = rows * columns
    if is_sparse:
        indices, pointers = _numbers(next(parts), order), _numbers(next(parts), order)
        pointers = pointers[: columns + 1]
        count = int(pointers[-1])
        require_shape(shape, count)
    is_pattern = is_sparse and flags & _LOGICAL_FLAG  # MATLAB mislabels the type of its values
    values = np.ones(count) if is_pattern else _numbers(next(parts), order)
    if not is_sparse and len(values) != count:
        raise ValueError("entries that do not fit the shape")
    values = values[:count].astype(complex if flags & _COMPLEX_FLAG else float)
    if flags & _COMPLEX_FLAG:
        values.imag = _numbers(next(parts), order)[:count].reshape(count)
    if is_sparse:
        return from_columns((rows, columns), pointers, indices, values)
    return values.reshape((rows, columns), order="F")


def _variables(data: bytes) -> Iterator[Variable[Matrix]]:
    order = "<" if data[126:128] == b"IM" else ">"
    for element in _elements(memoryview(data)[128:], order):
        parts = _unpack(element, order, head_only=True)
        flags = int(_numbers(next(parts), order)[0])
        kind = flags & 0xFF
        shape = [] if kind == _OPAQUE_CLASS else _numbers(next(parts), order)[:32].tolist()
        name = bytes(next(parts)[1]).decode("utf-8", "replace")
        if not name:  # MATLAB's own workspace for objects
            continue
        if _SPARSE_CLASS <= kind <= _LAST_NUMERIC_CLASS:
            read = partial(_read_variable, element, order, flags, shape)
            yield Variable(name, describe(shape), read)
        else:
            yield Variable(name, _OTHER_CLASSES.get(kind, "object"), None)


def _read_v4(parts: np.ndarray, shape: tuple[int, int], is_sparse: bool) -> Matrix:
    require_shape(shape, shape[0] if is_sparse else None)
    values: np.ndarray = parts[0].astype(complex)
    values.imag = parts[1] if len(parts) > 1 else 0
    table = values.reshape(shape, order="F")
    if not is_sparse:
        return table
    # Each row is a position and a value, and the last one gives the shape.
    entries, size = table.real[:-1], require_shape(table.real[-1, :2].tolist(), 0)
    values = entries[:, 2] + (1j * entries[:, 3] if shape[1] > 3 else 0)
    return scipy.sparse.coo_array((values, tuple(entries[:, :2].T.astype(int) - 1)), shape=size)


def _v4_variables(data: bytes) -> Iterator[Variable[Matrix]]:
    at = 0
    while at < len(data):
        order = "<" if struct.unpack_from("<I", data, at)[0] < 1000 else ">"
        code, rows, columns, imaginary, length = struct.unpack_from(order + "5I", data, at)
        if code // 100 != (0 if order == "<" else 10) or code % 10 > 2 or imaginary > 1:
            raise ValueError("no MATLAB header")
        name = data[at + 20 : at + 20 + length].rstrip(b"\0").decode("latin-1")
        at += 20 + length
        dtype = order + _V4_TYPES[code // 10 % 10]
        parts = np.frombuffer(data, dtype, (1 + imaginary) * rows * columns, at)
        at += parts.nbytes
        parts = parts.reshape(1 + imaginary, rows * columns)
        read = partial(_read_v4, parts, (rows, columns), code % 10 == 2)
        what = (describe((rows, columns)), "text", "sparse")[code % 10]
        yield Variable(name, what, None if what == "text" else read)


def read_matlab(data: bytes, variable: str | None) -> Matrix:
    """The chosen matrix in a .mat file."""
    with damage(".mat file"), np.errstate(all="ignore"):
        if _is_hdf5(data):
            require_extra("h5py", "MATLAB v7.3", "files")
            from qobliq.io.matlab_hdf5 import read_hdf5

            return read_hdf5(data, variable)
        return choose(list(_variables(data) if is_matlab(data) else _v4_variables(data)), variable)
