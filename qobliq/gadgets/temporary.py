"""Values that live on work wires for a while. Their ANDs are erased for free."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from qobliq.ir.builder import Builder
from qobliq.ir.ops import Op, inverted


def cx(control: int, target: int) -> Op:
    """A CX that no outer control reaches."""
    return Op("x", (target,), (control,), bare=True)


@contextmanager
def temporarily(b: Builder, ops: Sequence[Op]) -> Iterator[None]:
    """Emit the bare `ops` on entry, and undo them on exit."""
    b.ops += ops
    yield
    b.ops += inverted(ops)
