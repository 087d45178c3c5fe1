"""The two circuits that read a quantity z = ⟨0|U|0⟩: the Hadamard test and phase estimation."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from qobliq import limits
from qobliq.algebra import emulation
from qobliq.algebra.ends import without_end_flags
from qobliq.algebra.node import BlockEncoding, Part, qubits_for
from qobliq.algebra.probe import Probe
from qobliq.errors import RESOURCES, Keyword
from qobliq.gadgets.arithmetic import AddConstant
from qobliq.gadgets.multiplexer import MultiplexedRotation, PrepareState
from qobliq.ir.builder import Builder
from qobliq.ir.flatten import evolve, flatten
from qobliq.ir.gadget import Gadget, Recipe
from qobliq.ir.ops import Op, Style, inverted
from qobliq.readout.windows import kaiser

_COUNTED_BITS = 16  # a longer window is counted as a generic state, with no angles worked out
_BYTES_PER_OUTCOME = 100


class HadamardTest(Probe):
    """Its qubit reads 0 with the chance (1 + Re z)/2, or (1 + Im z)/2 if `imaginary`."""

    def __init__(self, quantity: BlockEncoding, imaginary: bool) -> None:
        self._circuit = without_end_flags(quantity)
        super().__init__(
            "hadamard_test",
            (2, 2),
            1.0,
            1 + self._circuit.num_qubits,
            [Part(quantity)],
            bound=quantity.bound / quantity.alpha,
        )
        self.quantity, self.turn = quantity, -1j if imaginary else 1 + 0j

    def build(self, b: Builder) -> None:
        test, *wires = b.qubits
        with b.hadamard_frame([test]):
            b.call(self._circuit.gadget, wires, [test])
            b.rotate("p", cmath.phase(self.turn), test)

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        z = self.turn * emulation.block_of(self.quantity)[0, 0]
        block = np.array([[1 + z, 1 - z], [1 - z, 1 + z]]) / 2
        return np.asarray((block.conj() if adjoint else block) @ x)

    def part(self, amplitude: complex) -> float:
        """Re z or Im z."""
        return min(1.0, max(-1.0, (self.turn * amplitude).real))

    def distribution(self, amplitude: complex) -> np.ndarray:
        return (1 + self.part(amplitude) * np.array([1, -1])) / 2

    def reading(self, counts: dict[int, int]) -> float:
        return (counts.get(0, 0) - counts.get(1, 0)) / sum(counts.values())


class PhaseEstimation(Probe):
    """Finds φ, where cos φ is what the Hadamard test reads, from `length` − 1 uses of the test.

    The test and its inverse, with reflections between them, turn a plane by φ/2 at each use. A bit
    of the index j reverses a run of uses as long as its weight, so j gains the phase ±jφ, and no
    use needs a control. The index starts in a Kaiser window. `offset`, from [0, 1), shifts the
    grid of outcomes: if it is random, the error's distribution is the same for every φ.
    """

    def __init__(self, test: HadamardTest, length: int, beta: float, offset: float) -> None:
        self._test, self._length, self._beta, self._offset = test, length, beta, offset
        self._bits = qubits_for(length)
        self._size: int = 2**self._bits
        super().__init__(
            "phase_estimation",
            (self._size, self._size),
            1.0,
            self._bits + test.num_qubits,
            [Part(test, length - 1)],
            bound=(length - 1) * test.bound,
            rounding=4e-15 * self._bits,
        )
        # The top bit weighs less than its place, so that the weights add up to length − 1.
        self._weights = [2**bit for bit in range(self._bits - 1)] + [length - self._size // 2]

    def build(self, b: Builder) -> None:
        register, wires = b.qubits[: self._bits], b.qubits[self._bits :]
        index = register[::-1]
        steps = self._steps()
        # Each bit is prepared just before its run, the longest first, which keeps a simulation
        # narrow for most of the way.
        for bit, rotation in reversed(list(enumerate(self._window_gates(b.style)))):
            b.call(rotation, index[bit:])
            if bit < self._bits - 1:
                _reflect_start(b, wires, [index[bit]])
            if bit == 0:
                b.call(self._test.gadget, wires)
                b.rotate("p", math.pi, wires[0], [index[0]])
                continue
            for power, gadget in enumerate(steps):
                if self._weights[bit] >> (power + 1) & 1:
                    b.call(gadget, wires)
            _reflect_start(b, wires, [index[bit]])
        b.call(Recipe("read_phase", self._bits, self._read_phase), register)

    def _steps(self) -> list[Gadget]:
        """1, 2, 4, … steps of the walk, each of two uses."""

        def step(b: Builder) -> None:
            b.call(self._test.gadget, b.qubits)
            b.rotate("p", math.pi, b.qubits[0])
            b.call(self._test.gadget, b.qubits, inverse=True)
            _reflect_start(b, b.qubits, [])

        def twice(half: Gadget, count: int) -> Gadget:
            def write(b: Builder) -> None:
                for _ in range(2):
                    b.call(half, b.qubits)

            return Recipe(f"walk{count}", half.num_qubits, write)

        steps: list[Gadget] = [Recipe("walk", self._test.num_qubits, step)]
        for power in range(1, self._bits - 1):
            steps.append(twice(steps[-1], 2**power))
        return steps

    def _window(self) -> np.ndarray:
        remedy = ("raise ", Keyword("precision"), ", or price the estimate with ", RESOURCES)
        limits.require_memory(_BYTES_PER_OUTCOME * self._size, "the window", remedy)
        return kaiser(self._length, self._beta)

    def _window_gates(self, style: Style) -> list[Gadget]:
        """For each bit of the index, its rotation by the value of the higher bits."""
        if style.counting and self._bits > _COUNTED_BITS:
            return [_generic_rotation(self._bits - bit) for bit in range(self._bits)]
        half, window = self._size // 2, self._window()
        amplitudes = np.concatenate([window[:half], np.zeros(self._size - self._length)])
        prepare = PrepareState(np.concatenate([amplitudes, window[half:]]), self._bits)
        return [MultiplexedRotation("ry", angles) for angles in prepare.rotations]

    def _read_phase(self, b: Builder) -> None:
        """From the bits' weights to plain binary, then the offset and an inverse Fourier
        transform, which leaves the lowest bit of the outcome where the highest of the index was."""
        top, *lower = b.qubits
        if self._length < self._size:
            b.call(AddConstant(len(lower), self._length - self._size), lower[::-1], [top])
        for place, wire in enumerate(b.qubits):
            b.rotate("p", math.pi * self._offset / 2**place, wire)
        for place, wire in enumerate(b.qubits):
            b.hadamards([wire])
            for distance, other in enumerate(b.qubits[place + 1 :], start=1):
                b.rotate("p", -math.pi / 2**distance, wire, [other])

    def act(self, x: np.ndarray, adjoint: bool) -> np.ndarray:
        style, bits = Style("aer"), self._bits

        def prepare(b: Builder) -> None:
            for bit, rotation in reversed(list(enumerate(self._window_gates(style)))):
                b.call(rotation, b.qubits[::-1][bit:])

        first = flatten(Recipe("window", bits, prepare), style)
        last = flatten(Recipe("read_phase", bits, self._read_phase), style)
        values = np.arange(self._size)
        backward = sum(w * (values >> (bits - 1 - k) & 1) for k, w in enumerate(self._weights))
        turns = self._length - 1 - 2 * backward
        z = emulation.block_of(self._test.quantity)[0, 0]
        # The test's qubit must read 0, which has cos(turns·φ/2) where one use has cos(φ/2).
        sine = math.asin(math.sqrt((1 + self._test.part(z)) / 2))
        growth = turns * np.sinc(turns * sine / np.pi) / np.sinc(sine / np.pi)
        kept = ((-1.0) ** (turns // 2) * growth * (1 + self._test.turn * z) / 2)[:, None]
        if adjoint:
            return evolve(inverted(first), kept.conj() * evolve(inverted(last), x))
        return evolve(last, kept * evolve(first, x))

    def distribution(self, amplitude: complex) -> np.ndarray:
        phase, window = math.acos(self._test.part(amplitude)), self._window()
        places, shift = np.arange(self._length), math.tau * self._offset / self._size
        chances = sum(
            np.abs(np.fft.fft(window * np.exp(1j * (shift + turn) * places), self._size)) ** 2
            for turn in (phase, -phase)
        )
        return np.asarray(chances / np.sum(chances))

    def reading(self, counts: dict[int, int]) -> float:
        (outcome,) = counts
        return math.cos(math.tau * (outcome - self._offset) / self._size)


def _reflect_start(b: Builder, wires: Sequence[int], controls: Sequence[int]) -> None:
    """2|0⟩⟨0| − I."""
    b.phase(math.pi, controls)
    with b.flipped(wires):
        b.rotate("p", math.pi, wires[0], [*controls, *wires[1:]])


def _generic_rotation(num_qubits: int) -> Gadget:
    """Stands in, in a count, for a multiplexed rotation with no special angle."""

    def write(b: Builder) -> None:
        target, *select = b.qubits
        b.emit(Op("ry", (target,), angle=1.0, times=2 ** len(select)))
        if select:
            b.emit(Op("x", (target,), (select[0],), times=2 ** len(select)))

    return Recipe("mux_ry", num_qubits, write)
