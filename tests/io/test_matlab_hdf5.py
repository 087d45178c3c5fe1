"""MATLAB's version 7.3, written here in MATLAB's layout."""

import sys
from contextlib import contextmanager

import h5py
import numpy as np
import pytest
import scipy.sparse
from numpy.testing import assert_array_equal

from qobliq.errors import InputError, LimitError
from qobliq.io import load_matrix

A = np.array([[1.5, 0, -2], [0, 3, 4]])
C = A + 1j * A[::-1]


@contextmanager
def new_file(path):
    with h5py.File(path, "w", userblock_size=512) as file:
        yield file
    with path.open("r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def stored(values):
    is_complex = np.iscomplexobj(values)
    return (
        np.rec.fromarrays([values.real, values.imag], names="real,imag") if is_complex else values
    )


def add(file, name, matrix, kind="double"):
    if scipy.sparse.issparse(matrix):
        item = file.create_group(name)
        item.attrs["MATLAB_sparse"] = np.uint64(matrix.shape[0])
        item["jc"] = matrix.indptr.astype("u8")
        if matrix.nnz:
            item["ir"], item["data"] = matrix.indices.astype("u8"), stored(matrix.data)
    else:
        item = file.create_dataset(name, data=stored(matrix.T), compression="gzip")
    item.attrs["MATLAB_class"] = np.bytes_(kind)
    return item


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.mat"


@pytest.mark.parametrize("storage", [np.array, scipy.sparse.csc_array])
@pytest.mark.parametrize("matrix", [A, C, C[:, :2], A[:1], 0 * A])
def test_the_only_matrix(path, storage, matrix):
    with new_file(path) as file:
        add(file, "A", storage(matrix))
        add(file, "note", np.array([[104, 105]], "u2"), "char")
        add(file.create_group("#refs#"), "a", A)
    assert_array_equal(load_matrix(path), matrix, strict=True)


def test_refusals(path):
    with new_file(path) as file:
        add(file, "A", A)
        add(file, "empty", np.array([0, 3], "u8")).attrs["MATLAB_empty"] = 1
        add(file, "cube", np.ones((2, 3, 4)))
        add(file, "bad", scipy.sparse.csc_array(A))["ir"][0] = 7
        file["link"] = h5py.ExternalLink("other.mat", "/A")
        outside = file.create_dataset("outside", (1, 1), float, external=[("other.bin", 0, 8)])
        huge = file.create_dataset("huge", (2**20, 2**20), float, chunks=True)
        outside.attrs["MATLAB_class"] = huge.attrs["MATLAB_class"] = "double"
    for name, message in {
        None: r"'A' \(2×3\).*variable=",
        "empty": "it is empty",
        "cube": "2×3×4",
        "bad": "out of range",
        "link": "no variable 'link'",
        "outside": "another file",
    }.items():
        with pytest.raises(InputError, match=message):
            load_matrix(path, variable=name)
    with pytest.raises(LimitError, match="MAX_SPARSE_ENTRIES"):
        load_matrix(path, variable="huge")


def test_the_missing_extra_is_named(write, monkeypatch):
    monkeypatch.setitem(sys.modules, "h5py", None)
    with pytest.raises(InputError, match=r"qobliq\[files\]"):
        load_matrix(write(b"MATLAB 7.3 MAT-file"))
