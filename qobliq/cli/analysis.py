"""`qobliq analyze`."""

from argparse import Namespace
from dataclasses import asdict
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

import qobliq as qb
from qobliq.cli import inputs
from qobliq.cli.regions import region_of
from qobliq.cli.report import Report, figure


def analyze(args: Namespace) -> Report:
    """The gap, the norms, the hypotheses that hold, and the promise that follows."""
    region = region_of(args)
    (matrix,) = inputs.operators(args)
    found = qb.analyze(matrix, region)
    sides = {"inside": found.inside, "outside": found.outside}
    report = Report(
        {
            "shape": matrix.shape,
            **{name: getattr(found, name) for name in ("gap", "projector_norm", "resolvent_norm")},
            **{name: asdict(block) for name, block in sides.items()},
            "hypotheses": {
                name.replace(" ", "_"): {"holds": item.holds, **item._asdict()}
                for name, item in found.hypotheses.items()
            },
            "promise": found.promise and asdict(found.promise),
        }
    )
    report.section(
        f"Spectrum ({matrix.shape[0]:,} x {matrix.shape[1]:,})",
        [
            ("eigenvalues", ", ".join(f"{len(b.eigenvalues)} {side}" for side, b in sides.items())),
            ("gap to the boundary", figure(found.gap)),
            ("projector norm", figure(found.projector_norm)),
            ("resolvent norm", f"{found.resolvent_norm:.4g}  (the largest found on the boundary)"),
            (
                "eigenbasis condition",
                ", ".join(f"{b.eigenbasis_condition:.4g} {side}" for side, b in sides.items()),
            ),
        ],
    )
    report.section(
        "Spectral sets",
        [
            (name, f"gap {h.gap:.4g}, constant {h.spectral_constant:.4g}" if h.holds else "fails")
            for name, h in found.hypotheses.items()
        ],
    )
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
