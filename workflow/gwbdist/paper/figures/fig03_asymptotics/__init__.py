from gwbdist.paper.figures import FULL_MODEL, Caption

CAPTION = Caption(
    "Fig. 03: P(x;f) and its asymptotic forms",
    "The exact distribution in the simplified model, under the Rayleigh form with its first correction (Eq. "
    "II.34) and the pure tail (Eq. II.37). Neither formula is used to compute the exact curve.",
)
CORRECTED = FULL_MODEL
