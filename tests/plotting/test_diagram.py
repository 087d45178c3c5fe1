import numpy as np
import pytest

import qobliq as qb
from qobliq.plotting.levels import levels
from tests.support import gap_family


def texts(figure, gid=None):
    return [text.get_text() for text in figure.axes[0].texts if text.get_gid() == gid]


@pytest.mark.parametrize("degree", range(1, 8))
def test_the_rolled_up_loop_is_the_real_circuit(degree):
    encoding = qb.qsvt(np.diag([1, 0.5]), 0.5 * np.eye(degree + 1)[degree])
    (level,) = levels(encoding)
    first, last, times = level.repeat or (0, -1, 0)
    boxes = level.boxes[:first] + level.boxes[first : last + 1] * times + level.boxes[last + 1 :]
    circuit = encoding.circuit()
    while len(circuit.data) == 1:
        circuit = circuit.data[0].operation.definition
    names = {"projector_phase": "phase", "oracle_dg": "oracle†", "h": "H", "rz": "RZ"}
    assert [(box.label, box.targets) for box in boxes] == [
        (names.get(step.name, step.name), {circuit.find_bit(q).index for q in step.qubits})
        for step in circuit.data
    ]


def test_a_degree_too_large_to_build_takes_no_more_room():
    encoding = qb.eigenprojector(gap_family(1e-5), qb.Disk(), method="dalzell-su")
    figure = qb.plot.circuit(encoding)
    assert texts(figure, "box") == [
        *("H", "RZ", "K†", "phase", "K", "phase", "K†", "H"),
        *("scaling", "QFT†", "RY", "node_phases", "RZ", "oracle", "RY", "QFT", "scaling"),
    ]
    assert f"{encoding.plan.degree // 2:,} times, with new angles" in texts(figure)
    assert f"nodes ×{encoding.plan.n.bit_length() - 1}" in texts(figure, "wire")


@pytest.mark.parametrize(
    "build",
    [
        lambda: qb.prepare_eigenstate(gap_family(0.3), qb.Disk(), [1, 0], method="standard"),
        lambda: qb.solve_continuous_are([[0, 1], [0, 0]], [[0], [1]], np.eye(2), [[1]]),
        lambda: qb.solve_sylvester([[1]], [[2]], [[1]], method="dalzell-su").adjoint(),
        lambda: qb.eigenprojector(gap_family(0.5), qb.Rectangle(-0.3 - 1j, 1 + 1j)),
    ],
)
def test_wrappers_are_opened_down_to_the_linear_system(build):
    encoding = build()
    rows = levels(encoding)
    assert len(rows[0].roles) == encoding.num_qubits
    assert rows[-1].title.startswith("K:") and "QSVT" in rows[-2].title
    assert sum(box.kind == "child" for box in rows[-1].boxes) == 1
    assert len(texts(qb.plot.circuit(encoding), "box")) == sum(len(row.boxes) for row in rows)


def test_an_input_is_one_box_and_a_long_sum_is_cut():
    assert texts(qb.plot.circuit(qb.encode(np.eye(3))), "box") == ["oracle"]
    terms = [qb.encode([[k, 1], [0, 1]]) for k in range(40)]
    labels = texts(qb.plot.circuit(qb.linear_combination(np.ones(40), terms)), "box")
    assert len(labels) == 15 and labels[-5].endswith(" more")
