"""The captions of the findings' pictures, whose titles are drawn in the pictures too."""

from gwbdist.paper.figures import Caption as Caption

PICTURES = {
    "lensed_tail": Caption("The tail, with lensing", "P_r for one minute, with and without lensing, under two cuts."),
    "lensing_exponent": Caption("The mean magnification", "⟨μ⟩ by redshift, for both exponents in Eq. D.19."),
    "neighbouring_modes": Caption("Neighbouring modes", "The correlation of their powers, by duration."),
    "cut_off_formula": Caption(
        "The error of Eq. IV.25", "In our model of Fig. 6, from 10 to 20 decades below the peak."
    ),
    "literal_factors": Caption("Two missing factors", "The printed equations over the complete ones."),
    "late_mergers": Caption("The tail, with late mergers", "P_r for one minute, with and without them."),
    "noise_curve": Caption("The noise curve", "The paper's threshold amplitude, and ours for two curves."),
    "source_numbers": Caption("The numbers of sources", "The paper's N0 and ours, for both of its models."),
}


def variant_words(name: str) -> str:
    """A row's label in a table of variants. The first is named for its scenario, but its numbers are ours."""
    return "our baseline" if name == "paper" else name
