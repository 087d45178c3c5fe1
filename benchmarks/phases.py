"""Time to find QSP phases, against pyqsp, qsppack, nlft-qsp and Qrisp.

Run `python -m benchmarks.phases`. The polynomial is the approximation to 1/x that inversion uses,
at degree 8κ. Our time includes checking the phases; Qrisp's excludes its compilation.
"""

import contextlib
import importlib
import io
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import fft

from qobliq.qsp.peak import peak
from qobliq.qsp.solve import solve

DEGREES = (1_001, 10_001, 100_001, 1_000_001)

Job = Callable[[], object]


def inverse_polynomial(degree: int, height: float) -> np.ndarray:
    """(1 − T_m(y(x))/T_m(y(0)))/x with y = (1 + a² − 2x²)/(1 − a²), scaled to peak `height`."""
    edge, count = 8 / degree, (degree + 1) // 2
    x = np.cos(np.pi * (2 * np.arange(count) + 1) / (4 * count))
    angle = np.arcsin(np.sqrt((x**2 - edge**2) / (1 - edge**2) + 0j))
    ratio = np.cos(2 * count * angle).real / np.cosh(2 * count * np.arctanh(edge))
    coefficients = np.zeros(degree + 1)
    coefficients[1::2] = fft.dct((1 - ratio) / x, 4)
    return coefficients * (height / peak(coefficients))


def _pyqsp(coefficients: np.ndarray) -> Job:
    solver = importlib.import_module("pyqsp.sym_qsp_opt").newton_solver
    return partial(solver, coefficients[1::2], 1)


def _qsppack(coefficients: np.ndarray) -> Job:
    # Its nonlinear Fourier method, whose default grid is too coarse for these degrees.
    options = {"method": "NLFT", "N": 2 ** (8 * len(coefficients)).bit_length()}
    return partial(importlib.import_module("qsppack").solve, coefficients[1::2], 1, options)


def _nlft_qsp(coefficients: np.ndarray) -> Job:
    package = importlib.import_module("nlft_qsp")
    series = package.ChebyshevTExpansion(coefficients.tolist())
    return partial(package.ChebyshevQSPPhaseFactors.solve, series)


def _qrisp(coefficients: np.ndarray) -> Job:
    module = importlib.import_module("qrisp.algorithms.gqsp.gqsp_angles")
    jax = importlib.import_module("jax")
    compiled = jax.jit(module.qsp_angles).lower(coefficients).compile()
    return lambda: jax.block_until_ready(compiled(coefficients))


# How to set each peer up, and the power of the degree that its time grows with.
PEERS: dict[str, tuple[Callable[[np.ndarray], Job], int]] = {
    "pyqsp": (_pyqsp, 2),
    "qsppack": (_qsppack, 1),
    "nlft-qsp": (_nlft_qsp, 1),
    "Qrisp": (_qrisp, 2),
}
_PATIENCE = 25.0  # seconds; a peer that is expected to take longer is skipped


def _seconds(job: Job) -> float:
    """The best of up to seven runs, as many as start within two seconds."""
    times: list[float] = []
    while len(times) < 7 and sum(times) < 2:
        start = time.perf_counter()
        with contextlib.redirect_stdout(io.StringIO()):
            job()
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    """Print the table, in Markdown."""
    columns = ["Degree", "qobliq", "Error bound", "qobliq, peak 0.99", *PEERS, "Speed-up"]
    print("Seconds at peak 0.9. The speed-up is over the fastest peer that ran.\n")
    print("| " + " | ".join(columns) + " |\n" + "| ---: " * len(columns) + "|")
    last: dict[str, tuple[int, float]] = {}
    notes: dict[str, str] = {}
    for degree in DEGREES:
        coefficients = inverse_polynomial(degree, 0.9)
        ours = _seconds(partial(solve, coefficients))
        steep = _seconds(partial(solve, inverse_polynomial(degree, 0.99)))
        times = {}
        for name, (prepare, power) in PEERS.items():
            if name in last and name not in notes:
                expected = last[name][1] * (degree / last[name][0]) ** power
                if expected > _PATIENCE:
                    notes[name] = f"skipped from degree {degree:,} (about {expected:,.0f} s)"
            if name in notes:
                continue
            try:
                times[name] = _seconds(prepare(coefficients))
                last[name] = degree, times[name]
            except ImportError:
                notes[name] = "not installed"
        cells = [f"{degree:,}", f"{ours:.3g}", f"{solve(coefficients).deviation:.1e}"]
        cells += [f"{steep:.3g}", *(f"{times[n]:.3g}" if n in times else "–" for n in PEERS)]
        cells.append(f"{min(times.values()) / ours:.1f}×" if times else "–")
        print("| " + " | ".join(cells) + " |", flush=True)
    print()
    for name, note in notes.items():
        print(f"- {name}: {note}.")


if __name__ == "__main__":
    main()
