"""What is written in any style is read back, and anything else gives a matrix or a refusal."""

import contextlib
import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings, strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from qobliq.errors import InputError, QobliqError
from qobliq.io import load_matrix, load_pauli_sum

pytestmark = pytest.mark.filterwarnings("error", "ignore::qobliq.errors.QobliqWarning")
quick = settings(derandomize=True, deadline=None, database=None, max_examples=150)

SHAPES = array_shapes(min_dims=2, max_dims=2, max_side=4)
REALS = st.floats(allow_nan=False, allow_infinity=False) | st.integers(-3, 3).map(float)
MATRICES = arrays(float, SHAPES, elements=REALS) | arrays(
    complex, SHAPES, elements=st.builds(complex, REALS, REALS)
)
SPELLINGS = [
    repr,
    lambda z: f"{z.real!r}{z.imag:+}i",
    lambda z: f"({z.real:.17e}{z.imag:+.17e}j)",
    lambda z: f"{z.real!r} {'-' if z.imag < 0 else '+'} {abs(z.imag)!r}im",
]


@st.composite
def tables(draw):
    """A matrix, a file of it, and the options that describe the file."""

    def pick(*choices):
        return draw(st.sampled_from(choices))

    matrix = draw(MATRICES)
    separator = pick(",", ", ", ";", "\t", " ", " | ")
    decimal = pick(".", ",") if separator in (";", "\t") and matrix.shape[1] > 1 else "."
    pair = [lambda z: f"({z.real!r},{z.imag!r})"] if decimal == "." else []
    spell, quote, minus = pick(repr, *SPELLINGS, *pair), pick("", '"'), pick("-", "−")
    rows = [
        [quote + spell(z).replace(".", decimal).replace("-", minus) + quote for z in row]
        for row in matrix.tolist()
    ]
    header = pick("", "{}", "c{}")
    index = pick(False, True) and separator.strip(" |") != ""
    if index:
        rows = [[str(k), *row] for k, row in enumerate(rows)]
    if header:
        rows.insert(0, [""] * index + [header.format(k) for k in range(matrix.shape[1])])
    above = pick([], ["# 1, 2; 3"], [""])
    end = pick("\n", "\r\n", "\r", "\n\n")
    text = end.join(above + [separator.join(row) for row in rows]) + pick("", end)
    options = {"header": bool(header), "index": index, "decimal": decimal}
    return matrix, text.encode(pick("utf-8", "utf-8-sig", "utf-16")), options


@quick
@given(tables())
def test_a_table_is_read_back(write, table):
    matrix, data, options = table
    path = write(data)
    assert load_matrix(path, **options).tolist() == matrix.tolist()
    if min(matrix.shape) < 2:  # a lone 0 above a column or beside a row is taken as an entry
        return
    try:
        guessed = load_matrix(path)
    except InputError as error:
        assert any(f"{name}=" in str(error) for name in options)
    else:
        assert guessed.tolist() == matrix.tolist()


@quick
@given(MATRICES, st.sampled_from(SPELLINGS), st.sampled_from(["python", "matlab", "numpy"]))
def test_a_literal_is_read_back(write, matrix, spell, style):
    rows = [[spell(z) for z in row] for row in matrix.tolist()]
    if style == "python":
        text = "[" + ",\n ".join(f"[{', '.join(row)}]" for row in rows) + "]"
    elif style == "matlab":
        text = "A = [" + "; ".join(" ".join(row) for row in rows) + "];"
    else:
        text = np.array2string(matrix, floatmode="unique")
    assert load_matrix(write(text)).tolist() == matrix.tolist()


def read_or_refuse(path):
    with contextlib.suppress(QobliqError):
        matrix = load_matrix(path)
        if not scipy.sparse.issparse(matrix):
            assert matrix.ndim == 2 and matrix.size and np.isfinite(matrix).all()
        assert matrix.dtype in (np.float64, np.complex128)
    with contextlib.suppress(QobliqError):
        assert np.isfinite(load_pauli_sum(path).coeffs).all()


PIECES = [*'0112.,,;; \t\n\n\n-+eij()[]{}"#%|XZa', "nan", "sep=", "...", "1e999", "\xa0"]


@quick
@given(st.text() | st.binary() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_anything_gives_a_matrix_or_a_refusal(write, contents):
    read_or_refuse(write(contents))


def samples():
    dense = np.array([[1.5, 0], [2j, 3]])
    sparse = scipy.sparse.csc_array(dense)
    for save, value, options in [
        (np.save, dense, {}),
        (np.savez, dense, {}),
        (scipy.sparse.save_npz, sparse, {}),
        (scipy.io.mmwrite, sparse, {}),
        (scipy.io.savemat, {"A": dense}, {}),
        (scipy.io.savemat, {"A": sparse}, {}),
        (scipy.io.savemat, {"A": sparse}, {"do_compression": True}),
        (scipy.io.savemat, {"A": sparse}, {"format": "4"}),
    ]:
        stream = io.BytesIO()
        save(stream, value, **options)
        yield stream.getvalue()
    yield b"# name: A\n# type: sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n1 2 5\n"


@quick
@given(
    st.sampled_from(list(samples())),
    st.lists(st.tuples(st.integers(0, 2000), st.integers(0, 255)), min_size=1, max_size=3),
)
def test_a_damaged_file_gives_a_matrix_or_a_refusal(write, sample, changes):
    data = bytearray(sample)
    for place, value in changes:
        data[-1 - place % len(data)] = value
    read_or_refuse(write(bytes(data), "a.mat"))
