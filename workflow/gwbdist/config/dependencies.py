"""Which scenario keys each stored result depends on. `Background.updated` and the workflow's rules both read this."""

from operator import attrgetter
from typing import NamedTuple

from gwbdist.config.scenario import Scenario


class Dependence(NamedTuple):
    """The dotted keys that a result reads itself, and the other results that it is made from."""

    keys: tuple[str, ...]
    needs: tuple[str, ...] = ()


_COUNTS = ("antenna", "waveform", "detector.network")
#: The population grid, the lenses' optical depth, the detector, and three kinds of source counts.
RESULTS = {
    "population": Dependence(("population", "cosmology", "refinement")),
    "lensing": Dependence(("lensing", "cosmology", "refinement")),
    "noise": Dependence(("detector",)),
    "plain": Dependence(_COUNTS, ("population",)),
    "lensed": Dependence(_COUNTS, ("population", "lensing")),
    "subtracted": Dependence((*_COUNTS, "subtraction"), ("population", "noise")),
}


def keys_behind(result: str) -> set[str]:
    """All the keys that a result depends on, directly or not."""
    return set(RESULTS[result].keys).union(*map(keys_behind, RESULTS[result].needs))


def unchanged_results(old: Scenario, new: Scenario) -> set[str]:
    """The results of one scenario that hold for another too."""
    return {name for name in RESULTS if (values := attrgetter(*keys_behind(name)))(old) == values(new)}
