"""Jobs through IBM's Sampler: on hardware, on a fake backend's noise model, or on Aer."""
