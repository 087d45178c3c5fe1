"""Progress bars for long work, in terminals and notebooks."""

import sys
import warnings
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")

_QUIET_SECONDS = 2.0


def track(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    """Iterate over `items`; a bar appears on standard error if someone is kept waiting."""
    watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    if not watched:
        return items
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # without ipywidgets tqdm warns, then draws text
        from tqdm.auto import tqdm
    return tqdm(items, desc=label, total=total, delay=_QUIET_SECONDS, leave=False)
