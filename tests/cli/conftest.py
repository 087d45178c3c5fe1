import json
import shlex
import socket
from pathlib import Path

import numpy as np
import pytest
import scipy.io

from qobliq.cli import main


def _not_a_number(name):
    raise AssertionError(f"{name} is not JSON")


class Shell:
    """Runs the command line in this process."""

    def __init__(self, capsys):
        self._capsys = capsys

    def run(self, line):
        status = main(shlex.split(line))
        return status, *self._capsys.readouterr()

    def text(self, line):
        status, out, err = self.run(line)
        assert (status, err) == (0, "")
        return out

    def json(self, line):
        return json.loads(self.text(f"{line} --json"), parse_constant=_not_a_number)

    def refusal(self, line, status=1):
        found, out, err = self.run(line)
        assert (found, out) == (status, "")
        assert err.startswith("qobliq: error: ") and err.count("\n") == 1
        assert "unexpected" not in err
        return err

    def matrix(self, line):
        """The emulated result."""
        self.text(f"{line} --engine emulator --save result.npy")
        return np.load("result.npy")


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """The files of the examples, in an empty working folder with no network."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("reached for a host"))
    matrices = {
        "a": np.array([[0.5, 1], [0, -2]]),
        "b": np.array([[0.0], [1]]),
        "q": np.eye(2),
        "r": np.eye(1),
        "stable": np.array([[-0.5, 0.3], [0, -0.4]]),
    }
    for name, matrix in matrices.items():
        np.savetxt(f"{name}.csv", matrix, delimiter=",")
    scipy.io.savemat("plant.mat", {name.upper(): matrices[name] for name in "abqr"})
    Path("large.pauli").write_text(f"1 {'Z' * 40}\n0.25j {'X' * 40}\n")
    return matrices


@pytest.fixture
def shell(capsys):
    return Shell(capsys)


@pytest.fixture
def projector():
    """Of a.csv, on its eigenvalue 0.5."""
    return np.array([[1, 0.4], [0, 0]])
