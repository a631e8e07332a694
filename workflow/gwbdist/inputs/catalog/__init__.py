"""Lists of detected events, and power-law fits to their SNRs."""
