from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 06: one minute and one hour",
    "The exact P after subtraction, through its cut-off, beside the unsubtracted P. Eq. IV.25 is drawn above "
    "h_max wherever its Lambert function is real. The titles give the chance that no source passes at all.",
)
CORRECTED = (
    "The cut uses each source's own SNR. Heavy binaries gather less SNR than an inspiral would, so some stay in well "
    "above h_max. Eq. IV.25 assumes that none do, and falls many decades below the exact curve. The paper does not "
    "claim it for this cut."
)
