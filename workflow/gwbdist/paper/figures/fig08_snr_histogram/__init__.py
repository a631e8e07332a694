from gwbdist.paper.figures import Caption

CAPTION = Caption(
    "Fig. 08: the SNRs of GWTC events",
    "Events above the SNR threshold, in as many equal bins as leave none empty, with Poisson errors. One fit has "
    "a free exponent; the other has −4.",
)
