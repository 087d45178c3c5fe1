"""What goes into planning, and the frozen `Plan` that comes out."""

from __future__ import annotations

import math
from dataclasses import astuple, dataclass, field, replace
from typing import Any

import numpy as np

from qobliq import checks
from qobliq.errors import EPS, InputError, Keyword, PrecisionError
from qobliq.spectral.layouts import Chain, Contour

METHODS = ("tuned", "dalzell-su", "standard")
OBJECTIVES = ("cost", "queries", "gates")
DEFAULT_EPS = 1e-3


@dataclass(frozen=True)
class PlanOptions:
    """The accuracy asked for, and what an expert has fixed."""

    eps: float
    method: str = "tuned"
    n: int | None = None
    t: float | None = None
    degree: int | None = None
    max_alpha: float | None = None
    objective: str = "cost"
    strict: bool = True
    """Whether `eps` must be met. It is only a guide if n or the degree is fixed without it."""
    rtol: float | None = None
    balanced: bool = True

    @classmethod
    def checked(cls, eps: Any, rtol: Any, method: Any, **expert: Any) -> PlanOptions:
        """The options that a user's keywords make."""
        if eps is not None and rtol is not None:
            raise InputError("give ", EPS, " or ", Keyword("rtol"), ", not both")
        given = {name: value for name, value in expert.items() if value is not None}
        checks.one_of(given.get("objective", "cost"), "objective", OBJECTIVES)
        for name in given.keys() - {"objective"}:
            check = checks.whole_number if name in ("n", "degree") else checks.positive_number
            given[name] = check(given[name], name)
        n = given.get("n", 2)
        if not 2 <= n <= 2**48 or n & (n - 1):
            raise InputError(Keyword("n"), f" must be a power of two from 2 to 2**48, not {n}")
        if not 1e-12 <= given.get("t", 1) <= 1:
            raise InputError(Keyword("t"), f" must lie between 1e-12 and 1, not {given['t']}")
        if given.get("degree", 1) % 2 == 0:
            raise InputError(Keyword("degree"), f" must be odd; use {given['degree'] + 1}")
        return cls(
            DEFAULT_EPS if eps is None else checks.positive_number(eps, "eps"),
            checks.one_of(method, "method", METHODS),
            strict=eps is not None or rtol is not None or not {"n", "degree"} & set(given),
            rtol=None if rtol is None else checks.positive_number(rtol, "rtol"),
            **given,
        )

    def absolute(self, result_norm: float | None) -> PlanOptions:
        """These options with `rtol` turned into `eps`; None means that the norm is not known."""
        if self.rtol is None:
            return self
        if result_norm is None:
            raise InputError(
                Keyword("rtol"), " needs the matrices to be known; with a promise, give ", EPS
            )
        if not result_norm > 0:
            raise PrecisionError(
                "the result is zero, so ", Keyword("rtol"), " means nothing; give ", EPS
            )
        return replace(self, eps=self.rtol * result_norm, rtol=None)

    @property
    def balances(self) -> bool:
        """Whether an equation's off-diagonal blocks may be rescaled."""
        return self.balanced and self.method == "tuned"

    def fixed_t(self, n: int) -> float | None:
        """t₁ = t₂, unless the planner is to choose."""
        return self.t or {"tuned": None, "dalzell-su": n**-0.5, "standard": 1.0}[self.method]


@dataclass(frozen=True, eq=False)
class OracleFacts:
    """What the planner may know of the oracle.

    `alpha` is None for a plain matrix, which qobliq then encodes itself, shifted if that is
    cheaper. With `weights` the oracle is a pair [D/weights₀, −N/weights₁], and under a promise
    `pair_floor` bounds the size of [D, N] from below.
    """

    matrix: np.ndarray | None
    alpha: float | None
    error: float = 0.0
    rounding: float = 0.0
    weights: tuple[float, float] | None = None
    pair_floor: float = 1.0


@dataclass(frozen=True)
class OracleForm:
    """How the oracle is to be formed: (A − shift·I)/alpha, its off-diagonal blocks balanced."""

    alpha: float
    shift: complex = 0
    balance: float = 1.0


@dataclass(frozen=True)
class ErrorBudget:
    """Where the error goes, in the result's own units."""

    discretization: float
    polynomial: float
    input: float
    rounding: float

    @property
    def total(self) -> float:
        """The bound on the error."""
        return sum(astuple(self))


@dataclass(frozen=True)
class Plan:
    """The numbers of one inversion of K = T₁·L·T₂.

    Attributes:
        method: "tuned", "dalzell-su" or "standard".
        t1, t2: The scalings of node 0's row and column.
        kappa: A certified bound on ‖K⁻¹‖ for K scaled to a normalisation of 1.
        degree: The degree of the inversion polynomial: the uses of K.
        alpha: The result's normalisation.
        budget: Where the error goes.
        system: The chain or the contour.
        input: How the oracle is formed.
    """

    method: str
    t1: float
    t2: float
    kappa: float
    degree: int
    alpha: float
    budget: ErrorBudget
    system: Chain | Contour = field(repr=False)
    input: OracleForm = field(repr=False)

    @property
    def n(self) -> int:
        """The number of nodes."""
        return self.system.n

    @property
    def t(self) -> float:
        """√(t₁t₂)."""
        return math.sqrt(self.t1 * self.t2)

    @property
    def error(self) -> float:
        """The bound on the error."""
        return self.budget.total

    @property
    def weight(self) -> float:
        """The result is this times the corner of K⁻¹."""
        return self.system.gain * self.t1 * self.t2 / self.input.balance

    def __str__(self) -> str:
        kind = f"{self.system.closure} chain" if isinstance(self.system, Chain) else "contour"
        parts = ", ".join(f"{name} {value:.2g}" for name, value in vars(self.budget).items())
        return (
            f"{self.method} plan on a {kind}: n = {self.n:,}, t1 = {self.t1:.4g}, "
            f"t2 = {self.t2:.4g}, kappa = {self.kappa:.5g}, degree = {self.degree:,}, "
            f"alpha = {self.alpha:.4g}\nerror {self.error:.3g}: {parts}"
        )
