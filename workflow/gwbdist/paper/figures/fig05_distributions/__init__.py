from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 05: lensing and subtraction",
    "P(x;f) at four frequencies, without lensing, with it, and after the bright sources are removed. The strips "
    "give the change that lensing makes; it is largest where P is steepest, and fades in the tail.",
)
CORRECTED = "⟨μ⟩ = 1, so lensing leaves the body in place, and the cut uses each source's own SNR."
