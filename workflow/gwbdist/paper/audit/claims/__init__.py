"""One module for each topic. Its `claims(evidence)` yields the claims, and the slips that belong with them."""

#: The modules, in the order of the ledger, with their headings.
TOPICS = {
    "catalogue": "The SNRs of GWTC events",
    "sources": "Waveforms, antenna and normalisation",
    "spectrum": "The energy spectrum and the scalings",
    "distribution": "The distribution and its tail",
    "subtraction": "Subtraction",
    "lensing": "Lensing",
    "simulations": "Tests on simulated signals",
}
