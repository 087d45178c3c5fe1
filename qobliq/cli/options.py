"""The flags, in the groups that commands share. A flag that is released keeps its meaning."""

from argparse import Action
from collections.abc import Callable
from functools import partial

from qobliq.cli.syntax import Keyed, Parser, Values
from qobliq.cli.values import count, positive, real, word

# The planner has this too, but importing it would make --help wait for SciPy.
METHODS = ("tuned", "dalzell-su", "standard")
OUTPUTS = {
    "qasm": (),
    "record": (),
    "save_promise": (),
    "save": (".npy", ".csv", ".mtx"),
    "plot": (".png", ".svg", ".pdf"),
}
"""The flags that name a file to write, and the suffixes that each is bound to."""
SPELLINGS: dict[str, dict[object, object]] = {
    "header": {0: False, 1: True},
    "index": {"yes": True, "no": False},
    "decimal": {"point": ".", "comma": ","},
}
"""Values of flags that the library spells another way."""

# --left-half-plane makes a qobliq.LeftHalfPlane of its values, and so on.
_SHAPES = {
    "--disk CENTER RADIUS": "|z - CENTER| < RADIUS",
    "--left-half-plane [EDGE]": "Re z < EDGE, by default 0",
    "--right-half-plane [EDGE]": "Re z > EDGE, by default 0",
    "--half-plane POINT NORMAL": "the side of the line through POINT to which NORMAL points",
    "--rectangle CORNER OPPOSITE": "with sides along the axes",
    "--polygon Z1 Z2 Z3 [...]": "vertices, in order either way round",
    "--ellipse CENTER A B [ANGLE]": "semi-axes A (real) and B (imaginary), then turned by ANGLE",
    "--annulus CENTER INNER OUTER": "INNER < |z - CENTER| < OUTER",
    "--strip LOW HIGH [ANGLE]": "LOW < Re z < HIGH, then turned by ANGLE",
    "--sector APEX START STOP": "START < arg(z - APEX) < STOP",
}
_PROMISED = {
    "--resolvent-norm X": "at least the norm of R = (z - A)^-1 anywhere on the boundary",
    "--weighted-resolvent-norm X": "the same for |z| R",
    "--row-mean-square X": "at least the norm of the integral of R R' |dz| / 2 pi",
    "--column-mean-square X": "the same for R' R",
    "--projector-norm NORM": "at least the projector's norm",
    "--gap GAP": "the distance from the boundary to spectral sets",
    "--spectral-constant CONSTANT": "those sets' constant",
    "--spectral-radius X": "at least the size of a pencil's finite eigenvalues",
}
_PROMISED_OF_SOLUTION = {
    "--solution-norm X_NORM": "at least the solution's norm",
    "--subspace-norm X": "at least the norm of the inside subspace's basis",
    "--decay-norm X": "at least the norm of the map from the start to the decaying solution",
    "--arrival-norm X": "the same, from the recurrence's sources to its first node",
    "--half-line-norm X": "the same, from those sources to the whole solution",
}
_BACKENDS = "a noise model such as fake_torino, or a device of your saved IBM account"
_TIMEOUT = "stop waiting after this; the job goes on"
_STATE = "a basis index, amplitudes such as 1,-1j, or a file with a vector or a circuit"


def _keyword(add: Callable[..., Action], flag: str, metavar: str, **options: object) -> None:
    """A flag that the problem's function gets, if it is given, as the keyword of that name."""
    add(flag, action=Keyed, dest="keywords", metavar=metavar, **{"type": positive} | options)


def _shapes(parser: Parser, title: str) -> None:
    text = "Several make a union. Numbers: -6, 1e-3, 1+2j. Angles: 0.5, pi/2."
    add = parser.section(title, text).add_argument
    for usage, meaning in _SHAPES.items():
        flag, signature = usage.split(maxsplit=1)
        name = flag.title().replace("-", "")
        add(flag, action=Values, dest="regions", const=name, metavar=signature, help=meaning)
    add("--complement", action="store_true", help="take everything else instead")


def region(parser: Parser) -> None:
    """The eigenvalues to keep."""
    parser.needs_region = True
    _shapes(parser, "the region")


def optional_region(parser: Parser) -> None:
    """Where an equation's A has its eigenvalues."""
    _shapes(parser, "a region for the spectrum of A (optional; for --promise)")


def function(parser: Parser) -> None:
    """Which function of the matrix, and on which eigenvalues."""
    add = parser.section("the function").add_argument
    names, text = ("sign", "sqrt", "log", "exp", "power"), "sign, sqrt, log, exp or power"
    add("--function", choices=names, required=True, metavar="NAME", help=text)
    add("--power", type=real, metavar="T", help="the exponent of power")
    add("--time", type=real, metavar="T", help="take exp(T z) (default 1)")
    _shapes(parser, "a region for the eigenvalues to keep (optional; by default all)")


def separating_map(parser: Parser) -> None:
    """A rational function in a region's place."""
    parser.section("the region").add_argument(
        "--map",
        action=Values,
        dest="regions",
        const="RationalMap",
        metavar="P [Q]",
        help="|P(z)/Q(z)| < 1, each as coefficients from the constant up: -1,0,1 is z^2 - 1",
    )


def reading(parser: Parser) -> None:
    """How the input files are read."""
    add = parser.section("reading files").add_argument
    each = "; once for all circuits, or once for each"
    if len(parser.files) == 1:
        add("--variable", metavar="NAME", help="the matrix to take from a .mat or .npz file")
        each = ""
    add("--header", type=count, metavar="ROWS", help="rows above a table's entries; 0 for none")
    add("--index", choices=SPELLINGS["index"], help="whether a table's first column holds labels")
    add("--decimal", choices=SPELLINGS["decimal"], help="a table's decimal mark")
    text = f"a circuit's first S qubits carry the matrix{each}"
    add("--system-qubits", type=count, action="append", metavar="S", help=text)
    text = f"the matrix is ALPHA times a circuit's block (default 1){each}"
    add("--alpha", type=positive, action="append", help=text)


def accuracy(parser: Parser, *, of_solution: bool = False) -> None:
    """What the plan must achieve, and what it may rely on."""
    group = parser.section("accuracy and method")
    either = group.add_mutually_exclusive_group().add_argument
    _keyword(either, "--eps", "EPS", help="the error allowed, in the spectral norm (default 1e-3)")
    _keyword(either, "--rtol", "RTOL", help="the same, relative to the norm of the result")
    objective(parser)
    promise(parser, of_solution=of_solution)


def promise(parser: Parser, *, of_solution: bool = False) -> None:
    """Bounds to plan from."""
    parser.section("accuracy and method").add_argument(
        "--promise",
        action=Values,
        metavar="GAP [NORM [CONSTANT [X_NORM]]]" if of_solution else "GAP [NORM [CONSTANT]]",
        help="plan from trusted bounds, not from the entries: the gap, the projector's norm "
        "(default 1), the spectral constant (default 1)" + ", the solution's norm" * of_solution,
    )
    _promise_by_name(parser, of_solution)


def _promise_by_name(parser: Parser, of_solution: bool) -> None:
    text = "'qobliq analyze' finds these. Give --resolvent-norm or --gap; the rest lower the cost."
    add = parser.section("a promise, field by field", text).add_argument
    field = partial(add, action=Keyed, dest="promised")
    for usage, meaning in (_PROMISED | (_PROMISED_OF_SOLUTION if of_solution else {})).items():
        flag, metavar = usage.split()
        field(flag, type=positive, metavar=metavar, help=meaning)
    field("--offset", type=real, metavar="X", help="R is taken this far outside the circle or line")
    field("--origin", metavar="WORD", help="estimated or extrapolated, if the figures are")
    if of_solution:
        text = "the factors on the pencil's blocks, such as 1,0.5 1,2 1"
        add("--units", action=Values, metavar="ROWS COLUMNS RATE", help=text)
    add("--check-promise", action="store_true", help="first hold it against the entries")
    add("--promise-file", type=word, metavar="FILE", help="a saved promise; flags override it")


def saving_promise(parser: Parser) -> None:
    """Where `analyze` keeps what it finds."""
    _output(parser.section("output").add_argument, "save_promise", "save it for --promise-file")


solution_accuracy = partial(accuracy, of_solution=True)


def method(parser: Parser) -> None:
    """How to plan."""
    add = parser.section("accuracy and method").add_argument
    text = "tuned (default), dalzell-su (the paper's) or standard (no preconditioning)"
    _keyword(add, "--method", "METHOD", type=str, choices=METHODS, help=text)


def expert(parser: Parser) -> None:
    """Numbers that the planner would otherwise choose."""
    add = parser.section("fixing the plan yourself").add_argument
    _keyword(add, "--n", "N", type=count, help="the number of nodes, a power of two")
    _keyword(add, "--t", "T", help="the scaling, at most 1")
    _keyword(add, "--degree", "D", type=count, help="the odd degree of the inversion polynomial")
    _keyword(add, "--max-alpha", "CAP", help="a cap on the result's alpha")


def objective(parser: Parser) -> None:
    """What the plan minimises."""
    add = parser.section("accuracy and method").add_argument
    text = "minimise cost (queries x alpha; default), queries, gates (for hardware) or t (T gates)"
    choices = ("cost", "queries", "gates", "t")
    _keyword(add, "--objective", "WHAT", type=str, choices=choices, help=text)
    _keyword(add, "--max-qubits", "N", type=count, help="for --objective t: a cap on each oracle")


def start_state(parser: Parser) -> None:
    """What an eigenstate is filtered from."""
    group = parser.section("the start state")
    add, either = group.add_argument, group.add_mutually_exclusive_group().add_argument
    add("--state", dest="start", metavar="STATE", type=word, required=True, help=_STATE)
    _keyword(either, "--overlap", "X", help="for --promise: the projected state's norm")
    _keyword(either, "--min-overlap", "X", help="or a lower bound on that norm")


def cross_term(parser: Parser) -> None:
    """SciPy's `s`. Such a file is read, and the solvers get its matrix as the keyword `const`."""
    add = partial(parser.add_argument, action=Keyed, dest="keyword_files", type=word)
    add("--cross", const="s", metavar="S", help="the file of a cross term S")


def mass_matrix(parser: Parser) -> None:
    """The `e` of a pencil, which is read as the cross term is."""
    add = partial(parser.add_argument, action=Keyed, dest="keyword_files", type=word)
    add("--e", metavar="E", help="the file of E, for the pencil z E - A")


def discrete(parser: Parser) -> None:
    """Which Lyapunov equation."""
    text = "solve A X A' - X + Q = 0 instead"
    parser.add_argument(
        "--discrete", action="store_const", dest="problem", const="discrete-lyapunov", help=text
    )


def simulation(parser: Parser) -> None:
    """Running the circuit for its amplitudes, and exporting it."""
    add = parser.section("running and exporting").add_argument
    add("--simulate", action="store_true", help="run it, and measure the error against SciPy")
    text = "simulate gate by gate on Aer (default), or by emulation, which runs no circuit"
    add("--engine", choices=("aer", "emulator"), help=text)
    if "--state" not in parser.flags:
        add("--state", type=word, help=f"simulate one state only: {_STATE}")
    _output(add, "save", "simulate, and save it")
    _output(add, "qasm", "write the circuit as OpenQASM 3")
    _gate_set(add, "write it flat, in CX or Clifford+T gates")


def _gate_set(add: Callable[..., Action], text: str) -> None:
    add("--target", choices=("cx", "clifford_t"), help=text)
    text = "what rounding to Clifford+T may add (default: the error bound)"
    add("--synthesis-error", type=positive, metavar="E", help=text)


def counting(parser: Parser) -> None:
    """The model that gates are counted under."""
    add = parser.section("counting").add_argument
    add("--form", choices=("fourier", "node", "shift"), help="the circuit's form; shift saves T")
    _gate_set(add, "the circuit to count (default cx)")
    text = "mixed_fallback is a model of cheaper rotations"
    add("--synthesis", choices=("unitary", "mixed_fallback"), default="unitary", help=text)
    machine = partial(add, action=Keyed, dest="machine")
    machine("--qubit", metavar="NAME", help="estimate physical resources, such as on gate_ns_e3")
    text = "for that: the chance of a logical fault (default 0.01)"
    machine("--error-budget", type=positive, metavar="P", help=text)


def job(parser: Parser) -> None:
    """Sampling the circuit."""
    add = parser.section("the job").add_argument
    add("--backend", required=True, metavar="NAME", help=f"aer, {_BACKENDS}")
    add("--shots", type=count, default=4000, help="how often to run it (default 4000)")
    if "--state" not in parser.flags:
        add("--state", type=word, help=f"the input (default 0): {_STATE}")
    _output(add, "record", "the job's record, for 'qobliq result'")
    add("--dry-run", action="store_true", help="check the job and send nothing")
    _running(add)
    _plot(parser, "a local job's counts against the ideal ones")


def _running(add: Callable[..., Action]) -> None:
    add("--force", action="store_true", help="run a job that is expected to return noise")
    add("--dynamical-decoupling", action="store_true", help="fill idle time with pairs of X gates")
    add("--twirling", action="store_true", help="twirl gates and readout with random Paulis")
    add("--seed", type=count, help="make a local run repeatable")


def element(parser: Parser) -> None:
    """Which number of a matrix to estimate."""
    add = parser.section("the number").add_argument
    add("--bra", type=word, metavar="STATE", help=f"the row (default 0): {_STATE}")
    add("--ket", type=word, metavar="STATE", help="the column, likewise")
    add("--trace", action="store_true", help="take the trace instead")
    add("--dry-run", action="store_true", help="print the whole price, and run nothing")


def precision(parser: Parser) -> None:
    """An estimate's error bar."""
    add = parser.section("the estimate").add_argument
    text = "the error allowed, the circuit's own included (default 0.01)"
    add("--precision", type=positive, default=1e-2, metavar="P", help=text)
    add("--real", action="store_true", help="estimate the real part alone")


def estimate(parser: Parser) -> None:
    """How an estimate is made, and where."""
    add = parser.section("the estimate").add_argument
    text = "the chance that the answer is within its bar (default 0.95)"
    add("--confidence", type=positive, default=0.95, metavar="C", help=text)
    text = (
        "sampling (default) or amplitude (default on the emulator); once more for the plan's "
        + ", ".join(METHODS)
    )
    choices = ("sampling", "amplitude", *METHODS)
    add("--method", action="append", default=[], choices=choices, metavar="METHOD", help=text)
    add("--backend", default="aer", metavar="NAME", help=f"aer (default), emulator, {_BACKENDS}")
    _output(add, "record", "the estimate's record, with which the same command resumes")
    add("--timeout", type=real, metavar="SECONDS", help=_TIMEOUT)
    _running(add)


def waiting(parser: Parser) -> None:
    """Fetching a job."""
    parser.add_argument("--timeout", type=real, metavar="SECONDS", help=_TIMEOUT)
    _plot(parser, "the counts")


def spectrum_plot(parser: Parser) -> None:
    """A picture, for a problem that is about a region."""
    if parser.needs_region:
        _plot(parser, "the spectrum and the region")


def _plot(parser: Parser, subject: str) -> None:
    _output(parser.section("output").add_argument, "plot", f"draw {subject}")


def _output(add: Callable[..., Action], name: str, text: str) -> None:
    suffixes = f" ({', '.join(OUTPUTS[name])})" if OUTPUTS[name] else ""
    add(f"--{name.replace('_', '-')}", type=word, metavar="OUT", help=text + suffixes)
