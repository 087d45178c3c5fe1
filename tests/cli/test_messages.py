import warnings

import pytest

import qobliq as qb
from qobliq.cli.parser import parse
from qobliq.errors import EPS, Function, Keyword

PROMISE = Keyword("promise", python="promise=qobliq.Promise(...)")
PROJECT = "project a.csv --disk 0 1"


@pytest.mark.parametrize(
    ("line", "mention", "text"),
    [
        (PROJECT, Keyword("max_alpha"), "--max-alpha"),
        (PROJECT, Keyword("engine", "emulator"), "--engine emulator"),
        (PROJECT, Keyword("state", ...), "--state"),
        (PROJECT, Keyword("header", False), "--header 0"),
        (PROJECT, Keyword("decimal", ","), "--decimal comma"),
        (PROJECT, Keyword("num_system_qubits"), "--system-qubits"),
        (PROJECT, PROMISE, "--promise GAP NORM CONSTANT"),
        (PROJECT, Function("analyze"), "'qobliq analyze'"),
        (PROJECT, Function("encode"), "qobliq.encode"),
        ("riccati p q r", PROMISE, "--promise GAP NORM CONSTANT X_NORM"),
        ("riccati p q r", Keyword("max_alpha"), "max_alpha"),
        ("submit a.csv --disk 0 1 --backend aer", Keyword("force", True), "--force"),
    ],
)
def test_a_keyword_becomes_the_flag_that_the_command_has(line, mention, text):
    assert parse(line.split()).word(mention) == text


def test_a_files_name_is_not_reworded(shell):
    assert "force=True" in shell.refusal("project force=True --disk 0 1")


def test_our_warnings_are_printed_once_and_others_never(shell, monkeypatch):
    def noisy(*matrices, solve=qb.eigenprojector, **keywords):
        warnings.warn(qb.QobliqWarning("this is\ncostly; raise ", EPS), stacklevel=1)
        warnings.warn("of another package", stacklevel=1)
        return solve(*matrices, **keywords)

    monkeypatch.setattr(qb, "eigenprojector", noisy)
    status, out, err = shell.run("compare a.csv --disk 0.5 1 --promise 1 1.1 --json")
    assert (status, err) == (0, "qobliq: warning: this is costly; raise --eps\n")
    assert out.startswith("{")


def test_ctrl_c_says_what_the_library_noted(shell, monkeypatch):
    def interrupted(*_):
        stop = KeyboardInterrupt()
        stop.add_note("the record is job.json")
        raise stop

    monkeypatch.setattr(qb, "load_job", interrupted)
    assert shell.run("result job.json") == (
        130,
        "",
        "qobliq: interrupted; the record is job.json\n",
    )
