"""`BlockEncoding`: the immutable tree that every input, operation and algorithm shares."""

from __future__ import annotations

import numbers
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from qiskit import QuantumCircuit, QuantumRegister

from qobliq import checks, limits
from qobliq.errors import InputError
from qobliq.gadgets.base import Gadget, Recipe
from qobliq.gadgets.ops import FORMS, Builder, Style
from qobliq.qsp.chebyshev import ROUNDING_CAP, require_buildable

_BYTES_PER_STEP = 2000
_DEEPEST = 60  # each level of the tree takes several frames of Python's stack


def qubits_for(size: int) -> int:
    """The qubits of a register that holds indices below `size`."""
    return max(1, (size - 1).bit_length())


class Part(NamedTuple):
    """A child, and how often the parent's circuit uses it."""

    encoding: BlockEncoding
    uses: int = 1


class BlockEncoding:
    """A circuit U with ‖alpha·U[:rows, :cols] − the matrix meant‖₂ ≤ error, global phase included.

    System qubits come first; the others start in, and are selected on, |0⟩. Combine encodings with
    `+`, `-`, `@`, a scalar `*` or `/`, `.adjoint()` and slices.

    Attributes:
        shape: (rows, cols) of the matrix, without padding.
        alpha: The normalisation.
        error: A bound on the error in the spectral norm, in the matrix's own units.
        queries: Uses of the input encodings, controlled and inverted ones too.
        preparation_queries: Uses of a start state's preparation.
        num_qubits: `num_system_qubits + num_ancillas`.
        children: The encodings that this one is made of.
        plan: The numbers that an algorithm chose, if it made this encoding.
    """

    # A subclass gives `_build`, `_act` and `_ideal`. Its block must never connect an index within
    # `shape` to one in the padding, so that whatever the padding holds stays out of every result.

    plan: Any = None
    _hoistable = False
    __array_ufunc__ = None  # lets `array @ encoding` reach our own operators

    def __init__(
        self,
        name: str,
        shape: tuple[int, int],
        alpha: float,
        num_qubits: int,
        parts: Sequence[Part] = (),
        *,
        bound: float = 0.0,
        rounding: float = 0.0,
        counts_as: str | None = None,
        degree: int = 0,
    ) -> None:
        """`bound` is the error in exact arithmetic, and `rounding` that of the node's own gates."""
        if not (1e-200 < alpha < 1e200 and bound < np.inf):
            raise InputError(f"{name} would have alpha = {alpha:g}; change the units of its inputs")
        self.name = name
        self.shape = (int(shape[0]), int(shape[1]))
        self.alpha = float(alpha)
        self.num_qubits = num_qubits
        self.num_system_qubits = qubits_for(max(self.shape))
        self.num_ancillas = num_qubits - self.num_system_qubits
        self.children = tuple(part.encoding for part in parts)
        self._parts = tuple(parts)
        self._bound = float(bound)
        inherited = sum(uses * child._rounding for child, uses in parts)
        self._rounding: float = min(rounding + inherited, ROUNDING_CAP)
        self.error = self._bound + self.alpha * self._rounding
        self._is_input = counts_as is not None
        self._uses: Counter[str] = Counter([counts_as] if counts_as else [])
        for child, uses in () if counts_as else parts:
            self._uses.update({kind: uses * count for kind, count in child._uses.items()})
        self.queries, self.preparation_queries = self._uses["input"], self._uses["preparation"]
        self._top_degree: int = max([degree, *(child._top_degree for child in self.children)])
        self._widest: int = max([*self.shape, *(child._widest for child in self.children)])
        self._depth: int = 1 + max([0, *(child._depth for child in self.children)])
        if self._depth > _DEEPEST:
            raise InputError(
                f"the encoding nests more than {_DEEPEST} operations; combine many terms at once "
                "with qobliq.linear_combination"
            )

    def circuit(self, form: str | None = None) -> QuantumCircuit:
        """The circuit, as nested, named gates. Every `form` gives the same unitary.

        `form` is "fourier", "node" or "shift": how the nodes of a circle or a line are shifted.
        """
        gate = self._gadget.variant(style=self._style("nested", form))
        circuit = QuantumCircuit(*self._registers(), name=self.name)
        node, body, wires = self, gate.definition, list(circuit.qubits)
        # A node that only wraps another composite one would show as a single box.
        while len(body) == 1 and len(node.children) == 1 and node.children[0].children:
            circuit.global_phase += body.global_phase
            wires = [wires[body.find_bit(qubit).index] for qubit in body[0].qubits]
            node, body = node.children[0], body[0].operation.definition
        circuit.compose(body, wires, inplace=True, copy=False)
        return circuit

    def adjoint(self) -> BlockEncoding:
        """The conjugate transpose."""
        return _algebra().adjoint(self)

    def __add__(self, other: Any) -> BlockEncoding:
        return _algebra().add(self, other, 1)

    def __radd__(self, other: Any) -> BlockEncoding:
        starts_sum = isinstance(other, int) and other == 0
        return self if starts_sum else _algebra().add(other, self, 1)

    def __sub__(self, other: Any) -> BlockEncoding:
        return _algebra().add(self, other, -1)

    def __rsub__(self, other: Any) -> BlockEncoding:
        return _algebra().add(other, self, -1)

    def __mul__(self, factor: Any) -> BlockEncoding:
        if not isinstance(factor, numbers.Number):
            raise InputError("* takes a number; use @ for a product and qobliq.kron for a tensor")
        return _algebra().linear_combination([factor], [self])

    __rmul__ = __mul__

    def __truediv__(self, divisor: Any) -> BlockEncoding:
        if not checks.finite_number(divisor, "the divisor"):
            raise InputError("the divisor is zero; divide by another number")
        return self * (1 / complex(divisor))

    def __neg__(self) -> BlockEncoding:
        return self * -1

    def __matmul__(self, other: Any) -> BlockEncoding:
        return _algebra().product(self, other)

    def __rmatmul__(self, other: Any) -> BlockEncoding:
        return _algebra().product(other, self)

    def __getitem__(self, index: Any) -> BlockEncoding:
        return _algebra().sub_block(self, index)

    def __repr__(self) -> str:
        return f"<BlockEncoding {self._summary()}>"

    def __str__(self) -> str:
        return "\n".join(self._tree("", ""))

    def _repr_html_(self) -> str:
        from qobliq.encodings.display import as_html

        return as_html(self)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in self.__dict__:
            raise AttributeError(f"a BlockEncoding is immutable, so {name} cannot be set")
        super().__setattr__(name, value)

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key not in ("_gadget", "_block")}

    def _summary(self) -> str:
        return (
            f"{self.name} {self.shape[0]}×{self.shape[1]}, alpha={self.alpha:.4g}, "
            f"error={self.error:.2g}, queries={self.queries:,}, qubits={self.num_qubits}"
        )

    def _tree(self, lead: str, indent: str, lines_left: int = 200) -> Iterator[str]:
        yield lead + self._summary()
        shown = self._parts[: min(12, lines_left)]
        for k, (child, uses) in enumerate(shown):
            last = k == len(self._parts) - 1
            branch = indent + ("└─ " if last else "├─ ") + (f"{uses:,} × " if uses != 1 else "")
            inner = indent + ("   " if last else "│  ")
            yield from child._tree(branch, inner, lines_left // len(shown))
        if len(shown) < len(self._parts):
            yield f"{indent}└─ … {len(self._parts) - len(shown)} more"

    def _style(self, name: str, form: str | None) -> Style:
        """The style in which to build this encoding, once it is clear that it can be built."""
        require_buildable(self._top_degree)
        limits.require_memory(
            _BYTES_PER_STEP * self._top_degree,
            f"a circuit of degree {self._top_degree:,}",
            "count it with qobliq.resources, or run it on the emulator",
        )
        return Style(name, form and checks.one_of(form, "form", FORMS))

    def _nodes(self) -> list[BlockEncoding]:
        """Every distinct node of the tree, the outermost first."""
        queue, seen = [self], {id(self)}
        for node in queue:
            for child in node.children:
                if id(child) not in seen:
                    seen.add(id(child))
                    queue.append(child)
        return queue

    def _registers(self) -> list[QuantumRegister]:
        sizes = {"system": self.num_system_qubits, "ancilla": self.num_ancillas}
        return [QuantumRegister(size, name) for name, size in sizes.items() if size]

    @cached_property
    def _gadget(self) -> Gadget:
        return Recipe(self.name, self.num_qubits, self._build)

    def _build(self, b: Builder) -> None:
        """Emit the circuit on `b.qubits`."""
        raise NotImplementedError

    def _wires(self, register: Sequence[int], spare: Sequence[int]) -> list[int]:
        """This encoding's wires within a parent's register and ancillas, which may be wider."""
        return [*register[: self.num_system_qubits], *spare[: self.num_ancillas]]

    def _act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        """The circuit's own block over alpha, or its adjoint, applied to the columns of `x`."""
        raise NotImplementedError

    def _ideal(self) -> np.ndarray:
        """The matrix meant, worked out classically: for planning, never for a gate or emulation."""
        raise NotImplementedError

    @property
    def _is_known(self) -> bool:
        """Whether `_ideal` is within reach."""
        small = max(self.shape) <= limits.MAX_DIMENSION
        return small and all(child._is_known for child in self.children)

    @cached_property
    def _block(self) -> np.ndarray:
        """The circuit's own block over alpha."""
        return self._act(np.eye(self.shape[1], dtype=complex), False)

    @property
    def _is_small(self) -> bool:
        """Whether a parent that applies this often should form its block once."""
        return max(self.shape) <= limits.MAX_DIMENSION // 2

    def _apply(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        """`_act`, through the formed block if there is one."""
        if "_block" not in self.__dict__:
            return self._act(x, adjoint)
        return (self._block.conj().T if adjoint else self._block) @ x

    def _form_blocks(self) -> None:
        """Get ready to be applied many times."""
        if self._is_small:
            _ = self._block
            return
        for child in self.children:
            child._form_blocks()

    def _effort(self) -> float:
        """About how many nanoseconds `_apply` takes for one column."""
        if "_block" in self.__dict__:
            return self.shape[0] * (1 + self.shape[1] / 8)
        return max(self.shape) + sum(uses * child._effort() for child, uses in self._parts)


def _algebra() -> Any:
    from qobliq.encodings import algebra  # it is built on this module

    return algebra
