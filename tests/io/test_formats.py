"""Matrix Market, NumPy, MATLAB and Octave files, and the limits on all of them."""

import bz2
import gzip
import io
import lzma
import pickle
import struct
import subprocess
import sys

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from numpy.testing import assert_array_equal

from qobliq import limits
from qobliq.errors import InputError, LimitError
from qobliq.io import load_matrix

A = np.array([[1.5, 0, -2], [0, 3, 4]])
C = A + 1j * A[::-1]
S = np.array([[1, 2 - 1j, 0], [5j, 3, 4], [7, 0, 1j]])
BANNER = "%%MatrixMarket matrix coordinate real general\n"


def saved(save, *args, **options):
    stream = io.BytesIO()
    save(stream, *args, **options)
    return stream.getvalue()


@pytest.mark.parametrize("storage", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize(
    ("matrix", "symmetry"),
    [
        (A, "general"),
        (C, "general"),
        (S + S.T, "symmetric"),
        ((S + S.T).real.astype(int), "symmetric"),
        (S - S.T, "skew-symmetric"),
        (S + S.conj().T, "hermitian"),
    ],
)
def test_matrix_market(write, storage, matrix, symmetry):
    data = saved(scipy.io.mmwrite, storage(matrix), symmetry=symmetry)
    assert_array_equal(load_matrix(write(data, "a.mtx")), matrix)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_compressed_pattern(write, pack):
    data = pack(b"%%MatrixMarket matrix coordinate pattern symmetric\r\n%\r\n2 2 1\r\n\r\n2 1")
    assert load_matrix(write(data, "A.MTX.GZ")).tolist() == [[0, 1], [1, 0]]
    with pytest.raises(InputError, match="cut short"):
        load_matrix(write(data[:-6], "a.mtx.gz"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 2 1\n1 1 5", "banner"),
        (BANNER + "2 2\n", "line 2: '2 2' is not the size"),
        (BANNER + "2 2 2\n1 1 5", "declares 2 entries but 1"),
        (BANNER + "2 2 1\n0 1 5", "line 3.*count rows and columns from 1"),
        (BANNER + "2 2 1\n1 1 1,5", "line 3, column 3"),
        (BANNER + "2 2 1\n1 1 1 5", "line 3 has 4 values"),
        (BANNER + "2 2 1\n1 1 nan", "line 3, column 3"),
        (BANNER + "2 2 1\n1 1 5\0", "line 3 holds binary data"),
        (BANNER.replace("general", "symmetric") + "2 2 2\n1 2 5\n2 1 5", "line 3.*one triangle"),
        (BANNER.replace("general", "skew-symmetric") + "2 2 1\n1 1 5", "line 3.*diagonal"),
    ],
)
def test_malformed_matrix_market(write, text, message):
    with pytest.raises(InputError, match=message):
        load_matrix(write(text, "a.mtx"))


@pytest.mark.parametrize(
    ("array", "expected"),
    [
        (A.astype(">f4"), A),
        (np.asfortranarray(C), C),
        (A.astype(complex), A),
        (np.array([True, False]), np.array([[1.0], [0.0]])),
        (np.array(3), np.array([[3.0]])),
    ],
)
def test_numpy(write, array, expected):
    for save in (np.save, np.savez, np.savez_compressed):
        assert_array_equal(load_matrix(write(saved(save, array))), expected, strict=True)


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "dia", "bsr"])
def test_scipy_sparse(write, form):
    path = write(saved(scipy.sparse.save_npz, scipy.sparse.coo_array(C).asformat(form)))
    assert_array_equal(load_matrix(path), C, strict=True)
    matrix = load_matrix(path, sparse=True)
    assert isinstance(matrix, scipy.sparse.csr_array)
    assert_array_equal(matrix.toarray(), C)


@pytest.mark.parametrize(("indices", "indptr"), [([10**6], [0, 1, 1]), ([0], [0, 10**6, 0])])
def test_sparse_indices_are_checked(write, indices, indptr):
    data = saved(np.savez, format="csr", shape=[2, 2], data=[1.0], indices=indices, indptr=indptr)
    with pytest.raises(InputError, match="damaged"):
        load_matrix(write(data))


@pytest.mark.parametrize("options", [{}, {"do_compression": True}, {"format": "4"}])
def test_matlab(write, options):
    variables = {"A": A, "C": C, "S": scipy.sparse.csc_array(C), "n": np.int16(3), "note": "hi"}
    path = write(saved(scipy.io.savemat, variables, **options), "a.MAT")
    for name, expected in {"A": A, "C": C, "S": C, "n": np.array([[3.0]])}.items():
        assert_array_equal(load_matrix(path, variable=name), expected, strict=True)
    with pytest.raises(InputError, match=r"'A' \(2×3\), 'C'.*variable="):
        load_matrix(path)
    with pytest.raises(InputError, match="no variable 'B'; choose among 'A'"):
        load_matrix(path, variable="B")
    with pytest.raises(InputError, match="'note' is not an array of numbers"):
        load_matrix(path, variable="note")


def test_big_endian_matlab(write):
    body = struct.pack(">8I", 6, 8, 6, 0, 5, 8, 2, 1) + b"\0\1\0\1A\0\0\0"
    body += struct.pack(">2I2d", 9, 16, 1.5, -2)
    data = b"MATLAB 5.0".ljust(124) + b"\1\0MI" + struct.pack(">2I", 14, len(body)) + body
    assert load_matrix(write(data, "a.mat")).tolist() == [[1.5], [-2]]


def test_the_only_matrix_needs_no_name(write):
    data = saved(scipy.io.savemat, {"note": "hi", "s": {"x": 1}, "A": A})
    assert_array_equal(load_matrix(write(data, "a.mat")), A)
    assert_array_equal(load_matrix(write(saved(np.savez, note="hi", A=A))), A)


OCTAVE = """# Created by Octave
# name: s
# type: scalar struct
# ndims: 2
 1 1
# length: 1
# name: inner
# type: scalar
9

# name: A
# type: matrix
# rows: 2
# columns: 2
 1 2
 3 4

# name: z
# type: complex scalar
(1,-2)

# name: S
# type: sparse complex matrix
# nnz: 1
# rows: 2
# columns: 2
1 2 (0,5)

# name: D
# type: diagonal matrix
# rows: 2
# columns: 2
6
7

# name: K
# type: int32 matrix
# ndims: 2
 2 2
 1
 2
 3
 4
"""


@pytest.mark.parametrize("kind", ["list", "cs-list"])
def test_members_of_an_octave_list_are_not_variables(write, kind):
    scalar = "# name: {}\n# type: scalar\n{}\n".format
    text = f"# name: L\n# type: {kind}\n# length: 2\n" + scalar("_0", 1) + scalar("_1", 2)
    assert load_matrix(write(text + scalar("x", 3))).tolist() == [[3]]
    with pytest.raises(InputError, match="no variable is an array"):
        load_matrix(write(text))


def test_octave(write):
    path = write(OCTAVE, "a.mat")
    for name, expected in {
        "A": [[1, 2], [3, 4]],
        "z": [[1 - 2j]],
        "S": [[0, 5j], [0, 0]],
        "D": [[6, 0], [0, 7]],
        "K": [[1, 3], [2, 4]],
    }.items():
        assert load_matrix(path, variable=name).tolist() == expected
    with pytest.raises(InputError, match="no variable 'inner'"):
        load_matrix(path, variable="inner")
    with pytest.raises(InputError, match="3 lines of entries where it declares 4"):
        load_matrix(write(OCTAVE[:-3]), variable="K")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM", "cut short"),
        (pickle.dumps(A), "pickle"),
        (saved(np.save, np.array([{}])), "pickled"),
        (saved(np.savez, np.array([{}])), "pickled"),
        (saved(np.save, A)[:-1], "cut short"),
        (saved(np.savez, A)[:-30], "cut short"),
        (saved(scipy.io.savemat, {"A": A})[:-8], "cut short"),
        (saved(np.save, np.ones((2, 2, 2))), "2×2×2"),
        (saved(np.save, np.ones((0, 2))), "empty"),
        (saved(np.save, np.array([[1, np.nan]])), "row 1, column 2 is nan"),
        (saved(np.save, np.array(["1"])), "array of numbers"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_binary_refusals(write, data, message):
    with pytest.raises(InputError, match=message):
        load_matrix(write(data))


def test_bad_paths(tmp_path):
    for path, message in [(tmp_path / "no.csv", "no.csv.*path"), (tmp_path, "folder"), (3, "int")]:
        with pytest.raises(InputError, match=message):
            load_matrix(path)


def test_a_large_sparse_matrix_stays_sparse(write):
    matrix = load_matrix(write(BANNER + "100000 100000 1\n7 9 2.5"))
    assert isinstance(matrix, scipy.sparse.csr_array)
    assert (matrix.shape, matrix.nnz, matrix[6, 8]) == ((100000, 100000), 1, 2.5)


HUGE = 2**30


@pytest.mark.parametrize(
    "data",
    [
        BANNER + f"{HUGE} {HUGE} 0",
        BANNER + f"2 2 {HUGE}",
        "%%MatrixMarket matrix array real general\n100000 100000\n",
        f"# name: A\n# type: diagonal matrix\n# rows: {HUGE}\n# columns: {HUGE}\n",
        saved(
            np.lib.format.write_array_header_1_0,
            {"descr": "<f8", "fortran_order": False, "shape": (HUGE, HUGE)},
        ),
        saved(scipy.sparse.save_npz, scipy.sparse.coo_array((HUGE, HUGE))),
        saved(scipy.io.savemat, {"A": A}).replace(
            struct.pack("<2i", 2, 3), struct.pack("<2i", HUGE, HUGE)
        ),
    ],
    ids=["size", "entries", "array", "octave", "npy", "npz", "mat"],
)
def test_a_small_file_may_declare_a_huge_matrix(write, data):
    with pytest.raises(LimitError, match="MAX_SPARSE_ENTRIES"):
        load_matrix(write(data))


def test_unpacked_size_is_limited(write, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 5000)
    zeros = np.zeros((100, 100))
    for data in (
        b"0\n" * 5000,
        gzip.compress(b"0\n" * 5000),
        saved(np.savez_compressed, zeros),
        saved(scipy.io.savemat, {"A": zeros}, do_compression=True),
    ):
        with pytest.raises(LimitError, match="MAX_FILE_BYTES"):
            load_matrix(write(data))


def test_a_large_dense_matrix_needs_sparse(write, monkeypatch):
    monkeypatch.setattr(limits, "MAX_DIMENSION", 2)
    path = write(saved(np.save, A))
    with pytest.raises(LimitError, match="sparse=True"):
        load_matrix(path)
    assert_array_equal(load_matrix(path, sparse=True).toarray(), A)
    assert load_matrix(write("1\n2\n3")).tolist() == [[1], [2], [3]]


def test_a_matrix_is_read_without_qiskit(write):
    program = (
        "import sys, qobliq.io; qobliq.io.load_operator(sys.argv[1]);"
        "assert 'qiskit' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program, write("1,2\n3,4")], check=True)
