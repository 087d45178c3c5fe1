"""The manual's examples run, and what it points to exists."""

import re
import runpy
from pathlib import Path

import pytest

import qobliq as qb

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RUNNABLE = ["README.md", "docs/tutorial.md", "docs/how-to.md", "docs/hardware.md", "docs/phases.md"]


@pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")
@pytest.mark.parametrize("page", RUNNABLE)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.S | re.M)
    assert blocks
    exec(compile("\n".join(blocks), page, "exec"), {})


def test_the_demo(capsys):
    runpy.run_path(str(ROOT / "examples" / "hatano_nelson.py"))
    assert "within the bound" in capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:|#)([\w./-]+)[^)]*\)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target


def test_the_theorem_table_names_real_tests():
    rows = re.findall(r"`([\w/]+\.py)::(\w+)`", (ROOT / "docs" / "paper.md").read_text("utf-8"))
    assert len(rows) > 10
    for path, name in rows:
        assert f"def {name}(" in (ROOT / "tests" / path).read_text("utf-8")


def test_every_public_name_loads_and_is_documented():
    text = "".join(page.read_text("utf-8") for page in PAGES)
    for name in set(qb.__all__) - {"__version__"}:
        assert getattr(qb, name).__doc__ and name in text, name
