"""The Fourier amplitude of one binary."""
