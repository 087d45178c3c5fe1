"""The library's advice names keywords and functions. This puts flags and commands there."""

import re

_PHRASES = {
    r"choose one with variable=": "choose one as FILE:VARIABLE, or with --variable for one file",
    r"leave out variable=": "leave out --variable and :VARIABLE",
    r"\bheader=True": "--header 1",
    r"\bheader=False": "--header 0",
    r"\bindex=True": "--index yes",
    r"\bindex=False": "--index no",
    r"\bdecimal='\.'": "--decimal point",
    r"\bdecimal=','": "--decimal comma",
    r"load it with sparse=True": "save it in a sparse format",
    r"pass one state=": "give one --state",
    r"leave out state\b": "leave out --state",
    r"\bstate = ": "--state ",
    r"\bnum_system_qubits( =)?": "--system-qubits",
    r"pass a region=": "give a region",
    r"pass record=": "give --record",
    r"\bforce=True": "--force",
    r'\b(engine|method|objective)="([\w-]+)"': r"--\1 \2",
    r"promise=qobliq\.Promise\([^)]*solution_norm[^)]*\)": "--promise GAP NORM CONSTANT X_NORM",
    r"promise=qobliq\.Promise\([^)]*\)": "--promise GAP NORM CONSTANT",
    r"needs solution_norm": "needs X_NORM, the fourth number of --promise",
    r"^projector_norm\b": "the promise's NORM",
    r"^spectral_constant\b": "the promise's CONSTANT",
    r"^(n|t|degree|shots|seed|timeout|alpha) must\b": r"--\1 must",
    r", or overlap$": ", or --overlap",
    r"(?<= )min_overlap\b": "--min-overlap",
    r"\bmax_alpha(?= )": "--max-alpha",
    r"\bdynamical_decoupling(?=[ ,;]|$)": "--dynamical-decoupling",
    r"(?<!\S)(eps|rtol)(?: =)?(?=[ ,;]|$)": r"--\1",
    r"qobliq\.(resources|analyze|submit)\b": r"'qobliq \1'",
    r"qobliq\.load_job\b": "'qobliq result'",
    r"qobliq\.simulate\b": "--simulate",
    r"r=qobliq\.identity\(m\)": "the identity as R",
    r"\bcall submit again": "run 'qobliq submit' again",
}


def in_flags(message: str) -> str:
    """`message`, as it applies to the command line."""
    for pattern, replacement in _PHRASES.items():
        message = re.sub(pattern, replacement, message)
    return message
