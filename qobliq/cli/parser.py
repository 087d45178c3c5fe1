"""From the arguments to a command and its options."""

import difflib
import re
from argparse import Namespace
from collections.abc import Iterable, Sequence

from qobliq.cli import options, regions, values
from qobliq.cli.catalog import FIRST_STEPS, INTRODUCTION, KINDS, VERBS, Kind, Verb
from qobliq.cli.syntax import Answered, Parser
from qobliq.version import __version__

_COMMANDS: dict[str, Kind | Verb] = {**KINDS, **VERBS}
_CARE = KINDS["care"].examples[0]


def parse(argv: Sequence[str]) -> Namespace | str:
    """The options, or the text that --help or --version asks for."""
    try:
        command, rest = _command(argv), list(argv[1:])
        named = None
        if command in VERBS and VERBS[command].takes_problem and rest and rest[0] in KINDS:
            named = rest.pop(0)
        kind = command if command in KINDS else named or "project"
        parser = _parser(command, kind, named)
        return _checked(parser, rest, command != "result" and not KINDS[kind].is_equation)
    except Answered as answer:
        return str(answer)


def _command(argv: Sequence[str]) -> str:
    width = max(map(len, _COMMANDS)) + 2
    listing = "".join(f"\n  {name:<{width}}{item.summary}" for name, item in _COMMANDS.items())
    parser = Parser(
        prog="qobliq",
        usage="qobliq COMMAND ...",
        description=f"{INTRODUCTION}\n\ncommands:{listing}",
        epilog=FIRST_STEPS,
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    if parser.parse_known_args(argv[:1])[0].version:
        raise Answered(f"qobliq {__version__}")
    if not argv or argv[0].startswith("-"):
        parser.error(f"start with a command: {', '.join(_COMMANDS)}")
    if argv[0] not in _COMMANDS:
        parser.error(f"there is no command {argv[0]!r}{_suggestion(argv[0], _COMMANDS)}")
    return argv[0]


def _parser(command: str, name: str, named: str | None) -> Parser:
    kind, entry = KINDS[name], _COMMANDS[command]
    prog = " ".join(filter(None, ("qobliq", command, named)))
    description = f"{entry.summary[0].upper()}{entry.summary[1:]}.\n{entry.details}"
    examples = [f"{prog} {text.format(problem=kind.examples[0])}" for text in entry.examples]
    operands = " ".join(kind.files) + " REGION" * (not kind.is_equation)
    operands += " --state STATE" * (name == "eigenstate") + " --backend NAME" * (
        command == "submit"
    )
    if named:
        description += f"\n\n{kind.details}"
    elif command in VERBS and VERBS[command].takes_problem:
        description += (
            f"\n\nThe problem is a projector, unless its name follows '{command}':\n"
            f"{', '.join(KINDS)}.\n'qobliq {command} care --help' has the flags for that one."
        )
        examples.append(f"{prog} care " + entry.examples[0].format(problem=_CARE))
    parser = Parser(
        prog=prog,
        usage=f"{prog} {'RECORD' if command == 'result' else operands} [options]",
        description=description,
        epilog="\n  ".join(["examples:", *examples]),
    )
    runner = VERBS[command].runner if command in VERBS else "compilation:compile_problem"
    parser.set_defaults(command=command, kind=name, runner=runner)
    if command == "result":
        options.waiting(parser)
        options.output(parser, plot="the counts")
    else:
        _add_flags(parser, command, kind)
    return parser


def _add_flags(parser: Parser, command: str, kind: Kind) -> None:
    for label, text in kind.files.items():
        parser.add_argument("files", metavar=label, action="append", type=values.word, help=text)
    if kind.takes_region and kind.is_equation:
        regions.add_region_flags(parser, "a region for the spectrum of A (optional; for --promise)")
    elif kind.takes_region:
        regions.add_region_flags(parser, "the region", maps=command != "analyze")
    if command != "analyze":
        options.accuracy(parser, method=command != "compare", equation=kind.is_equation)
        if kind.flags:
            kind.flags(parser)
    takes_input, plot = kind is not KINDS["eigenstate"], None
    if command in KINDS:
        options.simulation(parser, state=takes_input)
    elif command == "resources":
        options.counting(parser)
    elif command == "submit":
        options.job(parser, state=takes_input)
        plot = "a local job's counts against the ideal ones"
    if command == "analyze" or (command in KINDS and not kind.is_equation):
        plot = "the spectrum and the region"
    options.output(parser, plot=plot)
    options.reading(parser, one_file=len(kind.files) == 1)


def _checked(parser: Parser, argv: list[str], needs_region: bool) -> Namespace:
    # An unknown flag comes first: its values would be taken for files, and muddle the message.
    known = re.findall(r"^  (?:-h, )?(--[\w-]+)", parser.format_help(), re.MULTILINE)
    for token in argv[: argv.index("--") if "--" in argv else None]:
        if (flag := token.partition("=")[0]).startswith("--") and flag not in known:
            parser.error(f"there is no flag {flag}{_suggestion(flag, known)}")
    args = parser.parse_args(values.shielded(argv))
    if reason := regions.misuse(args, needs_region):
        parser.error(reason)
    if getattr(args, "dry_run", False) and args.plot:
        parser.error("--dry-run gives no counts to draw; leave out --plot")
    return args


def _suggestion(typed: str, known: Iterable[str]) -> str:
    close = [name for name in known if name.startswith(typed)]
    close += difflib.get_close_matches(typed, known, 1, 0.7)
    return f" (did you mean {close[0]}?)" if close else ""
