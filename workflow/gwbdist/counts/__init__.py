"""From a population, a waveform and a detector to source counts and spectra."""
