"""`resources` and `compare`: what a problem costs, with nothing built or run."""

from argparse import Namespace

import qobliq as qb
from qobliq.cli.inputs import Keywords
from qobliq.cli.options import METHODS
from qobliq.cli.problems import figures, stated
from qobliq.cli.report import Report, columns, fields_of
from qobliq.errors import QobliqError


def resources(args: Namespace) -> Report:
    """Qubits and gates, by gadget."""
    problem = stated(args)
    encoding = problem.compile()
    counts = qb.resources(encoding, **counting(args))
    report = problem.summary(encoding)
    report.fields["resources"] = counts
    total = (counts.cx, counts.toffoli, counts.rotations, counts.t_count)
    rows = [
        [name, *(f"{count:,}" for count in row)]
        for name, row in (*counts.breakdown.items(), ("total", total))
    ]
    report.paragraphs += [
        f"Gates, on {counts.qubits:,} qubits with the work qubits\n"
        + columns([["gadget", "CX", "Toffoli", "rotations", "T"], *rows]),
        f"CX and T include the Toffolis' own. A rotation counts as {counts.t_per_rotation} T "
        f"gates,\nwhich adds at most {counts.synthesis_error:.3g} to the error.",
    ]
    add_physical(report, counts, args)
    return report


def counting(args: Namespace) -> Keywords:
    """The keywords of `qobliq.resources`. A flag that only Clifford+T has implies that target."""
    is_implied = args.machine or args.synthesis != "unitary"
    target = args.target or ("clifford_t" if is_implied else "cx")
    return fields_of(args, "form synthesis synthesis_error") | {"target": target}


def add_physical(report: Report, counts: qb.Resources, args: Namespace) -> None:
    """The logical counts and, if a flag describes a machine, the estimate for it."""
    physical = qb.physical_resources(counts, **args.machine) if args.machine else None
    report.fields |= {"logical": counts.logical.as_dict(), "physical": physical}
    if physical:
        report.paragraphs.append(str(physical))


def compare(args: Namespace) -> Report:
    """One row for each method. It fails only if all of them refuse."""
    problem = stated(args)
    outcomes: dict[str, qb.BlockEncoding | QobliqError] = {}
    for method in METHODS:
        try:
            outcomes[method] = problem.compile(method=method)
        except QobliqError as error:
            outcomes[method] = error
    planned = [item for item in outcomes.values() if not isinstance(item, QobliqError)]
    if not planned:
        raise next(item for item in outcomes.values() if isinstance(item, QobliqError))
    least = min(item.queries * item.alpha for item in planned)
    fields: list[dict[str, object]] = []
    rows = [["method", "qubits", "queries", "alpha", "error bound", "cost", "relative"]]
    for method, item in outcomes.items():
        if isinstance(item, QobliqError):
            fields.append({"method": method, "refusal": item.worded(args.word)})
            rows.append([method, f"refused: {fields[-1]['refusal']}"])
            continue
        cost = item.queries * item.alpha
        fields.append({**figures(item), "cost": cost, "refusal": None})
        relative = f"{cost / least:,.1f}" if least else "-"
        sizes = [f"{item.num_qubits}", f"{item.queries:,}", f"{item.alpha:.4g}"]
        rows.append([method, *sizes, f"{item.error:.3g}", f"{cost:,.0f}", relative])
    return Report(
        {"problem": args.problem, "methods": fields},
        [
            f"{problem.heading(planned[0])}\n{columns(rows)}",
            "The cost is queries x alpha, which is what amplitude amplification pays.",
        ],
    )
