"""Pictures of problems, plans and results: `qobliq.plotting` under its public name."""

from qobliq.plotting import *  # noqa: F403
from qobliq.plotting import __all__ as __all__
