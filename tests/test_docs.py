"""The manual's examples run and print what it shows, and what it points to exists."""

import re
import runpy
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import qobliq as qb

ROOT = Path(__file__).parent.parent
README = (ROOT / "README.md").read_text("utf-8")
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
RUNNABLE = [page for page in PAGES if "```python\n" in page.read_text("utf-8")]
refreshed = runpy.run_path(str(ROOT / "docs" / "figures" / "printouts.py"))["refreshed"]


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", README, re.S | re.M)


def words(text):
    """Without the figures, which may move a little with the platform's arithmetic."""
    return re.sub(r"-?\d[\d.,]*(e[-+]\d+)?", "#", text).split()


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_examples_run_and_print_what_is_shown(page, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    assert words(refreshed(page)) == words(page.read_text("utf-8"))


def test_the_demo_is_the_readmes_example(capsys):
    (script,) = re.findall(r"examples/\w+\.py", (ROOT / "Makefile").read_text("utf-8"))
    assert blocks("python")[0] in (ROOT / script).read_text("utf-8")
    runpy.run_path(str(ROOT / script))
    assert "within the bar" in capsys.readouterr().out


def test_the_readmes_commands_run_when_pasted(tmp_path):
    _, commands = blocks("sh")
    program = f'qobliq() {{ PYTHONPATH="{ROOT}" "{sys.executable}" -m qobliq "$@"; }}\n'
    subprocess.run(["bash", "-ec", program + commands], cwd=tmp_path, check=True)
    for target in set(re.findall(r"(?:^|`)make (\w+)", README, re.M)):
        subprocess.run(["make", "--dry-run", target], cwd=ROOT, check=True)


def test_the_version_is_the_same_everywhere():
    assert f"\nversion: {qb.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
    assert f"\n## {qb.__version__}\n" in (ROOT / "CHANGELOG.md").read_text("utf-8")


def test_the_readme_names_every_page_and_every_extra_for_users():
    for page in ROOT.glob("docs/*.md"):
        assert f"(docs/{page.name})" in README
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for extra in project["optional-dependencies"].keys() - {"docs", "lint", "peers", "test"}:
        assert re.search(rf"[`\[]{extra}[`\]]", README)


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
    text = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name in set(qb.__all__) - {"__version__"}:
        assert getattr(qb, name).__doc__ and re.search(rf"`(qb\.)?{name}\b", text), name
