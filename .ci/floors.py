"""Prints each core dependency of pyproject.toml, pinned to its declared floor."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
for requirement in project["dependencies"]:
    floor = re.match(r"([\w.-]+)\s*>=\s*([\w.]+)", requirement)
    if floor is None:
        sys.exit(f"{requirement} has no floor; write it as name>=version")
    print(f"{floor[1]}=={floor[2]}")
