"""Turns a path into bytes, and bytes into lines, within the limits on size."""

import bz2
import codecs
import gzip
import importlib.util
import io
import lzma
import os
import re
import stat
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from qobliq import limits
from qobliq.errors import InputError, Keyword, LimitError, QobliqError, Text

FilePath = str | os.PathLike[str]

_COMPRESSED: dict[bytes, Callable[[Path], io.BufferedIOBase]] = {
    rb"\x1f\x8b": gzip.GzipFile,
    rb"BZh\d1AY": bz2.BZ2File,
    rb"\xfd7zXZ": lzma.LZMAFile,
}
_FOREIGN = {
    rb"\x80[\x02-\x05]": "a pickle, which is never read because it can run code; use numpy.save",
    rb"\x89HDF": "an HDF5 file; export it with numpy.save, or with save -v7 in MATLAB or Octave",
    rb"Octave-1-": "in Octave's binary format; save it with save -text or save -v7",
}
# UTF-32 comes first, because its mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Not Unicode's own normalisation, which would turn 10² into 102.
_PLAIN = str.maketrans(
    {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
    | dict.fromkeys("−‐‑‒–﹣", "-")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("\x85\u2028\u2029", "\n")
    | dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060", "")
    | {"’": "'", "\u3000": " "}
)
# A spreadsheet's error values begin with # too, and stand where a number belongs.
_HASH = r"#(?!N/A|NV\b|[A-Z/0]{3,8}[!?]|#{2,20}[,;\t])"
_COMMENT = re.compile(rf'^\s*+"?(?:{_HASH}|%|//)|\s{_HASH}|\s//|\s%\s*+[^\W\d]')


class Line(NamedTuple):
    """A line of text, numbered as an editor would."""

    number: int
    text: str


@contextmanager
def naming(path: FilePath) -> Iterator[Path]:
    """Put the file's name in front of every refusal raised inside."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(Keyword("path"), f" must be a string or a Path, not {type(path).__name__}")
    try:
        yield Path(os.path.expanduser(path))
    except (InputError, LimitError) as error:
        raise type(error)(f"{os.fspath(path)}: ", error.parts) from error.__cause__


@contextmanager
def damage(kind: str) -> Iterator[None]:
    """Report whatever a binary reader raises on malformed input as an `InputError`."""
    try:
        yield
    except QobliqError:
        raise
    except Exception as error:
        cause = shown(str(error) or type(error).__name__, 120)
        raise InputError(
            f"the {kind} is damaged or cut short ({cause}); save or copy it again"
        ) from error


def shown(text: str, most: int = 40) -> str:
    """`text` quoted for a one-line message."""
    return repr(text if len(text) <= most else text[:most] + "…")


def drop_or_keep(name: str) -> Text:
    """The remedy for a row or a column that may hold labels."""
    return "pass ", Keyword(name, True), " to drop it or ", Keyword(name, False), " to keep it"


def extension(path: Path) -> str:
    """The lower-case extension, beneath that of any compression."""
    return Path(re.sub(r"\.(gz|bz2|xz)$", "", path.name.lower())).suffix


def require_size(num_bytes: int) -> None:
    """Refuse contents that are too large to hold."""
    remedy = "store the matrix in a sparse format, or as a Pauli sum or a circuit"
    limits.require_at_most(num_bytes, "MAX_FILE_BYTES", "the size in bytes, unpacked,", remedy)
    limits.require_memory(2 * num_bytes, "reading it", remedy)


def require_unpackable(members: list[zipfile.ZipInfo]) -> int:
    """The size that the members of an archive unpack to, if it is within the limits."""
    # zipfile bounds how far a read expands only for these methods.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise ValueError("an unusual compression")
    size = sum(member.file_size for member in members)
    require_size(size)
    return size


def require_extra(module: str, what: str, extra: str) -> None:
    """Refuse to read `what` without the optional `module`."""
    if not importlib.util.find_spec(module):
        raise InputError(f"reading {what} needs {module}; run pip install 'qobliq[{extra}]'")


def read_bytes(path: Path) -> bytes:
    """The contents of a file, unpacked if it is compressed."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):  # a pipe or a device may never end
            raise InputError("this is a folder, a pipe or a device; give the path of a file")
        require_size(status.st_size)
        data = path.read_bytes()
    except QobliqError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be opened ({cause}); check the path") from None
    for magic, opener in _COMPRESSED.items():
        if re.match(magic, data):
            with damage("compressed file"), opener(path) as stream:
                size = 0
                while chunk := stream.read(2**22):  # measure first, keeping nothing
                    size += len(chunk)
                    require_size(size)
                stream.seek(0)
                data = stream.read(size)
            break
    if not data:
        raise InputError("the file is empty; save it again")
    return data


def decode(data: bytes) -> str:
    """Text with plain line ends, digits and signs, whatever its encoding."""
    for magic, what in _FOREIGN.items():
        if re.match(magic, data):
            raise InputError(f"this is {what}")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    for name, zeros in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[:400:2])):
        if encoding is None and zeros.count(0) > 0.7 * len(zeros):
            encoding = name
    if encoding:
        with damage(f"{encoding.upper()} text"):
            text = data.decode(encoding)
    else:
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:  # code pages differ in the titles, but agree on the digits
            text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    text = text.rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
        number = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"line {number} holds binary data, so the file is damaged or of an unknown format; "
            "save it again as CSV, Matrix Market, .npy, .npz or .mat"
        )
    return text if text.isascii() else text.translate(_PLAIN)


def split_lines(text: str) -> list[Line]:
    """The lines that are not blank."""
    remedy = "use a binary format such as .npz"
    limits.require_memory(2 * len(text) + 200 * text.count("\n"), "reading the text", remedy)
    lines = [Line(n, s) for n, line in enumerate(text.split("\n"), 1) if (s := line.rstrip())]
    longest = max((len(line.text) for line in lines), default=0)
    limits.require_memory(60 * longest, "reading the longest line", remedy)
    return lines


def join_lines(lines: list[Line]) -> str:
    """One text in which every line stands at its number."""
    pieces, previous = [], 1
    for number, text in lines:
        pieces.append("\n" * (number - previous) + text)
        previous = number
    return "".join(pieces)


def _after_bracketed_comments(text: str) -> str:
    """`text` with only the line ends of Mathematica's leading `(* … *)`, which may be nested."""
    depth = end = 0
    for mark in re.finditer(r"\(\*|\*\)|\S", text):
        if not depth and mark[0] != "(*":
            break
        depth += {"(*": 1, "*)": -1}.get(mark[0], 0)
        end = end if depth else mark.end()
    return "\n" * text.count("\n", 0, end) + text[end:]


def content_lines(text: str) -> list[Line]:
    """The lines that are left without comments and Markdown's code fences."""
    kept = []
    for line in split_lines(_after_bracketed_comments(text)):
        rest = line.text
        if ("#" in rest or "%" in rest or "//" in rest) and (comment := _COMMENT.search(rest)):
            line = Line(line.number, rest[: comment.start()].rstrip())
        if line.text and not line.text.startswith("```"):
            kept.append(line)
    return kept
