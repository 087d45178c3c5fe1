"""Run pages' examples and store what they print: `python docs/figures/printouts.py page ...`."""

import contextlib
import io
import re
import sys
import tempfile
from pathlib import Path

EXAMPLE = re.compile(
    r'^(```python\n(.*?)^```\n)(\n```text title="output"\n.*?^```\n)?', re.S | re.M
)


def refreshed(page: Path) -> str:
    """The page, with fresh text in each block titled "output". Its examples run in order."""
    names = {}

    def run(example):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(compile(example[2], page.name, "exec"), names)
        return example[1] + f'\n```text title="output"\n{printed.getvalue()}```\n' * bool(
            example[3]
        )

    text = page.read_text("utf-8")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        return EXAMPLE.sub(run, text)


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:]):
        path.write_text(refreshed(path), "utf-8")
