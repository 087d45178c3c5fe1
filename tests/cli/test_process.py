"""What shows only in a process of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

QOBLIQ = [sys.executable, "-m", "qobliq"]


def run(line, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.run([*QOBLIQ, *line.split()], **pipes | options)


@pytest.mark.parametrize("line", ["submit care --help", "project a.csv"])
def test_help_and_misuse_import_nothing_heavy(line):
    imports = run(line, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert b"qobliq.cli.parser" in imports
    assert not any(name in imports for name in (b"numpy", b"scipy", b"qiskit"))


def test_json_is_alone_and_nothing_warns():
    done = run("project a.csv --disk 0.5 1 --method standard --simulate --json")
    assert (done.returncode, done.stderr) == (0, b"")
    assert json.loads(done.stdout)["simulation"]["measured_error"] < 1e-3


def test_an_ascii_terminal_gets_symbols_spelled_out():
    done = run("project b.csv --disk 0 1", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 1 and done.stderr.rstrip().endswith(b"but is 2x1")


@pytest.mark.skipif(os.name != "posix", reason="needs EPIPE")
def test_a_closed_pipe_is_silent():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as stream:
        done = run("--help", stdout=stream)
    assert (done.returncode, done.stderr) == (141, b"")


INTERRUPTED_IMPORT = """
import signal, sys
from qobliq.cli import main

class Finder:
    def find_spec(self, name, *rest):
        if name == "numpy":
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt as error:
                raise {raised}

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background run inherits it ignored
sys.meta_path.insert(0, Finder())
sys.exit(main())
"""


@pytest.mark.parametrize("raised", ["error", "RuntimeError('as compiled code does')"])
def test_ctrl_c(raised):
    program = [sys.executable, "-c", INTERRUPTED_IMPORT.format(raised=raised)]
    arguments = ["project", "a.csv", "--disk", "0", "1", "--qasm", "p.qasm"]
    done = subprocess.run([*program, *arguments], capture_output=True)
    assert (done.returncode, done.stdout) == (130, b"") and not Path("p.qasm").exists()
    assert done.stderr.splitlines() == [b"qobliq: interrupted"]
