from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 07: subtracting for part of the time",
    "Top: P when bright sources are removed during a share T_sub/T of the observation. Bottom: the coefficient b, "
    "read off each computed tail, against Eq. IV.26.",
)
CORRECTED = "The rate is fixed at z = 0, and the cut uses each source's own SNR."
