from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 04: the energy spectrum",
    "Ω_gw of all mergers in the model of Appendix A, with the O3 upper limit and the level at which one "
    "detector's noise, averaged over the observation, equals the signal.",
)
CORRECTED = "The merger rate is fixed at z = 0, which scales the whole curve."
