"""Operators and states from the files and values that the arguments name."""

import os
import re
from argparse import ArgumentTypeError, Namespace
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.quantum_info import SparsePauliOp

import qobliq as qb
from qobliq import checks, limits
from qobliq.algebra.node import qubits_for
from qobliq.algorithms.input_matrix import Matrix, as_matrix
from qobliq.cli import values
from qobliq.cli.sources import locate
from qobliq.errors import InputError
from qobliq.io import load_operator


def _load(argument: str, args: Namespace, variable: str | None = None) -> Any:
    path, attached = locate(argument)
    if attached and variable:
        raise InputError(f"{argument} already names a variable; leave out --variable")
    return load_operator(
        path,
        variable=attached or variable,
        header={0: False, 1: True}.get(args.header, args.header),
        index={"yes": True, "no": False}.get(args.index),
        decimal={"point": ".", "comma": ","}.get(args.decimal),
    )


def operators(args: Namespace) -> list[Matrix]:
    """The problem's matrices in order, and last the cross term if there is one."""
    names = [*args.files, *filter(None, [getattr(args, "cross", None)])]
    # Once each, since a circuit is slow to read.
    read = {
        name: _load(name, args, getattr(args, "variable", None)) for name in dict.fromkeys(names)
    }
    loaded = [read[name] for name in names]
    places = [k for k, item in enumerate(loaded) if isinstance(item, QuantumCircuit)]
    if places and not args.system_qubits:
        raise InputError(
            f"{names[places[0]]} is a circuit; give --system-qubits, how many of its qubits "
            "carry the matrix, and --alpha, its normalisation"
        )
    widths = _for_each(args.system_qubits, len(places), "--system-qubits")
    alphas = _for_each(args.alpha, len(places), "--alpha")
    for k, width, alpha in zip(places, widths, alphas, strict=True):
        loaded[k] = qb.from_circuit(loaded[k], width, alpha)
    return [as_matrix(item, name) for item, name in zip(loaded, names, strict=True)]


def _for_each(given: list[Any] | None, circuits: int, flag: str) -> list[Any]:
    if given is None:
        return [1] * circuits
    if not circuits:
        raise InputError(f"{flag} describes a circuit, and no input is one; leave it out")
    if len(given) not in (1, circuits):
        raise InputError(f"give {flag} once, or once for each circuit (there are {circuits})")
    return given * (circuits // len(given))


def state(argument: str, size: int, args: Namespace) -> int | np.ndarray | QuantumCircuit:
    """What --state names: a basis index, a unit vector, or a circuit that prepares one."""
    if re.fullmatch(r"-?\d{1,400}", argument):
        if not 0 <= int(argument) < size:
            raise InputError(f"--state {argument} is no basis index; give 0 to {size - 1}")
        return int(argument)
    if "," in argument and not os.path.exists(locate(argument)[0]):
        try:
            return checks.unit_vector(values.numbers(argument), size, "--state")
        except ArgumentTypeError as error:
            raise InputError(f"--state names no file, and {error}") from None
    loaded = _load(argument, args)
    if isinstance(loaded, SparsePauliOp):
        raise InputError(f"{argument} is a Pauli sum; give --state a vector or a circuit")
    if not isinstance(loaded, QuantumCircuit):
        return checks.unit_vector(loaded, size, "--state")
    if loaded.num_qubits != (width := qubits_for(size)):
        raise InputError(f"{argument} must act on {width} qubits, but has {loaded.num_qubits}")
    return loaded


def as_preparation(given: Any, size: int) -> Any:
    """A basis index as a circuit, since its vector may be too long to write down."""
    if not isinstance(given, int):
        return given
    circuit = QuantumCircuit(qubits_for(size))
    for qubit in range(circuit.num_qubits):
        if given >> qubit & 1:
            circuit.x(qubit)
    return circuit


def as_vector(given: Any, size: int) -> np.ndarray:
    """The amplitudes of what `state` returned. None stands for a seeded random state."""
    remedy = "count the circuit with qobliq.resources"
    limits.require_memory(64.0 * min(size, 2**500), "a state of this size", remedy)
    if given is None:
        return checks.unit_vector(np.random.default_rng(0).normal(size=(size, 2)) @ [1, 1j], size)
    if isinstance(given, int):
        return np.eye(1, size, given, dtype=complex)[0]
    if not isinstance(given, QuantumCircuit):
        return given
    zero = as_vector(0, 2**given.num_qubits)
    vector = qb.simulate(qb.from_circuit(given, given.num_qubits), zero)
    if np.linalg.norm(vector[size:]) > 1e-9:
        raise InputError(
            f"the circuit of --state puts amplitude beyond index {size - 1}; remove it"
        )
    return vector[:size]
