"""The commands: what each takes, what runs it, and what its help says."""

from collections.abc import Callable
from typing import Any, NamedTuple

from qobliq.cli import options


class Kind(NamedTuple):
    """A kind of problem: a command itself, and the object of resources, compare and submit."""

    summary: str
    details: str
    files: dict[str, str]
    examples: tuple[str, ...]
    """Arguments; the first one states the problem and nothing else."""
    flags: Callable[[Any], None] | None = None
    is_equation: bool = True
    takes_region: bool = False


class Verb(NamedTuple):
    """A command that does something else than compile one problem."""

    summary: str
    details: str
    runner: str
    examples: tuple[str, ...]
    takes_problem: bool = True


_OPERATOR = {"FILE": "a square matrix, a Pauli sum, or an oracle in OpenQASM or QPY"}
_CONTROL = {
    "A": "the system matrix",
    "B": "the input matrix",
    "Q": "the Hermitian state weight",
    "R": "the Hermitian, invertible input weight",
}
_NOTATION = "\nA prime marks the conjugate transpose. Each matrix is a FILE or FILE:VARIABLE."
_CONTROL_EXAMPLES = (
    "a.csv b.csv q.csv r.csv",
    "plant.mat:A plant.mat:B plant.mat:Q plant.mat:R --rtol 1e-2 --save x.npy",
)

KINDS = {
    "project": Kind(
        "compile the projector on the eigenvalues in a region",
        "The projector is oblique: onto their invariant subspace, along the other.",
        _OPERATOR,
        (
            "a.csv --disk 0.5 1",
            "a.csv --disk 0.5 1 --simulate --qasm projector.qasm",
            "a.csv --left-half-plane --eps 1e-6 --engine emulator --json",
            "a.csv --rectangle -3-1j -1+1j --complement --plot spectrum.png",
            "oracle.qpy --system-qubits 1 --alpha 2 --disk 2 1 --promise 0.5",
        ),
        options.expert,
        is_equation=False,
        takes_region=True,
    ),
    "eigenstate": Kind(
        "prepare an eigenstate by projecting a start state",
        "The circuit prepares the projected state, normalised, by amplitude\namplification.",
        _OPERATOR,
        (
            "a.csv --disk 0.5 1 --state 1,1",
            "a.csv --left-half-plane --state start.npy --simulate",
            "a.csv --disk 0.5 1 --state 0 --promise 0.9 1.1 --min-overlap 0.5",
        ),
        options.start_state,
        is_equation=False,
        takes_region=True,
    ),
    "riccati": Kind(
        "solve a Riccati equation in Dalzell and Su's form",
        "The stabilising X of  X Q X - X P - P' X - R = 0." + _NOTATION,
        {"P": "a square matrix", "Q": "a Hermitian matrix", "R": "a Hermitian matrix"},
        ("a.csv q.csv q.csv", "a.csv q.csv q.csv --simulate"),
    ),
    "care": Kind(
        "solve a continuous algebraic Riccati equation",
        "The stabilising X of  A' X + X A - (X B + S) R^-1 (B' X + S') + Q = 0,\nas in SciPy."
        + _NOTATION,
        _CONTROL,
        _CONTROL_EXAMPLES,
        options.cross_term,
    ),
    "dare": Kind(
        "solve a discrete algebraic Riccati equation",
        "The stabilising X, as in SciPy, of\n"
        "A' X A - X - (A' X B + S) (R + B' X B)^-1 (B' X A + S') + Q = 0." + _NOTATION,
        _CONTROL,
        _CONTROL_EXAMPLES,
        options.cross_term,
    ),
    "sylvester": Kind(
        "solve a Sylvester equation",
        "The X of  A X + X B = Q,  as in SciPy. Each matrix is a FILE or FILE:VARIABLE.",
        {"A": "a square matrix", "B": "a square matrix", "Q": "a matrix, square or not"},
        ("a.csv q.csv q.csv", "plant.mat:A plant.mat:R plant.mat:B --simulate"),
        takes_region=True,
    ),
    "lyapunov": Kind(
        "solve a continuous or discrete Lyapunov equation",
        "The X of  A X + X A' = Q,  as in SciPy." + _NOTATION,
        {"A": "a square matrix", "Q": "a matrix of the same shape"},
        ("stable.csv q.csv", "stable.csv q.csv --discrete --simulate"),
        options.discrete,
        takes_region=True,
    ),
}

VERBS = {
    "analyze": Verb(
        "study a matrix classically, to learn what to promise",
        "Run it on a small instance, and give --promise for the large one.",
        "analysis:analyze",
        ("a.csv --disk 0.5 1", "a.csv --left-half-plane --plot spectrum.png"),
        takes_problem=False,
    ),
    "resources": Verb(
        "count qubits and gates without building the circuit",
        "CX, Toffoli, rotation and T counts, by gadget, at any size.",
        "costs:resources",
        ("{problem}", "{problem} --eps 1e-6 --form shift --json"),
    ),
    "compare": Verb(
        "plan one problem by all three methods",
        "A method that refuses the problem says why in its row.",
        "costs:compare",
        ("{problem}", "{problem} --eps 1e-2 --json"),
    ),
    "submit": Verb(
        "sample the circuit on Aer, a noise model or IBM hardware",
        "A local job prints its result. A hardware job prints its record, for\n"
        "'qobliq result'. With the same --record, a job is never sent twice.",
        "jobs:submit",
        (
            "{problem} --backend aer",
            "{problem} --backend aer --seed 1 --record job.json",
            "{problem} --eps 0.3 --backend fake_torino --dry-run",
        ),
    ),
    "result": Verb(
        "fetch the result of a submitted job",
        "It waits for the job, and keeps the counts in the record.",
        "jobs:result",
        ("job.json", "job.json --timeout 60 --plot counts.png"),
        takes_problem=False,
    ),
}

INTRODUCTION = """\
Compile oblique eigenprojectors, eigenstates and matrix equations to Qiskit
circuits."""

FIRST_STEPS = """\
examples:
  echo '[0.5 1; 0 -2]' > a.csv
  qobliq project a.csv --disk 0.5 1 --simulate
  qobliq compare a.csv --left-half-plane
  qobliq resources care a.csv b.csv q.csv r.csv

'qobliq COMMAND --help' has each command's flags and examples."""
