"""Numbers and names as people type them."""

import cmath
import math
import re
from argparse import ArgumentTypeError
from collections.abc import Callable, Sequence

_NEGATIVE = re.compile(r"-(?:[\d.]|(?:[ij]|inf|nan|pi)\b)", re.IGNORECASE)
_PI = re.compile(r"([+-]?)(?:(\d+\.?\d*|\.\d+)\*?)?(?:pi|π)(?:/([1-9]\d{0,8}))?")


def shielded(argv: Sequence[str]) -> list[str]:
    """Put a space before each negative number: argparse takes -1e-3 and -1-2j for flags."""
    return [f" {token}" if _NEGATIVE.match(token) else token for token in argv]


def word(text: str) -> str:
    """A file's name, without the space that `shielded` may have added."""
    if not text:
        raise ArgumentTypeError("the name is empty")
    return text[1:] if text[0] == " " and _NEGATIVE.match(text, 1) else text


def _plain(text: str) -> str:
    return re.sub(r"\s*([+-])\s*", r"\1", text.strip().lower().replace("−", "-"))


def number(text: str) -> complex:
    """A finite number such as -6, 1e-3, 1+2i or (1-2j)."""
    try:
        value = complex(re.sub(r"\*?i(?=\)?$)", "j", _plain(text)))
    except ValueError:
        raise ArgumentTypeError(
            f"{text.strip()!r} is not a number such as -6, 1e-3 or 1+2j"
        ) from None
    if not cmath.isfinite(value):
        raise ArgumentTypeError(f"{text.strip()!r} is not finite")
    return value


def real(text: str) -> float:
    """A finite real number."""
    if (value := number(text)).imag:
        raise ArgumentTypeError(f"{text.strip()!r} is not real")
    return value.real


def positive(text: str) -> float:
    """A real number above zero."""
    if (value := real(text)) <= 0:
        raise ArgumentTypeError(f"{text.strip()!r} is not positive")
    return value


def count(text: str) -> int:
    """0, 1, 2 and so on, also as 1e4."""
    if re.fullmatch(r"\d{1,30}", text):
        return int(text)
    if (value := real(text)) < 0 or not value.is_integer():
        raise ArgumentTypeError(f"{text.strip()!r} is not a whole number")
    return int(value)


def angle(text: str) -> float:
    """Radians, as a number or as in pi/2 and -3pi/4."""
    if found := _PI.fullmatch(_plain(text)):
        sign, times, over = found.groups()
        return float(sign + (times or "1")) * math.pi / int(over or 1)
    return real(text)


def numbers(text: str) -> list[complex]:
    """Numbers with commas between them."""
    return [number(part) for part in text.strip().strip("[]").split(",")]


def factors(text: str) -> list[float]:
    """Positive numbers with commas between them."""
    return [positive(part) for part in text.split(",")]


READERS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("CENTER", "POINT", "NORMAL", "CORNER", "OPPOSITE", "APEX"), number),
    **dict.fromkeys(("Z1", "Z2", "Z3"), number),
    **dict.fromkeys(("EDGE", "LOW", "HIGH"), real),
    **dict.fromkeys(("ANGLE", "START", "STOP"), angle),
    **dict.fromkeys(("P", "Q"), numbers),
    **dict.fromkeys(("ROWS", "COLUMNS"), factors),
}
"""By the label that a value has in its flag's signature."""
