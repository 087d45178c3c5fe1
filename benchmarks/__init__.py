"""Costs and speeds, as ratios taken in one run. `python -m benchmarks` prints them all."""
