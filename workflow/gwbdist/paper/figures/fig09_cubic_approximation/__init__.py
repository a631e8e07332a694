from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 09: G(s) and its cubic approximation",
    "G at 500 Hz in the model of Appendix A, and its first two terms at small s. The cubic changes sign at s = "
    "a/b, where it leaves the logarithmic axis.",
)
CORRECTED = "The rate is fixed at z = 0, and the antenna has a polarisation angle."
