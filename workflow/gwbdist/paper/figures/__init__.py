"""The paper's ten figures. Each has a package: its caption, `table` to compute it and `plot` to draw it."""

from typing import NamedTuple

#: Where source counts are tabulated, in Hz.
FREQUENCIES = (1.0, 5.0, 20.0, 50.0, 100.0, 500.0, 2000.0)
#: The panels of Fig. 5. The last has a threshold of its own.
PANELS = (5.0, 50.0, 500.0, 2000.0)
FULL_MODEL = "It has the population of Appendix A, so the model changes as well as the conventions."


class Caption(NamedTuple):
    """It quotes no result, so it holds for any inputs."""

    title: str
    text: str


class Figure(NamedTuple):
    """`stage` is the rule that computes the table; `needs` are the stored results that it reads."""

    scenario: str
    stage: str
    needs: tuple[str, ...]
    title: str


#: By name, which is that of the figure's files and of its package.
FIGURES = {
    "fig01_source_density": Figure("toy", "source_density", (), "Sources per unit frequency"),
    "fig02_generating_function": Figure("toy", "generating_function", ("plain",), "The generating function"),
    "fig03_asymptotics": Figure("toy", "mode_distribution", ("plain",), "P(x;f) and its asymptotic forms"),
    "fig04_energy_spectrum": Figure("paper", "omega_gw", ("noise",), "The energy spectrum"),
    "fig05_distributions": Figure(
        "paper", "mode_distribution", ("plain", "lensed", "subtracted", "noise"), "Lensing and subtraction"
    ),
    "fig06_short_observations": Figure(
        "paper", "mode_distribution", ("plain", "subtracted", "noise"), "One minute and one hour"
    ),
    "fig07_subtraction_time": Figure(
        "paper", "mode_distribution", ("plain", "subtracted", "noise"), "Subtracting for part of the time"
    ),
    "fig08_snr_histogram": Figure("paper", "snr_fit", (), "The SNRs of GWTC events"),
    "fig09_cubic_approximation": Figure("paper", "generating_function", ("plain",), "G(s) and its cubic approximation"),
    "fig10_magnification": Figure("paper", "magnification", ("lensing",), "The magnification density"),
}
