"""`element`, `count` and `eigenvalue`: one number, from shots."""

from argparse import Namespace
from dataclasses import fields

import qobliq as qb
from qobliq.cli import costs, inputs, promises
from qobliq.cli.inputs import Keywords
from qobliq.cli.problems import Eigenstate, Problem, Projector, stated
from qobliq.cli.report import Report, fields_of
from qobliq.readout.spectrum import error_share, methods

_RUNNING = "backend seed record timeout force dynamical_decoupling twirling"


def element(args: Namespace) -> Report:
    """A matrix element or the trace of a problem's answer, or the price of it."""
    problem = stated(args)
    method, construction = methods(tuple(args.method), args.backend)
    overrides: Keywords = {"method": construction}
    if not {"eps", "rtol"} & args.keywords.keys():
        overrides["eps"] = error_share(args.precision / (problem.size if args.trace else 1), method)
    encoding = problem.compile(**overrides)
    if args.trace:
        quantity = qb.trace(encoding)
    else:
        bra, ket = (
            qb.ket(inputs.state(given or "0", size, args, flag), size)
            for given, size, flag in zip(
                (args.bra, args.ket), encoding.shape, ("--bra", "--ket"), strict=True
            )
        )
        quantity = bra.adjoint() @ encoding @ ket
    request: Keywords = fields_of(args, "confidence real") | {"method": method}
    report = problem.summary(encoding)
    if args.dry_run:
        price = qb.resources(quantity, precision=args.precision, **request, **costs.counting(args))
        report.fields["price"] = _fields(price)
        report.paragraphs.append(str(price))
        costs.add_physical(report, price, args)
        return report
    request |= fields_of(args, _RUNNING)
    title = "Trace" if args.trace else "Matrix element"
    return _with_estimate(report, title, qb.estimate(quantity, args.precision, **request), problem)


def count(args: Namespace) -> Report:
    """How many eigenvalues lie in the region."""
    problem = Projector(args)
    found = qb.count_eigenvalues(problem.matrices[0], problem.region, **_keywords(problem))
    return _with_estimate(Report(), "Eigenvalues in the region", found, problem)


def eigenvalue(args: Namespace) -> Report:
    """The one eigenvalue in the region."""
    problem = Eigenstate(args)
    start = inputs.as_preparation(problem.start, problem.size)
    keywords: Keywords = _keywords(problem) | fields_of(args, "precision real")
    found = qb.estimate_eigenvalue(problem.matrices[0], problem.region, start, **keywords)
    return _with_estimate(Report(), "Eigenvalue", found, problem)


def _keywords(problem: Projector) -> Keywords:
    args = problem.args
    given = fields_of(args, f"confidence {_RUNNING}") | {"e": problem.mass}
    return {**given, **args.keywords, "method": tuple(args.method), "promise": problem.promise}


def _fields(found: qb.Estimate | qb.Resources) -> dict[str, object]:
    return {item.name: getattr(found, item.name) for item in fields(found) if item.name != "probes"}


def _with_estimate(report: Report, title: str, found: qb.Estimate, problem: Problem) -> Report:
    record = str(found.record) if found.record else None
    report.fields["promise"] = problem.promise
    report.fields["estimate"] = _fields(found) | {
        "record": record,
        "covers_noise": found.covers_noise,
    }
    report.paragraphs.append(f"{title}{promises.caveat(problem.promise)}: {found}")
    report.wrote(record=record)
    return report
