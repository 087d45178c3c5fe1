"""Pictures of spectra, polynomials, costs and circuits."""
