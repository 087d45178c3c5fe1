"""Reads OpenQASM and QPY with Qiskit's readers, after a trial in another process.

On malformed input those readers can abort the interpreter, loop, or allocate whatever the file
declares, and no check short of running them rules that out.
"""

import contextlib
import io
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import psutil

from qobliq import limits
from qobliq.errors import InputError, LimitError
from qobliq.io.source import damage, decode, require_extra

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

_COMMENT = re.compile(r"//[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)")
_QASM = re.compile(r'^[ \t]*+(?:OPENQASM\s++\d|include\s++"|qubit\s*+\[|qreg\s++\w++\s*+\[)', re.M)
_REGISTER = re.compile(r"\b(?:[qc]reg\s++\w++|qubit|bit)\s*+\[\s*+(\d{1,30})")
_REFUSED = 65  # the trial's exit status when it prints why the file is malformed
# What the trial may take: a fixed allowance, and more for each byte of the file.
_SECONDS, _SECONDS_PER_BYTE = 60.0, 1e-3
_MEMORY, _MEMORY_PER_BYTE = 2**30, 4000


def is_qpy(data: bytes) -> bool:
    """Whether `data` begins as QPY does."""
    return data.startswith(b"QISKIT") and data[6:7] < b" "


def is_qasm(text: str) -> bool:
    """Whether the text has a statement of OpenQASM near its top."""
    return bool(_QASM.search(text, 0, 2**16))


def _parse(language: str, data: bytes, folder: str) -> "QuantumCircuit":
    from qiskit import qasm2, qasm3, qpy

    if language == "OpenQASM 3":
        return qasm3.loads(data.decode())
    if language == "OpenQASM 2":
        text = data.decode()
        # Qiskit writes gates such as swap without defining them, but a file's own definition wins.
        defined = set(re.findall(r"\bgate\s++(\w++)", _COMMENT.sub("", text)))
        known = [gate for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS if gate.name not in defined]
        return qasm2.loads(text, include_path=(folder,), custom_instructions=known)
    circuits = qpy.load(io.BytesIO(data))
    if len(circuits) != 1:
        raise InputError(f"the file holds {len(circuits)} circuits; save one to a file of its own")
    return circuits[0]


def _explain(error: BaseException, language: str) -> str:
    if isinstance(error, InputError):
        return str(error)
    cause = " ".join(str(error).partition("\\n")[0].split()).strip("'\": ")  # without a backtrace
    link: BaseException | None = error
    while link:  # OpenQASM 3's parser keeps the place in a chained exception
        for part in (link, *link.args):
            if token := getattr(part, "offendingToken", None):
                cause = f"line {token.line}: unexpected {token.text[:40]!r}"
        link = link.__cause__ or link.__context__
    cause = re.sub(r"^(?:<input>:|L)?(\d+)(?:,|:C)\d+: ", r"line \1: ", cause)
    cause = cause[:300] or type(error).__name__
    return f"Qiskit cannot read this as {language} ({cause}); correct it or export it again"


def _run_trial() -> None:
    """The other process: read standard input within a cap on memory."""
    import qiskit  # noqa: F401  (its own memory must not count against the cap)

    language, folder, memory = sys.argv[1:]
    with contextlib.suppress(ImportError, OSError, ValueError):  # not every system has the cap
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        cap = psutil.Process().memory_info().vms + int(memory)
        resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
    try:
        _parse(language, sys.stdin.buffer.read(), folder)
    except MemoryError:
        raise
    except Exception as error:
        sys.stdout.buffer.write(_explain(error, language).encode(errors="replace"))
        sys.exit(_REFUSED)


def _try_elsewhere(language: str, data: bytes, folder: str) -> None:
    seconds = min(_SECONDS + _SECONDS_PER_BYTE * len(data), 3600)
    memory = min(
        _MEMORY + _MEMORY_PER_BYTE * len(data), limits.MEMORY_FRACTION * limits.free_memory()
    )
    program = f"from {__name__} import _run_trial; _run_trial()"
    # Every thread reserves address space, which counts against the cap.
    threads = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "RAYON_NUM_THREADS"), "1")
    try:
        trial = subprocess.run(
            [sys.executable, "-P", "-c", program, language, folder, str(int(memory))],
            input=data,
            capture_output=True,
            timeout=seconds,
            env=os.environ | threads | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        )
    except subprocess.TimeoutExpired:
        raise LimitError(
            f"Qiskit did not finish reading it in {seconds:.0f} s; check the file, or load it "
            "with Qiskit and pass the circuit"
        ) from None
    if trial.returncode == _REFUSED:
        raise InputError(trial.stdout.decode(errors="replace"))
    if trial.returncode:
        raise InputError(
            f"Qiskit's {language} reader crashed on it or needed over {memory / 2**30:.2g} GiB, "
            "so it is damaged or declares a huge circuit; export it again"
        )


def read_circuit(data: bytes, path: Path) -> "QuantumCircuit":
    """The circuit in the contents of the file at `path`."""
    language = "QPY"
    if not is_qpy(data):
        text = decode(data)
        code = _COMMENT.sub("", text)
        if not is_qasm(code):
            raise InputError("this is neither OpenQASM nor QPY; export the circuit as one of them")
        bits = sum(map(int, _REGISTER.findall(code)))
        limits.require_at_most(bits, "MAX_GATES", "the number of bits", "check the registers")
        limits.require_at_most(
            code.count(";"), "MAX_GATES", "the number of statements", "define repeated parts once"
        )
        is_old = re.match(r"\s*+OPENQASM\s++2", code) or (
            "qelib1.inc" in code and "OPENQASM" not in code
        )
        language, data = "OpenQASM 2" if is_old else "OpenQASM 3", text.encode()
    if language == "OpenQASM 3":
        require_extra("qiskit_qasm3_import", language, "qasm")
    folder = str(path.resolve().parent)
    _try_elsewhere(language, data, folder)
    with damage(f"{language} file"):
        circuit = _parse(language, data, folder)
    limits.require_at_most(
        len(circuit), "MAX_GATES", "the number of instructions", "define repeated parts once"
    )
    return circuit
