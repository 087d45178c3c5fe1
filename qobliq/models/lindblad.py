"""The generator of a Lindblad master equation, on a density matrix with its columns stacked."""

import math
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
import scipy.sparse
from qiskit.quantum_info import SparsePauliOp

from qobliq import checks, limits
from qobliq.algebra.node import qubits_for
from qobliq.errors import InputError
from qobliq.oracles.inputs import MatrixLike, is_structured
from qobliq.oracles.pauli import as_pauli_sum, is_pauli_sum
from qobliq.oracles.sparse import stored_entries

Operator: TypeAlias = SparsePauliOp | scipy.sparse.csr_array
Jumps: TypeAlias = Sequence[MatrixLike] | MatrixLike

_CANCELLED = 4e-16  # a coefficient this small beside the largest is rounding


def liouvillian(
    h: MatrixLike | None, c_ops: Jumps = ()
) -> SparsePauliOp | np.ndarray | scipy.sparse.csr_array:
    """The matrix of ρ ↦ −i[H, ρ] + Σ (CρC† − {C†C, ρ}/2), with ρ[i, j] at index i + j·d.

    That stacks the columns of ρ, as QuTiP does, so ρ's row index is on the low qubits.

    Args:
        h: The Hamiltonian, or None for none.
        c_ops: The jump operators C, each times the square root of its rate.

    Returns:
        A Pauli sum on twice the qubits, if every operator is a Pauli sum. Otherwise an array, which
        is sparse beyond `limits.MAX_DIMENSION` rows.
    """
    return generator(*open_system(h, c_ops))


def open_system(
    h: MatrixLike | None, c_ops: Jumps, least_size: int = 1
) -> tuple[Operator, list[Operator]]:
    """H and the jump operators, checked, and all of one kind and one size."""
    is_list = isinstance(c_ops, Sequence) or getattr(c_ops, "ndim", 2) == 3
    jumps = list(c_ops) if is_list else [] if c_ops is None else [c_ops]  # type: ignore[arg-type]
    given = ({} if h is None else {"h": h}) | {f"c_ops[{k}]": c for k, c in enumerate(jumps)}
    if not given:
        raise InputError("the model has no operator; give h or c_ops")
    size = max(least_size, *(size_of(as_operator(value, name)) for name, value in given.items()))
    operators = [as_operator(value, name, size) for name, value in given.items()]
    if not all(isinstance(operator, SparsePauliOp) for operator in operators):
        operators = [_entries(operator) for operator in operators]
    hamiltonian, *rest = [0 * operators[0], *operators] if h is None else operators
    if _largest(hamiltonian - hamiltonian.transpose().conjugate()) > 1e-12 * _largest(hamiltonian):
        raise InputError("h must be Hermitian; put gain and loss into c_ops")
    return hamiltonian, rest


def as_operator(value: object, name: str, size: int | None = None) -> Operator:
    """A square operator. OpenFermion's does not know its width, and is widened to `size`."""
    operator: Operator
    if is_pauli_sum(value):
        operator = as_pauli_sum(value)
        idle = qubits_for(size or 1) - operator.num_qubits
        if idle > 0 and checks.is_from(value, "openfermion", "QubitOperator"):
            operator = operator.expand(SparsePauliOp("I" * idle))
    elif is_structured(value) or getattr(value, "issuper", False):
        raise InputError(f"{name} must be an operator on states; give its entries or a Pauli sum")
    else:
        plain = checks.entries_of(value)
        if isinstance(plain, checks.Sparse):
            operator = scipy.sparse.csr_array(stored_entries(checks.as_coordinates(plain)))
        else:
            operator = scipy.sparse.csr_array(checks.dense_matrix(plain, name))
        checks.require_square(operator.shape, name)
    if size not in (None, size_of(operator)):
        raise InputError(
            f"{name} has dimension {size_of(operator):,} and another operator has {size:,}; "
            "write each on the whole system"
        )
    return operator


def size_of(operator: Operator) -> int:
    """The dimension of the space that it acts on."""
    return 2**operator.num_qubits if isinstance(operator, SparsePauliOp) else operator.shape[0]


def _entries(operator: Operator) -> scipy.sparse.csr_array:
    if not isinstance(operator, SparsePauliOp):
        return operator
    _require_room(size_of(operator) * len(operator))
    return scipy.sparse.csr_array(operator.to_matrix(sparse=True))


def generator(
    h: Operator, jumps: Sequence[Operator]
) -> SparsePauliOp | np.ndarray | scipy.sparse.csr_array:
    """I⊗K + K̄⊗I + Σ C̄⊗C, with K = −iH − ΣC†C/2, since vec(AρB) = (Bᵀ⊗A)·vec(ρ)."""
    size = size_of(h)
    drift = sum((-0.5 * (c.transpose().conjugate() @ c) for c in jumps), -1j * h)
    if isinstance(drift, SparsePauliOp):
        one = SparsePauliOp("I" * drift.num_qubits)
        terms = [one.tensor(drift), drift.conjugate().tensor(one)]
        terms += [c.conjugate().tensor(c) for c in map(SparsePauliOp, jumps)]
        whole = SparsePauliOp.sum(terms)
        return whole.simplify(atol=_CANCELLED * _largest(whole), rtol=0)
    _require_room(2 * size * drift.nnz + sum(c.nnz**2 for c in jumps))
    total = sum(
        (scipy.sparse.kron(c.conjugate(), c, format="csr") for c in jumps),
        scipy.sparse.kronsum(drift, drift.conjugate(), format="csr"),
    )
    return total.toarray() if size <= math.isqrt(limits.MAX_DIMENSION) else total


def _largest(operator: Operator) -> float:
    if isinstance(operator, SparsePauliOp):
        return float(np.abs(operator.simplify(atol=0, rtol=0).coeffs).max())
    return float(np.abs(operator.data).max(initial=0))


def _require_room(count: int) -> None:
    remedy = "give every operator as a Pauli sum"
    limits.require_at_most(count, "MAX_SPARSE_ENTRIES", "the number of entries", remedy)
