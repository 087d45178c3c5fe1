"""A small model of a large problem, on which the search over the pencil stays affordable."""

from dataclasses import replace

import numpy as np
from scipy.linalg import lapack

from qobliq.planning.facts import TableFacts
from qobliq.planning.known.chain import KnownChains
from qobliq.planning.problem import SubspaceProblem
from qobliq.spectral.schur import split

_MODES_A_SIDE = 12


def small_model(family: KnownChains) -> KnownChains:
    """The projector of the same input, restricted to the modes that decide its cost."""
    problem, modes = family.problem, family.modes()
    facts = problem.facts.balanced(family.balance)
    a, e = facts.entries()
    sides = ((modes.inside, modes.on_inside), (modes.outside, modes.on_outside))
    right = left = np.linalg.qr(np.hstack([basis @ _telling(step) for basis, step in sides]))[0]
    if e is not None:
        images = np.hstack([m @ right / (np.abs(m).max() or 1) for m in (a, e)])
        left = np.linalg.svd(images, full_matrices=False)[0][:, : right.shape[1]]

    def restricted(table: TableFacts) -> TableFacts:
        assert table.entries is not None
        alphas = None if table.alphas is None else np.array([[table.alpha]])
        return TableFacts(left.conj().T @ table.entries @ right, alphas)

    small = replace(
        facts, a=restricted(facts.a), e=facts.e and restricted(facts.e), sizes=(right.shape[1],)
    )
    whole, part = (f.formed(family.mobius, family.shift, 1, 1).scale for f in (facts, small))
    small = replace(small, stretch=max(1.0, whole / part))
    splitting = split(small.entries()[0], problem.region, small.entries()[1], check=False)
    model = SubspaceProblem(small, problem.region, splitting, splitting.projector)
    relative = family.options.eps / max(problem.result_norm, family.options.eps)
    return replace(
        family,
        problem=model,
        options=replace(family.options, eps=relative * max(model.result_norm, 1), max_alpha=None),
        closure="ring" if family.closure == "ring" else "jump",
        free=tuple(name for name in family.free if name != "balance"),
        balance=1.0,
    )


def _telling(step: np.ndarray) -> np.ndarray:
    """A basis for the slowest mode, and others as far apart as can be in the disk's own metric."""
    rates = np.diag(step)
    if len(rates) <= _MODES_A_SIDE:
        return np.eye(len(rates))
    chosen, apart = np.zeros(len(rates), dtype=bool), np.abs(rates)
    for count in range(_MODES_A_SIDE):
        k = np.argmax(np.where(chosen, -1, apart))
        chosen[k] = True
        distance = np.abs((rates - rates[k]) / (1 - rates[k].conj() * rates))
        apart = np.minimum(apart, distance) if count else distance
    one = np.eye(len(rates), dtype=complex)
    return lapack.ztrsen(chosen, step, one, job="N")[1][:, :_MODES_A_SIDE]
