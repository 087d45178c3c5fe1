"""A table neither loses nor gains a row or a column in silence."""

import numpy as np
import pytest
import scipy.sparse

from qobliq.errors import InputError, QobliqWarning
from qobliq.io import load_matrix

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("shape", [(1, 2), (2, 2), (2, 3), (3, 2), (3, 3), (5, 4)])
@pytest.mark.parametrize("separator", [" ", ",", "\t", ";"])
@pytest.mark.parametrize(
    ("column", "row"),
    [('"V{}"', '"{}"'), ("V{}", "{}"), ("x{}", "{}0"), ('"{}"', '"{}"'), ("[,{}]", "[{},]")],
)
def test_a_header_one_label_short_marks_row_names(write, shape, separator, column, row):
    if "[" in row:
        separator = " "  # only printed
    matrix = np.arange(1, 1 + np.prod(shape)).reshape(shape)
    lines = [[column.format(k + 1) for k in range(shape[1])]]
    lines += [[row.format(k + 1), *map(str, entries)] for k, entries in enumerate(matrix)]
    assert load_matrix(write("\n".join(map(separator.join, lines)))).tolist() == matrix.tolist()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"x"\n"1" 5\n"2" 6', [[5], [6]]),
        ('"1" 5 6\n"2" 7 8', [[5, 6], [7, 8]]),
        ('"10","20"\n5,6\n7,8', [[5, 6], [7, 8]]),
        ("mpg cyl\n1 5 6\n2 7 8", [[5, 6], [7, 8]]),
        ("   a  b\nkey\n0  5  6\n1  7  8", [[5, 6], [7, 8]]),
        (",XX,YY\nXX,5,6\nYY,7,8", [[5, 6], [7, 8]]),
        ("axis,a,b\nX,5,6\nY,7,8", [[5, 6], [7, 8]]),
        ("I 1 2\nII 3 4\nIII 5 6", [[1, 2], [3, 4], [5, 6]]),
        ("Matrix A\n1 2 3\n4 5 6", [[1, 2, 3], [4, 5, 6]]),
        ("System matrix\n1 2 3\n2 4 5\n3 5 6", [[1, 2, 3], [2, 4, 5], [3, 5, 6]]),
        ("# A(i,j) = i + j\n2 3 4\n3 4 5", [[2, 3, 4], [3, 4, 5]]),
        ("A\n1 2\n2 1", [[1, 2], [2, 1]]),
        ("Plant,\n1,0.5\n2,0.5", [[1, 0.5], [2, 0.5]]),
        ('"1,5",2\n"3,5",4', [[1.5, 2], [3.5, 4]]),
        ('"1.5",2\n"3.5",4', [[1.5, 2], [3.5, 4]]),
        ('"1.5","2"\n3.5,4', [[1.5, 2], [3.5, 4]]),
        ("0 1\n2.5 3.5", [[0, 1], [2.5, 3.5]]),
    ],
)
def test_labels_and_titles(write, text, expected):
    assert load_matrix(write(text)).tolist() == expected


@pytest.mark.parametrize(
    ("text", "option", "expected"),
    [
        ("mpg cyl\n1 5 6\n2 7 8\n3 9 9", "index", [[5, 6], [7, 8], [9, 9]]),
        ("mpg,cyl\n7,5,6\n3,7,8", "index", [[5, 6], [7, 8]]),
        ("a,b\n1.5,5,6\n2.5,7,8", "index", [[5, 6], [7, 8]]),
        ("Row,Var1\n10,5\n20,6", "index", [[5], [6]]),
        ("1 5.5 6.5\n2 7.5 8.5", "index", [[5.5, 6.5], [7.5, 8.5]]),
        ("0,1.5,2.5", "index", [[1.5, 2.5]]),
        ("0,1.5\n1,2.5", "index", [[1.5], [2.5]]),
        ("0,1\n1.5,2.5", "header", [[1.5, 2.5]]),
        ("1,2\n5.5,6.5\n7.5,8.5", "header", [[5.5, 6.5], [7.5, 8.5]]),
        ("2 2\n5.5 6.5\n7.5 8.5", "header", [[5.5, 6.5], [7.5, 8.5]]),
        ("XZ 0.5 0\nYI 0 2", "index", [[0.5, 0], [0, 2]]),
        ("X 0.5 0\nZ 0 2", "index", [[0.5, 0], [0, 2]]),
        ("xz;0,5;0\nyi;0;2", "index", [[0.5, 0], [0, 2]]),
        ("name,a,b\n+X_,0.5,0\n-YZ,0,2", "index", [[0.5, 0], [0, 2]]),
        ("XZ 1 0\nYI 0 2\nTotal 1 2", "index", [[1, 0], [0, 2], [1, 2]]),
        ("pauli,re,im\nXQ,1,0\nYI,0,2", "index", [[1, 0], [0, 2]]),
        ("X0Z1 0.5\nY0Y1 2", "index", [[0.5], [2]]),
    ],
)
def test_likely_labels_are_refused(write, text, option, expected):
    with pytest.raises(InputError, match=f"{option}=True"):
        load_matrix(write(text))
    assert load_matrix(write(text), **{option: True}).tolist() == expected


@pytest.mark.parametrize(
    ("text", "option", "expected"),
    [
        ("0,1\n5,6", "header", [[0, 1], [5, 6]]),
        ("0,1\n-2.5,-0.3", "header", [[0, 1], [-2.5, -0.3]]),
        ("0\n5\n6", "header", [[0], [5], [6]]),
        ("0,5,6", "index", [[0, 5, 6]]),
        ("0,5\n1,6", "index", [[0, 5], [1, 6]]),
        ("my plant\n1 2 3\n4 5 6", "index", [[1, 2, 3], [4, 5, 6]]),
        ("mpg\n1 5\n2 6", "index", [[1, 5], [2, 6]]),
        ("1 1 0.5", "index", [[1, 1, 0.5]]),
    ],
)
def test_a_common_matrix_that_may_have_labels_is_read_with_a_warning(write, text, option, expected):
    with pytest.warns(QobliqWarning, match=f"{option}=False"):
        assert load_matrix(write(text)).tolist() == expected
    assert load_matrix(write(text), **{option: False}).tolist() == expected


@pytest.mark.parametrize("count", [2, 3, 4, 9, 148])
@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("", "{i} {j} {x}"),
        ("", "{j},{i},{x},{x}"),
        ("", "{i:e} {j:e} {x:e}"),
        ("", "  ({i},{j})  {x}"),
        ("row,col,value\n", "{i},{j},{k}"),
        ("# v i j\n", "{x} {i} {j}"),
    ],
)
def test_a_list_of_positions_is_no_table(write, count, header, line):
    size = (count + 4) // 3
    band = scipy.sparse.coo_array(np.triu(np.tril(np.ones((size, size)), 1), -1))
    entries = zip(band.row[::-1][:count][::-1], band.col[::-1][:count][::-1], strict=True)
    lines = [line.format(i=i + 1, j=j + 1, x=k + 0.5, k=k) for k, (i, j) in enumerate(entries)]
    path = write(header + "\n".join(lines), "a.txt")
    with pytest.raises(InputError, match=r"a row, a column and a value.*index=False"):
        load_matrix(path)
    assert len(load_matrix(path, index=False)) == count


@pytest.mark.parametrize(
    "matrix",
    [
        np.arange(1, 13).reshape(4, 3),
        np.arange(1, 17).reshape(4, 4),
        np.eye(6, 3),
        np.vander([1, 2, 3, 4], 3, increasing=True),
        [[2, 1, 1], [1, 2, 1], [1, 1, 2]],
        [[1, 0, 0.5], [0, 1, 0.2], [0, 0, 1]],
        [[1, 1, 1]],
    ],
)
def test_a_narrow_matrix_is_no_list(write, matrix):
    text = "\n".join(" ".join(f"{entry:g}" for entry in row) for row in matrix)
    assert np.array_equal(load_matrix(write(text)), matrix)
