"""Delimited and bracketed text, as people save it."""

import io

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from qobliq.errors import InputError, Keyword
from qobliq.io import load_matrix

REAL = [[1.5, -2], [3, 4000.25]]
COMPLEX = [[1 + 2j, -1j], [3, -0.5 - 4j]]


@pytest.mark.parametrize(
    "text",
    [
        "1.5,-2\n3,4000.25",
        "  1.5   -2\n\t3 \t4.00025D+03\n",
        "1.5;−2\r\n3;4000.25\r\n",
        "1,5;-2\r3;4.000,25\r",
        "1,5\t-2\n3\t4 000,25\n",
        "1,5 -2\n3 4000,25\n",
        '"1,5","-2"\n"3","4000,25"\n',
        '1.5,-2\n3,"4,000.25"\n',
        "１.５,-2,\n\n,,\n3,4000.25,\n",
        ",,1.5,-2\n,,3,4000.25\n",
        "sep=;\n1,5;-2\n3;4000,25\n",
        "# made today\n% by hand\n1.5,-2 # first\n3,4000.25\n",
        "Matrix A; run 7, final\n\n1.5,-2\n3,4000.25\n",
        "2x2 matrix for n = 4\n1.5 -2\n3 4000.25\n",
        "A =\n\n  1.5 -2;\n  3 4000.25;\n",
        "Report,\nx1,x2\n1.5,-2\n3,4000.25\n",
        ",0,1\n0,1.5,-2.0\n1,3.0,4000.25\n",
        "\t0\t1\n0\t1.5\t-2.0\n1\t3.0\t4000.25\n",
        "     0        1\n0  1.5    -2.00\n1  3.0  4000.25\n",
        ",a,b\n10,1.5,-2\n20,3,4000.25\n",
        '"","V1","V2"\n"1",1.5,-2\n"2",3,4000.25\n',
        "name,a,b\nh,1.5,-2\ni,3,4000.25\n",
        "| a | b |\n|---|--:|\n| 1.5 | -2 |\n| 3 | 4000.25 |\n",
        "```csv\n1.5,-2\n3,4000.25\n```\n",
        "A = [1.5 -2; 3 4000.25];",
        "A = [1.5, ...\n -2 % first\n 3, 4000.25]",
        "np.array([[1.5, -2],\n  [3, 4000.25],\n], dtype=float)",
        "[[ 1.5 -2. ]\n [ 3. 4000.25]]",
        "[1.5, -2]\n[3, 4000.25]",
        "{{1.5, -2}, {3, 4000.25}}",
        "(* Created (* with *)\n Wolfram *) (* 2, 3 *)\n{{15.*^-1, -2}, \n {3.`20., 4.00025`*^3}}",
        "2×2 Matrix{Float64}:\n 1.5    -2.0\n 3.0  4000.25\n",
        "julia> A'\n2×2 adjoint(::Matrix{Float32}) with eltype Float32:\n 1.5 -2.0\n 3.0 4.00025f3",
    ],
)
def test_real_spellings(write, text):
    assert_array_equal(load_matrix(write(text)), np.array(REAL), strict=True)


@pytest.mark.parametrize(
    "text",
    [
        "1+2i,-i\n3,-.5-4i",
        "(1+2j),-1j\n(3+0j),(-0.5-4j)",
        "(1,2),(0,-1)\n(3,0),(-0.5,-4)",
        "(1, 2) (0, -1)\n(3, 0) (-0.5, -4)",
        "1 + 2i   0 - 1i\n3 + 0i  -0.5 - 4i",
        "1.0 + 2.0im\t-im\n3\t-0.5 - 4.0im",
        "1 +2j 0 -1j\n3 +0j -0.5 -4j",
        "1+2i;-1i\n3;-0,5-4i",
        "(1+2j) (0+-1j)\n(3+0j) (-0.5+-4j)",
        "[[ 1. +2.j  0. -1.j]\n [ 3. +0.j -0.5-4.j]]",
        "ComplexF64[1.0 + 2.0im 0.0 - 1.0im; 3.0 + 0.0im -0.5 - 4.0im]",
        "{{1 + 2*I, -I}, {3, -0.5 - 4*I}}",
        "{{1 + 2 I, -1 I}, {3, -5.*^-1 - \n 40.*^-1*I}}",
        "2×2 Matrix{ComplexF64}:\n 1.0+2.0im   0.0-1.0im\n 3.0+0.0im  -0.5-4.0im",
    ],
)
def test_complex_spellings(write, text):
    assert_array_equal(load_matrix(write(text)), np.array(COMPLEX), strict=True)


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(write, encoding):
    text = "Größe\r\n1.5,–2\r\n3,4000.25\r\n"
    assert_array_equal(load_matrix(write(text.encode(encoding), "A.CSV")), REAL)


@pytest.mark.parametrize("matrix", [REAL, COMPLEX])
@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ";"])
def test_savetxt(write, matrix, delimiter):
    stream = io.BytesIO()
    np.savetxt(stream, matrix, delimiter=delimiter, header="a title")
    assert_array_equal(load_matrix(write(stream.getvalue())), matrix)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("7", [[7]]),
        ("1×1 Matrix{Int64}:\n 7", [[7]]),
        ("2-element Vector{ComplexF64}:\n 0.0 + 1.0im\n 2.0 - 1.0im", [[1j], [2 - 1j]]),
        ("2×3 Array{Int64,2}:\n 0  1  2\n 1  4  5", [[0, 1, 2], [1, 4, 5]]),
        ("2×2 Diagonal{Int64, Vector{Int64}}:\n 1  ⋅\n ⋅  2", [[1, 0], [0, 2]]),
        ("1×2 SparseMatrixCSC{Float64, Int64} with 1 stored entry:\n  ⋅   2.0", [[0, 2]]),
        ("0\n1\n", [[0], [1]]),
        ("x\n1\n2\n", [[1], [2]]),
        ("1,2,3\n", [[1, 2, 3]]),
        ("[1, 2, 3]", [[1], [2], [3]]),
        ("[1 2 3]", [[1, 2, 3]]),
        ("0,1\n1,0\n", [[0, 1], [1, 0]]),
        ("0 -i\ni 0\n", [[0, -1j], [1j, 0]]),
        ("[0 -1i; 1i 0]", [[0, -1j], [1j, 0]]),
        ("a,b,c\n0,1,2\n3,4,5\n", [[0, 1, 2], [3, 4, 5]]),
    ],
)
def test_small_shapes(write, text, expected):
    assert load_matrix(write(text)).tolist() == expected


@pytest.mark.parametrize(
    ("text", "option", "readings"),
    [
        ("0,1\n5,6\n7,8", "header", {True: [[5, 6], [7, 8]], False: [[0, 1], [5, 6], [7, 8]]}),
        ("Title\n0,1\n5.0,6.0", "header", {True: [[5, 6]], 2: [[5, 6]], False: [[0, 1], [5, 6]]}),
        ("0\n0.5\n1.0", "header", {True: [[0.5], [1]], False: [[0], [0.5], [1]]}),
        ("n,2\n5,6", "header", {True: [[5, 6]]}),
        (",10,20\na,5,6\nb,7,8", "header", {True: [[5, 6], [7, 8]]}),
        ("0,5,6\n1,7,8", "index", {True: [[5, 6], [7, 8]], False: [[0, 5, 6], [1, 7, 8]]}),
        ("id,a,b\n1,5,6\n2,7,8", "index", {True: [[5, 6], [7, 8]]}),
        ("1,234;5\n6;7", "decimal", {",": [[1.234, 5], [6, 7]], ".": [[1234, 5], [6, 7]]}),
        ("1.234;5\n6;7", "decimal", {".": [[1.234, 5], [6, 7]], ",": [[1234, 5], [6, 7]]}),
        ("1,05\n2,5", "decimal", {",": [[1.05], [2.5]], ".": [[1, 5], [2, 5]]}),
        ("0,707\n1,5", "decimal", {",": [[0.707], [1.5]], ".": [[0, 707], [1, 5]]}),
        ("1,5\n2\n3,5", "decimal", {",": [[1.5], [2], [3.5]]}),
        ("1,2;3,4", "decimal", {",": [[1.2, 3.4]]}),
    ],
)
@pytest.mark.filterwarnings("ignore::qobliq.errors.QobliqWarning")
def test_an_option_settles_each_ambiguity(write, text, option, readings):
    path = write(text)
    with pytest.raises(InputError, match=rf"line \d.*{option}=") as caught:
        load_matrix(path)
    assert option in [part.name for part in caught.value.parts if isinstance(part, Keyword)]
    for value, expected in readings.items():
        assert load_matrix(path, **{option: value}).tolist() == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("l.5,2\n3,4", "line 1, column 1: 'l.5' is not a number"),
        ("1,two\n3,4", "line 1, column 2: 'two'"),
        ("x 2 3\n4 5 6", "line 1, column 1"),
        ("O.5\n1", "line 1, column 1"),
        (",2,3\n4,5,6\n7,8,9", "line 1, column 1: the cell is empty"),
        ("NaN,n/a\n3,4", "line 1, column 1: 'NaN' is missing"),
        ("#DIV/0!,2\n3,4", "line 1, column 1: '#DIV/0!' is missing"),
        ("pi,sqrt(2)\n3,4", "line 1, column 1"),
        ("1,2\n\n3,1e999", "line 3, column 2: '1e999' is missing or infinite"),
        ("1,2\n3,\n5,6", "line 2, column 2: the cell is empty"),
        ('1\n""\n2', "line 2, column 1: the cell is empty"),
        ("a,b,c\n1,2,\n3,4,", "line 2, column 3: the cell is empty"),
        ("1,2,3\n4,5,6\n7", "line 3 has 1 cell"),
        ("1,2\n3,4e", "line 2, column 2"),
        ("1,2\n3,4\nTotal,6", "line 3, column 1"),
        ("1,(2)\n3,4", "line 1.*accountant"),
        ("1,2\n3,10²", "line 2, column 2"),
        ("1,2\n3,1_0", "line 2, column 2"),
        ("1.5;2\n3;4,5", "'1.5' on line 1.*'4,5' on line 2"),
        ("1 -2i\n3 -4i", "line 1.*one entry or two"),
        ("1\xa0234 5\n6\xa0789 1", "line 1: a space may group"),
        ("1 234\t5\n6 789\t1", "line 1: a space may group"),
        ("a,b\n", "no row of numbers"),
        ("# nothing\n", "no numbers"),
        ("", "empty"),
        ("[[1, 2],\n [3, 4]", "line 2: the brackets do not match"),
        ("[[1, 2],\n [3]]", "line 2: a row has 1"),
        ("[[1, 2] [3, 4]]", "line 1.*comma"),
        ("[(1, 2), (3, 4)]", "line 1.*a row or a complex number"),
        ("[1, 2,\n 3, 4]", "line 1 ends in a comma"),
        ("[1 2; 3 4]'", "not evaluated"),
        ("np.diag([1, 2])", "not evaluated"),
        ("(* 1 *)\n\n{{1, 2}, {3, x}}", "line 3, column 2"),
        ("9×2 Matrix{Int64}:\n 1  2\n ⋮\n 3  4", "line 3: Julia left entries out"),
        ("1×9 Matrix{Int64}:\n 1  2  …  8  9", "line 2: Julia left entries out"),
        ("40×40 SparseMatrixCSC{Float64, Int64} with 2 stored entries:\n⎡⠑⠀⎤", "left entries out"),
        ("3×2 Matrix{Int64}:\n 1  2\n 3  4", "declares 3 rows but 2"),
        ("2×3 Matrix{Int64}:\n 1  2\n 3  4", "line 2 has 2 values"),
        ("1×1×2 Array{Int64, 3}:\n[:, :, 1] =\n 1\n[:, :, 2] =\n 2", "1×1×2"),
    ],
)
def test_refusals_name_the_place(write, text, message):
    with pytest.raises(InputError, match=f"matrix.csv: .*{message}"):
        load_matrix(write(text))


@pytest.mark.parametrize(
    "options", [{"decimal": ";"}, {"header": -1}, {"index": 0}, {"variable": 1}, {"variable": "A"}]
)
def test_bad_options(write, options):
    with pytest.raises(InputError, match=next(iter(options))):
        load_matrix(write("1"), **options)


@pytest.mark.parametrize("title", ["", "A =\n\n"])
def test_matlabs_common_factor_is_applied(tmp_path, title):
    path = tmp_path / "pasted.txt"
    path.write_text(title + "   1.0e+03 *\n\n    0.0005    1.0000\n         0    1.5000\n")
    np.testing.assert_allclose(load_matrix(path), [[0.5, 1000], [0, 1500]])
