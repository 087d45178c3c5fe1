"""What all plots share: figures, axes, saving and the optional extra."""

import gc
import subprocess
import sys
import weakref

import pytest
from matplotlib.figure import Figure

import qobliq as qb
from tests.support import gap_family

NAMES = ["spectrum", "modes", "polynomial", "cost", "counts", "circuit", "breakdown"]


@pytest.fixture(scope="module")
def arguments():
    encoding = qb.eigenprojector(gap_family(0.3), qb.Disk(), method="standard")
    return dict.fromkeys(NAMES, (encoding,)) | {
        "spectrum": (gap_family(0.3), qb.Disk(), encoding),
        "breakdown": (qb.resources(encoding),),
        "cost": (lambda gap, method: encoding,),
        "counts": (qb.submit(qb.encode([[1], [2]]), "aer", seed=1).result(),),
    }


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", NAMES)
def test_a_figure_renders_and_is_not_kept_alive(name, arguments):
    figure = getattr(qb.plot, name)(*arguments[name])
    assert isinstance(figure, Figure) and figure._repr_png_().startswith(b"\x89PNG")
    reference = weakref.ref(figure)
    del figure
    gc.collect()
    assert reference() is None


@pytest.mark.parametrize("name", NAMES)
def test_given_axes_are_the_only_ones_drawn_on(name, arguments):
    figure = Figure()
    left, right = figure.subfigures(1, 2)[0].subplots(1, 2)
    assert getattr(qb.plot, name)(*arguments[name], ax=right) is figure
    assert right.has_data() and not left.has_data() and len(figure.axes) == 2
    with pytest.raises(qb.InputError, match="one Matplotlib Axes"):
        getattr(qb.plot, name)(*arguments[name], ax=figure)


@pytest.mark.parametrize("name", NAMES)
def test_the_missing_extra_is_named(name, arguments, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(qb.QobliqError, match=r"qobliq\[plot\]"):
        getattr(qb.plot, name)(*arguments[name])


def test_matplotlib_loads_late_and_pyplot_never():
    script = (
        "import sys, qobliq as qb; qb.plot; assert 'matplotlib' not in sys.modules;"
        "qb.plot.circuit(qb.identity(2)); assert 'matplotlib.pyplot' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    ("name", "start"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")]
)
def test_save_writes_the_format_named(name, start, tmp_path):
    qb.plot.save(qb.plot.circuit(qb.identity(2)), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_failed_save_keeps_the_old_file(tmp_path):
    path, figure = tmp_path / "a.png", Figure()
    path.write_text("old")
    figure.text(0, 0, r"$\nonsense$")
    with pytest.raises(ValueError, match="nonsense"):
        qb.plot.save(figure, path)
    assert path.read_text() == "old"


def test_save_refuses_bad_input(tmp_path):
    figure = qb.plot.circuit(qb.identity(2))
    for first, second, message in [
        (figure, tmp_path / "a.txt", "image format"),
        (figure, tmp_path / "missing" / "a.png", "cannot write"),
        (tmp_path / "a.png", figure, "in that order"),
    ]:
        with pytest.raises(qb.InputError, match=message):
            qb.plot.save(first, second)
