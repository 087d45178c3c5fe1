import cmath

import numpy as np
import pytest
from matplotlib.path import Path

import qobliq as qb
from tests.support import gap_family, skewed, with_eigenvalues

EIGENVALUES = np.array([0.5 + 0.3j, -0.4 + 0.2j, 0.3 + 1.4j, -1.5 - 0.2j])
A = with_eigenvalues(EIGENVALUES)


def artist(figure, gid):
    (found,) = figure.findobj(lambda each: each.get_gid() == gid)
    return found


def points(figure, gid):
    return artist(figure, gid).get_xydata() @ [1, 1j]


def same_points(ours, theirs, tolerance=1e-9):
    distances = abs(np.subtract.outer(ours, theirs))
    return len(ours) == len(theirs) and max(*distances.min(0), *distances.min(1)) < tolerance


def draw(a, region, encoding=None):
    return qb.plot.spectrum(a, region, encoding, pseudospectrum=False)


def is_shaded(figure, z):
    (path,) = artist(figure, "region").get_paths()
    return sum(Path(ring).contains_point((z.real, z.imag)) for ring in path.to_polygons()) % 2


@pytest.mark.parametrize(
    ("region", "inside"),
    [
        (qb.Disk(), [0, 1]),
        (~qb.Disk(), [2, 3]),
        (qb.LeftHalfPlane(), [1, 3]),
        (qb.HalfPlane(1j, 1j), [2]),
        (qb.Strip(-1, 0.4), [1, 2]),
        (qb.Sector(0, 0, 1.7), [0, 2]),
        (qb.Annulus(0, 1, 2), [2, 3]),
        (qb.Ellipse(0, 2, 0.6), [0, 1, 3]),
        (qb.Polygon([0, 2, 1j]), [0]),
        (qb.Disk(-1.5, 0.5) | qb.RightHalfPlane(), [0, 2, 3]),
        (qb.RationalMap([1, 1], [1, -1]), [1, 3]),
        (qb.AnalyticMap(cmath.exp), [1, 3]),
    ],
)
def test_eigenvalues_and_shading_agree_with_the_region(region, inside):
    figure = draw(A, region)
    assert same_points(points(figure, "inside"), EIGENVALUES[inside])
    assert same_points(points(figure, "outside"), np.delete(EIGENVALUES, inside))
    assert [k for k, z in enumerate(EIGENVALUES) if is_shaded(figure, z)] == inside


def test_an_encoded_map_is_drawn_in_its_own_plane():
    figure = draw(A, qb.EncodedMap(A @ A))
    assert same_points(points(figure, "inside"), EIGENVALUES[:2] ** 2)
    assert figure.axes[0].get_xlabel() == "Re f(z)"


def test_the_papers_nodes_are_roots_of_unity_on_the_circle():
    disk = qb.Disk(0.1j, 0.9)
    encoding = qb.eigenprojector(A, disk, method="dalzell-su")
    roots = np.exp(2j * np.pi * np.arange(encoding.plan.n) / encoding.plan.n)
    assert same_points(points(draw(A, disk, encoding), "nodes"), 0.1j + 0.9 * roots)


@pytest.mark.parametrize("region", [qb.Disk(), ~qb.Disk(), qb.RightHalfPlane(0.1)])
def test_an_eigenvalue_at_a_tuned_node_makes_the_system_singular(region):
    a = skewed(0.5 + 0.3j, -1.5)
    encoding = qb.eigenprojector(a, region, n=8)
    plan, nodes = encoding.plan, points(draw(a, region, encoding), "nodes")

    def least_singular_value(z):
        unit = (z - plan.input.shift) / plan.input.alpha
        d, n = plan.system.pencil.matrices(np.array([[unit]]))
        rows = d * np.eye(8) - n * np.eye(8, k=-1)
        rows[0, 0], rows[0, -1] = (block.item() for block in plan.system.first_row(d, n))
        values = np.linalg.svd(rows, compute_uv=False)
        return values[-1] / values[0]

    assert len(nodes) >= 6
    assert max(map(least_singular_value, nodes)) < 1e-12
    assert min(map(least_singular_value, nodes * 1.1 + 0.1)) > 1e-6


def test_a_contours_nodes_lie_on_it():
    square = qb.Rectangle(-1 - 1j, 1 + 1j)
    encoding = qb.eigenprojector(A, square)
    nodes = points(draw(A, square, encoding), "nodes")
    assert same_points(nodes, encoding.plan.system.nodes)
    assert np.allclose(np.maximum(abs(nodes.real), abs(nodes.imag)), 1)


def test_the_papers_half_plane_nodes_come_back_through_its_map():
    a, region = skewed(-1 + 0.5j, 1), qb.RightHalfPlane(0.2)
    encoding = qb.eigenprojector(a, region, method="dalzell-su", eps=0.01)
    nodes = points(draw(a, region, encoding), "nodes")
    scaled = (nodes - 0.2) / (2 * np.linalg.norm(a - 0.2 * np.eye(2), 2))
    assert len(nodes) == 2 * encoding.plan.n - 1  # one of them is at infinity
    assert np.allclose(((scaled - 1) / (scaled + 1)) ** (2 * encoding.plan.n), 1)


@pytest.mark.parametrize("region", [qb.RationalMap([0, 0, 1]), qb.AnalyticMap(lambda z: z * z)])
def test_a_maps_nodes_are_all_its_preimages(region):
    encoding = qb.eigenprojector(A, region, method="dalzell-su")
    roots = np.exp(1j * np.pi * np.arange(2 * encoding.plan.n) / encoding.plan.n)
    assert same_points(points(draw(A, region, encoding), "nodes"), roots, 1e-7)


def test_many_nodes_are_thinned_and_the_legend_says_so():
    encoding = qb.eigenprojector(gap_family(1e-5), qb.Disk(), method="standard")
    figure = draw(gap_family(1e-5), qb.Disk(), encoding)
    assert len(points(figure, "nodes")) == 1024
    assert f"1 in {encoding.plan.n // 1024:,} drawn" in artist(figure, "nodes").get_label()


def test_a_jordan_blocks_range_and_pseudospectrum():
    a = np.array([[0, 1], [0, 0]])
    figure = qb.plot.spectrum(a, qb.Disk())
    assert np.allclose(abs(points(figure, "range inside")), 0.5, atol=1e-4)
    lines = artist(figure, "pseudospectrum")
    for level, path in zip(10**lines.levels, lines.get_paths(), strict=True):
        radii = abs(path.vertices @ [1, 1j])
        assert np.allclose(radii, np.sqrt(level + level**2), rtol=0.03)


@pytest.mark.parametrize("a", [[[0]], [[1]], np.eye(3), [[1e-9j]], [[1e9]]])
@pytest.mark.parametrize("region", [qb.Disk(), qb.LeftHalfPlane(), qb.RationalMap([0, 1])])
def test_degenerate_spectra_are_drawn_even_on_the_boundary(a, region):
    figure = qb.plot.spectrum(a, region)
    (low, high), z = figure.axes[0].get_xlim(), np.asarray(a)[0, 0]
    assert len(points(figure, "inside")) + len(points(figure, "outside")) == len(a)
    assert low < z.real < high


def test_a_window_is_shown_and_sampled_anew():
    figure = qb.plot.spectrum([[0, 1], [0, 0]], qb.Disk(), window=(0.02 - 0.01j, -0.02 + 0.01j))
    assert figure.axes[0].axis() == pytest.approx((-0.02, 0.02, -0.01, 0.01))
    lines = artist(figure, "pseudospectrum")
    assert max(lines.levels) < -3
    for level, path in zip(10**lines.levels, lines.get_paths(), strict=True):
        assert np.allclose(abs(path.vertices @ [1, 1j]), np.sqrt(level + level**2), rtol=0.03)


def test_an_inset_parts_the_eigenvalues_that_would_merge():
    a = qb.models.convection_diffusion(32, velocity=4, reaction=25)
    figure = draw(a, qb.RightHalfPlane())
    low, high = artist(figure, "inset").get_xlim()
    (inside,), outside = points(figure, "inset inside"), points(figure, "inset outside")
    assert low < max(outside.real) < 0 < inside.real < high
    assert inside.real - max(outside.real) > 0.1 * (high - low)
    plain = qb.plot.spectrum(a, qb.RightHalfPlane(), inset=False, pseudospectrum=False)
    assert not plain.axes[0].child_axes and not draw(A, qb.Disk()).axes[0].child_axes


def test_a_pencils_finite_eigenvalues_are_drawn():
    left = with_eigenvalues(np.arange(1, 5))
    a, e = left @ np.diag([1, 3j, 1, 1]) @ A, left @ np.diag([2, 1, 0, 0]) @ A
    figure = qb.plot.spectrum(a, qb.Disk(), e=e, pseudospectrum=False)
    assert same_points(points(figure, "inside"), [0.5])
    assert same_points(points(figure, "outside"), [3j])
    assert not len(points(qb.plot.spectrum([[1]], qb.Disk(), e=[[0]]), "inside"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"window": (0, 1)}, "no area"),
        ({"window": (0, 1, 0, 1)}, "window"),
        ({"e": np.eye(3)}, "shape"),
        ({"e": np.eye(4), "encoding": qb.identity(4)}, "no nodes"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(qb.InputError, match=message):
        qb.plot.spectrum(A, qb.Disk(), **options)


def test_bad_input():
    other = qb.eigenprojector(A + 0.01 * np.eye(4), qb.Disk(), method="standard")
    for a, region, encoding, message in [
        (np.ones((2, 3)), qb.Disk(), None, "square"),
        (A, "disk", None, "expected a region"),
        (A, qb.AnalyticMap(lambda: 0), None, "f failed"),
        (A, qb.Disk(), qb.encode(A), "no plan"),
        (A, qb.Disk(), other, "another matrix"),
        (np.eye(2), qb.Disk(), other, "another matrix"),
        (qb.toeplitz({1: 1}, 2**30), qb.Disk(), None, "smaller instance"),
    ]:
        with pytest.raises(qb.QobliqError, match=message):
            draw(a, region, encoding)
