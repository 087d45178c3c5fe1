"""Pictures of problems, plans and results: `qobliq.plotting` under its public name."""

from qobliq.plotting import *  # noqa: F403
