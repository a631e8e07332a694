"""The figures' captions. They quote no result, so they hold for any inputs."""

from importlib import import_module

from gwbdist.paper.figures import FIGURES
from gwbdist.paper.figures import Caption as Caption

_HOMES = {name: import_module(f"gwbdist.paper.figures.{name}") for name in FIGURES}
#: What differs in each figure under the scenario `corrected`.
CORRECTED = {name: home.CORRECTED for name, home in _HOMES.items() if hasattr(home, "CORRECTED")}
CAPTIONS = {name: home.CAPTION for name, home in _HOMES.items()} | {
    "corrections": Caption(
        "What each correction does",
        "Our model of the paper, with one correction at a time, and with all four, which is the scenario `corrected`. "
        "The tail, the shift of the rms by lensing and the power left after subtraction are at 50 Hz.",
    ),
    "gaussianity_map": Caption(
        "The departure from Rayleigh",
        "The largest relative difference between P and a Rayleigh distribution of equal power, from 0.1 to 2 times the "
        "rms, over frequency and duration, before and after subtraction.",
    ),
    "sensitivity": Caption(
        "What our assumptions do",
        "Our model of the paper, with one open assumption changed at a time, and then with every value that brought N0 "
        "nearest to the paper's. The last two rows turn separations into delays in other ways, and give N0 alone. Our "
        "N0 counts the binaries formed by today, and the paper defines its own by the retarded time.",
    ),
}
