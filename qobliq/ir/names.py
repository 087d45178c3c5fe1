"""Gate names that Qiskit, Aer and OpenQASM 2 cannot take for something of their own."""

import re

from qiskit.circuit import library

_INSTRUCTIONS = {
    *library.get_standard_gate_name_mapping(),
    *("unitary", "diagonal", "multiplexer", "pauli", "qft", "clifford", "permutation"),
    *("linear_function", "initialize", "barrier", "kraus", "store", "box"),
    *("cu2", "superop", "roerror", "quantum_channel", "qerror_loc"),
    *("if_else", "switch_case", "for_loop", "while_loop", "break_loop", "continue_loop"),
    *("u0", "c3x", "c4x", "rc3x", "c3sqrtx"),  # in qelib1.inc
}
# OpenQASM 2 has one namespace for these and for gates. Qiskit escapes its other keywords.
_REGISTERS = {"system", "ancilla", "work", "q", "c", "meas"}
_FUNCTIONS = {"pi", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "ln", "sqrt"}


def _is_instruction(name: str) -> bool:
    return name in _INSTRUCTIONS or name.startswith(("mc", "save_", "set_"))


def safe_name(name: str) -> str:
    """What we call a user's circuit or gate."""
    if _is_instruction(name):
        return f"user_{name}"
    return "oracle" if re.fullmatch(r"circuit-[\d-]+", name) else name


def gate_name(name: str, num_controls: int = 0, inverse: bool = False) -> str:
    """A gadget's name in a circuit, such as `c_shift`, `c2_shift`, `shift_dg` or `system_gate`."""
    prefix = {0: "", 1: "c_"}.get(num_controls, f"c{num_controls}_")
    name = prefix + safe_name(name) + ("_dg" if inverse else "")
    return f"{name}_gate" if name in _REGISTERS or name in _FUNCTIONS else name
