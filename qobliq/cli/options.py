"""The flags, in the groups that commands share. A flag that is released keeps its meaning."""

from argparse import ArgumentParser

from qobliq.cli.syntax import Values
from qobliq.cli.values import count, positive, real, word

# The planner has this too, but importing it would make --help wait for SciPy.
METHODS = ("tuned", "dalzell-su", "standard")
EXPERT = ("n", "t", "degree", "max_alpha", "objective")
IMAGES = (".png", ".svg", ".pdf")
TABLES = (".npy", ".csv", ".mtx")

_STATE = "a basis index, amplitudes such as 1,-1j, or a file with a vector or a circuit"


def reading(parser: ArgumentParser, *, one_file: bool) -> None:
    """How the input files are read."""
    add = parser.add_argument_group("reading files").add_argument
    if one_file:
        add("--variable", metavar="NAME", help="the matrix to take from a .mat or .npz file")
    add("--header", type=count, metavar="ROWS", help="rows above a table's entries; 0 for none")
    add("--index", choices=("yes", "no"), help="whether a table's first column holds labels")
    add("--decimal", choices=("point", "comma"), help="a table's decimal mark")
    each = "" if one_file else "; once for all circuits, or once for each"
    add(
        "--system-qubits",
        type=count,
        action="append",
        metavar="S",
        help=f"a circuit's first S qubits carry the matrix{each}",
    )
    add(
        "--alpha",
        type=positive,
        action="append",
        help=f"the matrix is ALPHA times a circuit's block (default 1){each}",
    )


def accuracy(parser: ArgumentParser, *, method: bool, equation: bool) -> None:
    """What the plan must achieve, and what it may rely on."""
    group = parser.add_argument_group("accuracy and method")
    either = group.add_mutually_exclusive_group().add_argument
    either("--eps", type=positive, help="the error allowed, in the spectral norm (default 1e-3)")
    either("--rtol", type=positive, help="the same, relative to the norm of the result")
    if method:
        group.add_argument(
            "--method",
            choices=METHODS,
            default="tuned",
            metavar="METHOD",
            help="tuned (default), dalzell-su (the paper's) or standard (no preconditioning)",
        )
    group.add_argument(
        "--promise",
        action=Values,
        signature="GAP [NORM [CONSTANT [X_NORM]]]" if equation else "GAP [NORM [CONSTANT]]",
        readers=[positive] * (3 + equation),
        help="plan from trusted bounds, not from the entries: the gap, the projector's norm "
        "(default 1), the spectral constant (default 1)" + ", the solution's norm" * equation,
    )


def expert(parser: ArgumentParser) -> None:
    """Numbers that the planner would otherwise choose."""
    add = parser.add_argument_group("fixing the plan yourself").add_argument
    add("--n", type=count, help="the number of nodes, a power of two")
    add("--t", type=positive, help="the scaling, at most 1")
    add("--degree", type=count, metavar="D", help="the odd degree of the inversion polynomial")
    add("--max-alpha", type=positive, metavar="CAP", help="a cap on the result's alpha")
    add(
        "--objective",
        choices=("cost", "queries", "gates"),
        default="cost",
        metavar="WHAT",
        help="minimise cost (queries x alpha; default), queries, or gates (for hardware)",
    )


def start_state(parser: ArgumentParser) -> None:
    """What an eigenstate is filtered from."""
    group = parser.add_argument_group("the start state")
    group.add_argument(
        "--state", dest="start", metavar="STATE", type=word, required=True, help=_STATE
    )
    either = group.add_mutually_exclusive_group().add_argument
    either(
        "--overlap", type=positive, metavar="X", help="for --promise: the projected state's norm"
    )
    either("--min-overlap", type=positive, metavar="X", help="or a lower bound on that norm")


def cross_term(parser: ArgumentParser) -> None:
    """SciPy's `s`."""
    parser.add_argument("--cross", type=word, metavar="S", help="the file of a cross term S")


def discrete(parser: ArgumentParser) -> None:
    """Which Lyapunov equation."""
    parser.add_argument("--discrete", action="store_true", help="solve A X A' - X + Q = 0 instead")


def simulation(parser: ArgumentParser, *, state: bool) -> None:
    """Running the circuit for its amplitudes, and exporting it."""
    add = parser.add_argument_group("running and exporting").add_argument
    add("--simulate", action="store_true", help="run it, and measure the error against SciPy")
    add(
        "--engine",
        choices=("aer", "emulator"),
        help="simulate gate by gate on Aer (default), or by emulation, which runs no circuit",
    )
    if state:
        add("--state", type=word, help=f"simulate one state only: {_STATE}")
    add("--save", type=word, metavar="OUT", help=f"simulate, and save it ({', '.join(TABLES)})")
    add("--qasm", type=word, metavar="OUT", help="write the circuit as OpenQASM 3")


def counting(parser: ArgumentParser) -> None:
    """The model that gates are counted under."""
    add = parser.add_argument_group("counting").add_argument
    add("--form", choices=("fourier", "node", "shift"), help="the circuit's form; shift saves T")
    add(
        "--synthesis-error",
        type=positive,
        metavar="E",
        help="what rounding to Clifford+T may add (default: the error bound)",
    )


def job(parser: ArgumentParser, *, state: bool) -> None:
    """Sampling the circuit."""
    add = parser.add_argument_group("the job").add_argument
    add(
        "--backend",
        required=True,
        metavar="NAME",
        help="aer, a noise model such as fake_torino, or a device of your saved IBM account",
    )
    add("--shots", type=count, default=4000, help="how often to run it (default 4000)")
    if state:
        add("--state", type=word, help=f"the input (default 0): {_STATE}")
    add("--record", type=word, metavar="OUT", help="the job's record, for 'qobliq result'")
    add("--dry-run", action="store_true", help="check the job and send nothing")
    add("--force", action="store_true", help="run a job that is expected to return noise")
    add("--dynamical-decoupling", action="store_true", help="fill idle time with pairs of X gates")
    add("--twirling", action="store_true", help="twirl gates and readout with random Paulis")
    add("--seed", type=count, help="make a local run repeatable")


def waiting(parser: ArgumentParser) -> None:
    """Fetching a job."""
    parser.add_argument("record_file", type=word, metavar="RECORD", help="what submit wrote")
    parser.add_argument(
        "--timeout", type=real, metavar="SECONDS", help="stop waiting after this; the job goes on"
    )


def output(parser: ArgumentParser, *, plot: str | None = None) -> None:
    """The forms of the answer."""
    add = parser.add_argument_group("output").add_argument
    if plot:
        add("--plot", type=word, metavar="OUT", help=f"draw {plot} ({', '.join(IMAGES)})")
    add("--json", action="store_true", help="print one JSON object and nothing else")
