from gwbdist.paper.figures import FULL_MODEL, Caption

CAPTION = Caption(
    "Fig. 01: sources per unit frequency",
    "How many binaries of the simplified model are in each hertz at one instant. The curve leaves the inspiral's "
    "power law where the heavier and more distant binaries have already merged.",
)
CORRECTED = FULL_MODEL
