"""Applies one of many operations, chosen by an index register."""

from collections.abc import Callable, Sequence

from qobliq.ir.builder import Builder
from qobliq.ir.ops import temporary_and


def select(
    b: Builder,
    index: Sequence[int],
    count: int,
    apply: Callable[[int, Sequence[int]], None],
    *,
    controls: Sequence[int] | None = None,
    exact: bool = False,
) -> None:
    """Call `apply(k, controls)` for each k < count, with controls that hold when `index` is k.

    With work qubits this is the unary iteration of Babbush et al. (2018): one AND a term. A value
    of `index` from `count` on selects one of the terms, or none if `exact`. The controls that
    `apply` gets include `controls`, which are by default the builder's own.
    """

    def descend(first: int, bits: int, controls: tuple[int, ...]) -> None:
        if first >= count:
            return
        if bits == 0:
            apply(first, controls)
            return
        wire, upper = index[bits - 1], first + 2 ** (bits - 1)
        if upper >= count and not exact:
            descend(first, bits - 1, controls)
        elif b.style.has_work and controls:
            with b.work(1) as branch:
                both = temporary_and(controls[0], wire, branch[0])
                with b.flipped([wire]):
                    b.emit(both)
                descend(first, bits - 1, branch)
                b.x(branch[0], controls)
                descend(upper, bits - 1, branch)
                b.emit(both.inverted())
        else:
            with b.flipped([wire]):
                descend(first, bits - 1, (*controls, wire))
            descend(upper, bits - 1, (*controls, wire))

    with b.bare(), b.conjunction(b.controls if controls is None else controls) as outer:
        descend(0, len(index), outer)
