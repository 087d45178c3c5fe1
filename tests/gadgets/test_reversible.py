"""Lookups, samplers and arithmetic, on basis states at small and at full size."""

import math
from collections import Counter

import numpy as np
import pytest

from qobliq.gadgets.arithmetic import add, carry, flip_in_range, increment
from qobliq.gadgets.lookup import Lookup
from qobliq.gadgets.sampling import Sampler
from qobliq.ir.flatten import flatten
from qobliq.ir.gadget import Recipe
from qobliq.ir.ops import Op, Style
from qobliq.ir.tally import tally
from tests.reversible import run, to_bits, to_numbers

STYLE = Style("clifford_t")


def counts_of(write, num_qubits):
    return tally(Recipe("test", num_qubits, write), STYLE, lambda op: op.kind)


def random_bits(width, samples=200):
    return np.random.default_rng(width).random((width, samples)) < 0.5


@pytest.mark.parametrize("width", [1, 2, 3, 40, 70])
def test_an_adder_and_a_comparison_take_one_and_a_bit(width):
    def write(b):
        x, y = b.qubits[:width], b.qubits[width:-1]
        with carry(b, x, y) as overflows:
            b.x(b.qubits[-1], [overflows])
        add(b, x, y)

    start = random_bits(2 * width + 1)
    start[-1] = False
    end, _ = run(write, start)
    x, y = to_numbers(start[:width]), to_numbers(start[width:-1])
    assert to_numbers([*end[:width], end[-1]]) == [a + b for a, b in zip(x, y, strict=True)]
    assert to_numbers(end[width:-1]) == y
    assert counts_of(write, len(start))[0]["and"] == 2 * width - 1


def test_a_long_increment():
    values = [2**k - 1 for k in range(61)]
    end, _ = run(lambda b: increment(b, b.qubits), to_bits(values, 60))
    assert to_numbers(end) == [(value + 1) % 2**60 for value in values]


def test_every_range_of_four_bits():
    for start, stop in np.ndindex(17, 17):

        def write(b, span=(start, stop)):
            flip_in_range(b, b.qubits[4], b.qubits[:4], *span)

        end, _ = run(write, to_bits(range(16), 5))
        assert end[4].tolist() == [start <= k < stop for k in range(16)]


@pytest.mark.parametrize("held", [False, True])
@pytest.mark.parametrize("spare", [0, 40, 90, math.inf])
@pytest.mark.parametrize(("size", "bits"), [(1, 2), (2, 1), (5, 3), (37, 4), (600, 12)])
def test_a_lookup_reads_every_address_under_controls(size, bits, spare, held):
    table = np.random.default_rng(size).random((bits, size)) < 0.5
    lookup, width = Lookup(table, spare, held=held), (size - 1).bit_length()

    def write(b):
        controls, address, out = b.qubits[:2], b.qubits[2:-bits], b.qubits[-bits:]
        if not held:
            lookup.apply(b, address, [Op("x", (wire,)) for wire in out], controls)
            return
        with lookup.loaded(b, address, controls) as data:
            for source, target in zip(data, out, strict=True):
                b.x(target, [source])

    index = np.arange(2 ** (width + 2))
    expected = np.pad(table, ((0, 0), (0, 2**width - size)))[:, index >> 2] & (index % 4 == 3)
    for inverse in (False, True):
        end, _ = run(write, to_bits(index, 2 + width + bits), inverse=inverse)
        assert np.array_equal(end[-bits:], expected)
    counts, total = counts_of(write, 2 + width + bits)
    assert abs(counts["and"] - lookup.ands) <= 4 + 2 * width
    assert total - 2 - width - bits * (1 + held) <= max(spare, 1) + width + 2
    assert counts == Counter(op.kind for op in flatten(Recipe("t", len(end), write), STYLE))


def test_a_wide_lookup_costs_a_square_root():
    table = np.random.default_rng(0).random((32, 4096)) < 0.5
    assert Lookup(table).ands <= 1.1 * math.sqrt(2 * table.size)
    assert Lookup(table, spare=0).ands == 2 * 4095


@pytest.mark.parametrize(
    "counts",
    [[1], [8], [1, 1], [5, 0, 3], [5] * 50 + [6], [1, 2, 8189], [3000, 1000, 4000, 96, 96]],
)
def test_a_sampler_gives_each_label_its_count(counts):
    labels = np.random.default_rng(0).permutation(64)[: len(counts)]
    sampler = Sampler(np.array(counts), labels, 6)

    def write(b):
        with sampler.drawn(b, b.qubits[:-6]) as label:
            for source, target in zip(label, b.qubits[-6:], strict=True):
                b.x(target, [source])

    end, _ = run(write, to_bits(range(sum(counts)), sampler.num_qubits + 6))
    drawn = to_numbers(end[-6:])
    assert Counter(drawn) == Counter(dict(zip(labels, counts, strict=True)))
    assert drawn == [label for start, stop, label in sampler.runs() for _ in range(start, stop)]
