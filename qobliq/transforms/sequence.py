"""The singular value transformation, and its emulation."""

from collections.abc import Callable
from contextlib import nullcontext
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

from qobliq import limits
from qobliq.algebra import emulation
from qobliq.algebra.node import BlockEncoding, Part
from qobliq.errors import EPS, RESOURCES, Keyword
from qobliq.gadgets.phase import alternate
from qobliq.ir.builder import Builder
from qobliq.progress import track
from qobliq.qsp.chebyshev import Polynomial, evaluate, sequence_rounding
from qobliq.transforms.chain_recurrence import LARGEST_BLOCK, ChainRecurrence
from qobliq.transforms.system_actions import ContourAction
from qobliq.transforms.systems import ChainSystem, ContourSystem

_CALL_OVERHEAD = 2e4  # nanoseconds of Python in one step
_SLOWDOWN = 4  # of a step, by its temporary arrays


def transform_matrix(
    matrix: np.ndarray, function: Callable[[np.ndarray], np.ndarray], odd: bool
) -> np.ndarray:
    """W·f(Σ)·V† if `odd`, else V·f(Σ)·V† over all columns, for matrix = W·Σ·V†."""
    left, values, right = np.linalg.svd(matrix, full_matrices=not odd)
    if odd:
        return (left * function(values)) @ right
    return (right.conj().T * function(np.pad(values, (0, len(right) - len(values))))) @ right


class Transform(BlockEncoding):
    """alpha·P(child/child.alpha) on singular values, of the child's adjoint if `adjoint`.

    An odd P keeps the shape; an even one gives a square matrix on the columns.
    """

    def __init__(
        self,
        name: str,
        child: BlockEncoding,
        polynomial: Polynomial,
        alpha: float,
        bound: float,
        *,
        adjoint: bool = False,
    ) -> None:
        rows, cols = child.shape[:: -1 if adjoint else 1]
        super().__init__(
            name,
            (rows if polynomial.degree % 2 else cols, cols),
            alpha,
            child.num_qubits + 1,
            [Part(child, polynomial.degree)],
            bound=bound,
            rounding=sequence_rounding(polynomial.degree, 0.0),
            degree=polynomial.degree,
        )
        self._child, self.polynomial, self.of_adjoint = child, polynomial, adjoint

    def build(self, b: Builder) -> None:
        child, polynomial = self._child, self.polynomial
        alternate(
            b,
            child.gadget,
            child.num_system_qubits,
            polynomial.degree,
            lambda: polynomial.solution.phases,
            adjoint=self.of_adjoint,
            hoist=child.hoistable,
        )

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        child, degree = self._child, self.polynomial.degree
        emulation.form_small_blocks(child)
        size, chain = max(child.shape), _chain_recurrence(child, degree * x.shape[1])
        step = chain.effort() if chain else _SLOWDOWN * emulation.effort(child)
        by_recurrence = degree * (_CALL_OVERHEAD + x.shape[1] * step)
        by_svd = 2.0 * size**3 + size * emulation.effort(child)
        if size > 2 * limits.MAX_DIMENSION:
            by_svd = np.inf
        emulation.require_time(
            min(by_recurrence, by_svd),
            "the emulator's work",
            (
                "pass one ",
                Keyword("state", ...),
                ", raise ",
                EPS,
                ", or count the circuit with ",
                RESOURCES,
            ),
        )
        coefficients = self.polynomial.solution.realised
        if by_svd < by_recurrence:
            block = (
                emulation.block_of(child).conj().T if self.of_adjoint else emulation.block_of(child)
            )
            whole = transform_matrix(block, lambda s: evaluate(coefficients, s), degree % 2 == 1)
            return (whole.conj().T if adjoint else whole) @ x
        first = self.of_adjoint != (adjoint and degree % 2 == 1)
        # Waking BLAS threads for each small product stalls when the cores are shared.
        many_short_steps = degree > 1000 and (chain or by_recurrence < 1e6 * degree)
        with threadpool_limits(1, "blas") if many_short_steps else nullcontext():
            if chain:
                return chain.sum(coefficients, x, first)
            if isinstance(child, ContourSystem):
                action = ContourAction(child.oracle, child.contour, child.scales)
                y = _chebyshev_sum(action.apply, coefficients, action.turned(x + 0j, False), first)
                return action.turned(y, True)
            return _chebyshev_sum(partial(emulation.apply, child), coefficients, x, first)

    def ideal(self) -> np.ndarray:
        coefficients = self.polynomial.coefficients()
        return self.alpha * transform_matrix(
            self._child.ideal() / self._child.alpha,
            lambda values: evaluate(coefficients, values),
            self.polynomial.degree % 2 == 1,
        )


def _chain_recurrence(child: BlockEncoding, products: int) -> ChainRecurrence | None:
    """The quicker recurrence of a chain, where this many products repay setting it up."""
    if not isinstance(child, ChainSystem):
        return None
    size, n = child.oracle.shape[0], child.chain.n
    if size > LARGEST_BLOCK or n * products < 100 * size:
        return None
    return ChainRecurrence(child.oracle, child.chain, child.scales)


def _chebyshev_sum(
    apply: Callable[[np.ndarray, bool], np.ndarray],
    coefficients: np.ndarray,
    x: np.ndarray,
    first_adjoint: bool,
) -> np.ndarray:
    """Σ cₖTₖ·x by the three-term recurrence, taking the operator and its adjoint in turn."""
    degree = len(coefficients) - 1
    if degree == 0:
        return coefficients[0] * x
    previous, current = x, apply(x, first_adjoint)
    total = coefficients[1] * current if degree % 2 else coefficients[0] * x
    for k in track(range(2, degree + 1), "emulating"):
        following = 2 * apply(current, first_adjoint != (k % 2 == 0))
        following -= previous
        previous, current = current, following
        if (degree - k) % 2 == 0:
            total += coefficients[k] * current
    return total
