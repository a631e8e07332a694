from gwbdist.paper.figures import FULL_MODEL, Caption

CAPTION = Caption(
    "Fig. 02: the generating function",
    "−N0 G(s;f) in the simplified model. It rises as s², then levels off at the number of sources that pass "
    "through the frequency during the observation.",
)
CORRECTED = FULL_MODEL
