"""Measured spectra, limits and sensitivities, to set a background beside."""
