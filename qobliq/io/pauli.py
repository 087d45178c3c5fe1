"""Reads the terms of a Pauli sum from lines of text or from JSON."""

import cmath
import json
import re
from typing import NamedTuple

from qobliq import limits
from qobliq.errors import InputError
from qobliq.io.cells import parse_number
from qobliq.io.source import Line, content_lines, join_lines, shown

_LABEL = re.compile(r"[IXYZ]++")
_LABEL_FIRST = re.compile(r"([IXYZ]++)(?:\s*+[,;:*]\s*+|\s++)(.+)")
_HEADER = re.compile(r"(?:(?:pauli|label|term|string|op|coef|weight|value)[a-z]*+\W*+){2,4}", re.I)
_JSON = re.compile(r"\s*+(?:\[\s*+\[|\{)")


class Term(NamedTuple):
    """A term, and where in the file it stands."""

    place: str
    label: str
    coefficient: complex


def _coefficient(text: str) -> complex | None:
    if "I" in text:  # here it is the identity, never the imaginary unit
        return None
    sign = -1 if text[:1] == "-" else 1
    if text in ("", "+", "-"):
        return sign
    if bracketed := re.fullmatch(r"[+-]?\s*+\((.*)\)", text):
        inner = bracketed[1].strip()
        value = parse_number(f"({inner})" if "," in inner else inner)
        return None if value is None else sign * value
    return parse_number(re.sub(r"^([+-])\s++", r"\1", text).replace("+-", "-", 1))


def _split(text: str) -> tuple[str, str, bool]:
    """The label, the text of the coefficient, and whether the label came first."""
    text = re.sub(r"""["']""", "", text).strip().rstrip(",;").removesuffix(" +").rstrip()
    if match := _LABEL_FIRST.fullmatch(text):
        return match[1], match[2], True
    rest = text.rstrip("IXYZ")
    return text[len(rest) :], re.sub(r"(?<=.)[,;:*]$", "", rest.rstrip()).rstrip(), False


def is_pauli_sum(text: str) -> bool:
    """Whether the top of the text has a term that no table of numbers would have."""
    lines = content_lines(text[: 2**14])
    if _JSON.match(top := join_lines(lines)):
        return bool(re.search(r"""["'][IXYZ]++["']""", top))
    for line in lines:
        label, rest, _ = _split(line.text)
        explicit = rest or line is lines[-1]  # on its own above numbers, X is a title
        if label not in ("", "I") and explicit and _coefficient(rest) is not None:
            return True
    return False


def _text_terms(lines: list[Line]) -> list[Term]:
    terms = []
    labels_first = False
    if lines and _HEADER.fullmatch(lines[0].text.strip(' "')):
        lines = lines[1:]
    for number, text in lines:
        label, rest, first = _split(text)
        labels_first |= first
        # Where coefficients follow their labels, a label without one has lost it.
        value = _coefficient(rest) if label and (rest or not labels_first) else None
        if value is None:
            raise InputError(
                f"line {number}: {shown(text)} is not a term; write one a line, like '0.5 XIZ' or "
                "'XIZ 1+2j', with one of I, X, Y, Z for every qubit, and begin a remark with #"
            )
        terms.append(Term(f"line {number}", label, value))
    return terms


def _json_coefficient(value: object) -> complex | None:
    match value:
        case float():
            return value
        case str() if value.strip("+- "):
            return _coefficient(value.strip())
        case [float(real), float(imag)] | {"real": float(real), "imag": float(imag)}:
            return complex(real, imag)
    return None


def _json_terms(text: str) -> list[Term]:
    limits.require_memory(40 * len(text), "reading the JSON", "write the terms as lines of text")
    text = re.sub(r",(?=\s*+[\]}])", "", text.replace("'", '"'))  # as people type it
    try:
        items = json.loads(text, parse_int=float)
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno}: the JSON is malformed or cut short ({error.msg}); correct it"
        ) from None
    except RecursionError:
        items = [None]
    terms = []
    for number, item in enumerate(
        map(list, items.items()) if isinstance(items, dict) else items, 1
    ):
        match item:
            case [str(label), raw] | [raw, str(label)] if (
                _LABEL.fullmatch(label) and (value := _json_coefficient(raw)) is not None
            ):
                terms.append(Term(f"term {number}", label, value))
            case _:
                raise InputError(
                    f'term {number} is not a label and a coefficient; write it like ["XIZ", 0.5], '
                    '["XIZ", "1+2j"] or ["XIZ", [1, 2]]'
                )
    return terms


def read_terms(text: str) -> list[tuple[str, complex]]:
    """Labels of one length with their finite coefficients, in the order of the file."""
    lines = content_lines(text)
    terms = (
        _json_terms(join_lines(lines)) if _JSON.match(join_lines(lines[:2])) else _text_terms(lines)
    )
    if not terms:
        raise InputError("the file holds no terms; write one a line, like '0.5 XIZ'")
    limits.require_at_most(
        len(terms), "MAX_SPARSE_ENTRIES", "the number of terms", "give the operator as a circuit"
    )
    for place, label, coefficient in terms:
        if len(label) != len(terms[0].label):
            raise InputError(
                f"{place}: {shown(label)} has {len(label)} qubits but the first label has "
                f"{len(terms[0].label)}; write I for each idle qubit"
            )
        if not cmath.isfinite(coefficient):
            raise InputError(f"{place}: the coefficient is {coefficient}; make it finite")
    return [(term.label, term.coefficient) for term in terms]
