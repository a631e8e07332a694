"""The captions of the findings' pictures, whose titles are drawn in the pictures too."""

from gwbdist.paper.figures import Caption as Caption

PICTURES = {
    "lensed_tail": Caption("The tail, with lensing", "P_r for one minute, with and without lensing, under two cuts."),
    "lensing_exponent": Caption("The mean magnification", "⟨μ⟩ by redshift, for both exponents in Eq. D.19."),
    "neighbouring_modes": Caption("Neighbouring modes", "The correlation of their powers, by duration."),
    "cut_off_formula": Caption("The error of Eq. IV.25", "For counts that end sharply, as Appendix E assumes."),
    "noise_curve": Caption("The noise curve", "The paper's threshold amplitude, and ours for two curves."),
    "source_numbers": Caption("The numbers of sources", "The paper's N0 and ours, for both of its models."),
}
