from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 06: one minute and one hour",
    "The exact P after subtraction, through its cut-off, beside the unsubtracted P. Eq. IV.25 is drawn above "
    "h_max wherever its Lambert function is real. The titles give the chance that no source passes at all.",
)
CORRECTED = "The cut uses each source's own SNR, which moves h_max and sharpens the edge."
