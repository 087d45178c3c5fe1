"""The commands that compile one problem: project, eigenstate and the equations."""

from argparse import Namespace

import numpy as np

import qobliq as qb
from qobliq.atomic import write_atomically
from qobliq.cli.outputs import save_matrix
from qobliq.cli.problem import Problem
from qobliq.cli.report import Report, figure

_QUICK_SIZE = 256  # under a promise, a larger matrix is not decomposed just to print a norm


def compile_problem(args: Namespace) -> Report:
    """Plan it, and simulate, draw and export it as asked."""
    problem = Problem(args)
    encoding = problem.compile(args.method)
    is_simulated = any([args.simulate, args.engine, args.save, getattr(args, "state", None)])
    is_affordable = is_simulated or not problem.promise or problem.size <= _QUICK_SIZE
    exact = problem.reference if is_affordable else None
    report = problem.summary(encoding, None if exact is None else float(np.linalg.norm(exact, 2)))
    _describe_plan(problem, encoding.plan, report)
    report.fields["simulation"] = None

    # Files are written last, so that a refusal or Ctrl-C on the way leaves none of them.
    if plot := getattr(args, "plot", None):
        picture = qb.plot.spectrum(problem.matrices[0], problem.region, encoding)
    if is_simulated:
        from qobliq.cli.simulation import simulate  # only this needs Aer

        result = simulate(problem, encoding, args, report)
    program = args.qasm and qb.to_qasm3(encoding)
    if plot:
        qb.plot.save(picture, plot)
    if args.save:
        save_matrix(args.save, result)
    if args.qasm:
        write_atomically(args.qasm, program)
    report.wrote(qasm=args.qasm, save=args.save, plot=plot)
    return report


def _describe_plan(problem: Problem, plan: qb.Plan, report: Report) -> None:
    shares = [f"{name} {value:.2g}" for name, value in vars(plan.budget).items() if value]
    is_inner = problem.name == "eigenstate" or not np.isclose(plan.alpha, report.fields["alpha"])
    report.section(
        f"Plan{' of the projector within it' * is_inner} ({plan.method})",
        [
            ("nodes n", figure(plan.n)),
            ("scalings t1, t2", f"{plan.t1:.4g}, {plan.t2:.4g}"),
            ("kappa", figure(plan.kappa)),
            ("degree", figure(plan.degree)),
            ("error budget", ", ".join(shares)),
        ],
    )
