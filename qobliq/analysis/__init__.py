"""Classical study of a problem, which finds, checks and extrapolates promises."""
