"""An equation's chain under a promise that holds the norms of its own recurrence."""

from qobliq.planning.options import PlanOptions
from qobliq.planning.problem import SubspaceProblem
from qobliq.planning.promise import Promise, Units
from qobliq.planning.promised.bounded import Bounded
from qobliq.planning.promised.resolvent_chain import ResolventChains
from qobliq.planning.trial import TrialSystem
from qobliq.spectral.mobius import Mobius
from qobliq.spectral.regions import HalfPlane, Region


def recurrence_of(region: Region, units: Units | None) -> Mobius:
    """The D and N to which those norms refer: a line's by Cayley's transform at the units' rate."""
    rate = units.rate if units else 1.0
    return Mobius.of(region, rate if isinstance(region, HalfPlane) else 0)


class OpenChains(ResolventChains):
    """The resolvent still sets the chain's length, and the three norms replace its other bounds."""

    def __init__(self, problem: SubspaceProblem, options: PlanOptions, promise: Promise) -> None:
        super().__init__(problem, options, promise, ring=False)
        self.num_parameters = 0

    def _mobius(self, slide: float) -> Mobius:
        return recurrence_of(self.problem.region, self.promise.units)

    def trial(self, parameters: tuple[float, ...], n: int | None) -> TrialSystem:
        loose, promise = super().trial(parameters, n), self.promise
        assert isinstance(loose, Bounded)
        bounds, scale = loose.bounds, loose.oracle.scale
        tight = bounds._replace(
            row=scale * promise.arrival_norm if promise.arrival_norm else bounds.row,
            column=promise.decay_norm or bounds.column,
            rest=scale * promise.half_line_norm if promise.half_line_norm else bounds.rest,
        )
        return Bounded(loose.system, loose.oracle, tight)
