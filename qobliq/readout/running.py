"""Runs a schedule's circuits: on the emulator, on Aer, or as jobs."""

from __future__ import annotations

import hashlib
import os
from collections import Counter
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypedDict

import numpy as np
from qiskit.providers import BackendV2

from qobliq import checks
from qobliq.algebra.probe import Probe
from qobliq.backends import shots as aer_shots
from qobliq.backends.ibm import record as jobs, service
from qobliq.backends.ibm.experiment import Experiment, flag
from qobliq.backends.ibm.job import Job
from qobliq.backends.ibm.preflight import from_counts
from qobliq.backends.ibm.submission import require_approval, submit
from qobliq.backends.parallel import require_executor, run_all
from qobliq.backends.simulation import simulate
from qobliq.errors import RESOURCES, InputError, JobError, Keyword, LimitError, Text
from qobliq.readout import record as records
from qobliq.readout.record import EstimateRecord
from qobliq.readout.schedule import PRECISION, Schedule

EMULATION = "emulation"
_MOST_DRAWS = 2**62


class RunOptions(TypedDict, total=False):
    """The keywords of `estimate` that functions built on it pass on."""

    executor: Executor | None
    record: str | os.PathLike[str] | None
    force: bool
    dynamical_decoupling: bool
    twirling: bool
    timeout: float | None


class Run(NamedTuple):
    """The circuits that ran, the counts of each one's register, and where."""

    probes: list[Probe]
    counts: list[dict[int, int]]
    backend: str
    ran_on: str
    record: Path | None = None


@dataclass(frozen=True)
class Runner:
    """Where and how circuits run."""

    backend: BackendV2 | str
    seed: int | None = None
    executor: Executor | None = None
    record: str | os.PathLike[str] | None = None
    force: bool = False
    dynamical_decoupling: bool = False
    twirling: bool = False
    timeout: float | None = None

    def __post_init__(self) -> None:
        require_executor(self.executor)
        for name in ("force", "dynamical_decoupling", "twirling"):
            flag(getattr(self, name), name)
        if self.seed is not None:
            checks.whole_number(self.seed, "seed", 0)
        if self.timeout is not None:
            checks.positive_number(self.timeout, "timeout", or_zero=True)
        if is_named(self.backend, "emulator") and self.record is not None:
            raise InputError("the emulator runs no job; leave out ", Keyword("record"))

    def for_stage(self, stage: int) -> Runner:
        """For one of several estimates, each with its own seed and record."""
        path = None if self.record is None else jobs.as_path(self.record)
        is_local = any(is_named(self.backend, name) for name in ("aer", "emulator"))
        if (
            not (path or is_local)
            and service.place_of(service.resolve(self.backend)) == service.HARDWARE
        ):
            raise InputError(
                "this takes several estimates, which can be resumed only by name; give ",
                Keyword("record", ...),
            )
        return replace(
            self,
            seed=None if self.seed is None else 1000 * self.seed + stage,
            record=path and path.with_name(f"{path.stem}-{stage}{path.suffix}"),
        )

    def run(self, schedule: Schedule) -> Run:
        """Run every circuit of `schedule`."""
        draw = int(np.random.default_rng(self.seed).integers(2**53))
        if is_named(self.backend, "emulator"):
            return self._emulated(schedule, draw)
        if not is_named(self.backend, "aer") or self.record is not None:
            return self._as_jobs(schedule, draw)
        probes, seeds = _drawn(schedule, draw)
        aer_shots.require_runnable(probes, schedule.shots, _remedy(schedule, other_backend=True))
        tasks = [
            partial(aer_shots.sample, probe, schedule.shots, seed)
            for probe, seed in zip(probes, seeds, strict=True)
        ]
        return Run(probes, run_all(tasks, self.executor), "aer_simulator", service.NOISELESS)

    def _emulated(self, schedule: Schedule, draw: int) -> Run:
        if schedule.shots > _MOST_DRAWS:
            raise LimitError(
                f"{schedule.shots:.3g} shots are too many to draw; ", _remedy(schedule)
            )
        quantity, (probes, seeds) = schedule.quantity, _drawn(schedule, draw)
        value = simulate(quantity, engine="emulator", executor=self.executor)[0, 0]
        counts = []
        for probe, seed in zip(probes, seeds, strict=True):
            chances = probe.distribution(value / quantity.alpha)
            hits = np.random.default_rng(seed).multinomial(schedule.shots, chances)
            counts.append({int(outcome): int(hits[outcome]) for outcome in np.flatnonzero(hits)})
        return Run(probes, counts, "emulator", EMULATION)

    def _as_jobs(self, schedule: Schedule, draw: int) -> Run:
        backend, record = service.resolve(self.backend), None
        place = service.place_of(backend)
        try:
            if self.record is not None or place == service.HARDWARE:
                record = self._opened_record(schedule, backend, draw)
            probes, seeds = _drawn(schedule, record.draw if record else draw)
            tasks = [
                partial(
                    submit,
                    probe,
                    backend,
                    shots=schedule.shots,
                    dynamical_decoupling=self.dynamical_decoupling,
                    twirling=self.twirling,
                    force=self.force,
                    record=records.job_path(record.path, part) if record else None,
                    seed=seed,
                )
                for part, (probe, seed) in enumerate(zip(probes, seeds, strict=True))
            ]
            # Hardware jobs are all sent before any is waited for, so that they queue together.
            sent = run_all(tasks, None if place == service.HARDWARE else self.executor)
            counts = [self._counts(job, probe) for job, probe in zip(sent, probes, strict=True)]
        except (JobError, LimitError) as error:
            hint: Text = ("For fewer shots or gates in an estimate, ", _remedy(schedule))
            if record and not record.discarded_as_unused():
                hint = (
                    f"The same estimate goes on from its record {record.path}, and sends a job "
                    "anew only if you delete that job's record, which lies beside it"
                )
            raise type(error)(error.parts, ". ", hint) from None
        return Run(probes, counts, backend.name, place, record.path if record else None)

    def _opened_record(self, schedule: Schedule, backend: BackendV2, draw: int) -> EstimateRecord:
        path = None if self.record is None else jobs.as_path(self.record)
        options = (self.dynamical_decoupling, self.twirling)
        # With a fixed offset, the first circuit stands for the whole request.
        probe = schedule.probes([0.5, 0.5])[0]
        experiment = Experiment.checked(probe, backend, schedule.shots, None, *options)
        if path is None or not path.exists():  # first, as a fingerprint needs the phases
            require_approval(from_counts(experiment), self.force)
        request = (
            experiment.fingerprint(self.seed),
            f"{schedule.quantity.alpha:.9g}",
            schedule.real,
        )
        fingerprint = hashlib.sha256(repr(request).encode()).hexdigest()
        path = path or records.default_path(backend.name, fingerprint, schedule.parts)
        return EstimateRecord.opened(path, fingerprint, draw)

    def _counts(self, job: Job, probe: Probe) -> dict[int, int]:
        counts: Counter[int] = Counter()
        for bits, count in job.result(self.timeout).counts.items():
            counts[int(bits[-probe.num_system_qubits :], 2)] += count
        return dict(counts)


def is_named(backend: BackendV2 | str, name: str) -> bool:
    """Whether the backend was given by this name."""
    return isinstance(backend, str) and backend.strip().lower() == name


def _drawn(schedule: Schedule, draw: int) -> tuple[list[Probe], list[int]]:
    """The circuits for this draw, and a seed for each one's shots."""
    random = np.random.default_rng(draw)
    probes = schedule.probes(random.random(2).tolist())
    return probes, random.integers(2**31, size=len(probes)).tolist()


def _remedy(schedule: Schedule, other_backend: bool = False) -> Text:
    other = Keyword("method", "sampling" if schedule.method == "amplitude" else "amplitude")
    emulator = (" or ", Keyword("backend", "emulator")) if other_backend else ()
    return ("raise ", PRECISION, ", try ", other, emulator, ", or price it with ", RESOURCES)
