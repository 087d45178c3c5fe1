"""`analyze`, `resources` and `compare`: what a problem is like, with nothing built or run."""

from argparse import Namespace
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

import qobliq as qb
from qobliq.cli import inputs
from qobliq.cli.options import METHODS
from qobliq.cli.problems import figures, stated
from qobliq.cli.report import Report, columns, fields_of
from qobliq.errors import QobliqError


def analyze(args: Namespace) -> Report:
    """The gap, the norms, the hypotheses that hold, and the promise that follows."""
    region = inputs.region(args)
    assert isinstance(region, qb.Region)  # this command has no --map
    (matrix,) = inputs.operators(args)
    found = qb.analyze(matrix, region)
    report = Report({"shape": matrix.shape})
    report.fields |= fields_of(found, "gap projector_norm resolvent_norm inside outside promise")
    report.fields["hypotheses"] = {
        name.replace(" ", "_"): fields_of(item, "holds gap spectral_constant")
        for name, item in found.hypotheses.items()
    }
    sides = [("inside", found.inside), ("outside", found.outside)]
    spectrum = {
        "eigenvalues": ", ".join(f"{len(b.eigenvalues)} {side}" for side, b in sides),
        "gap to the boundary": found.gap,
        "projector norm": found.projector_norm,
        "resolvent norm": f"{found.resolvent_norm:.4g}  (the largest found on the boundary)",
        "eigenbasis condition": ", ".join(f"{b.eigenbasis_condition:.4g} {s}" for s, b in sides),
    }
    sets = {
        name: f"gap {h.gap:.4g}, constant {h.spectral_constant:.4g}" if h.holds else "fails"
        for name, h in found.hypotheses.items()
    }
    report.section("Spectrum ({:,} x {:,})".format(*matrix.shape), spectrum)
    report.section("Spectral sets", sets)
    report.paragraphs.append(f"Best promise\n  {_as_flag(found.promise)}")
    if args.plot:
        qb.plot.save(qb.plot.spectrum(matrix, region), args.plot)
    report.wrote(plot=args.plot)
    return report


def _as_flag(promise: qb.Promise | None) -> str:
    """Rounded the safe way, so that it still holds when pasted."""
    if promise is None:
        return "none follows; plan from the matrix itself, or move the boundary"
    down, up = (Context(4, way).create_decimal for way in (ROUND_FLOOR, ROUND_CEILING))
    bounds = (promise.projector_norm, promise.spectral_constant)
    # Twelve digits first, or a norm of 1 + 1e-16 would go up to 1.001.
    shown = [down(f"{promise.gap:.12g}"), *(up(f"{bound:.12g}") for bound in bounds)]
    return "--promise " + " ".join(f"{float(value):g}" for value in shown)


def resources(args: Namespace) -> Report:
    """Qubits and gates, by gadget."""
    problem = stated(args)
    encoding = problem.compile()
    counts = qb.resources(encoding, form=args.form, synthesis_error=args.synthesis_error)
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
    return report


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
