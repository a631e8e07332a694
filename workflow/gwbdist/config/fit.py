"""The keys of the target `fit`, which are also the flags of `gwbdist fit`, and the priors that they name."""

import math
import os
import re
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import AfterValidator, BeforeValidator

from gwbdist.config.fields import Duration, Name, Section, Within

#: NANOGrav's release of its 15-year free spectra, version 2.0.0; its spectrum with Hellings–Downs correlations; and
#: the bins that NANOGrav's own fits use.
NANOGRAV_URL = "https://zenodo.org/records/21844115/files/ceffyl_data.zip?download=1"
NANOGRAV_NAME, NANOGRAV_BINS = "30f_fs{hd}_ceffyl", 14
#: In the place of a file, this asks for one universe of the scenario itself.
SIMULATED = "simulated"
#: For supermassive binaries, if no priors are given.
DEFAULT_PRIORS = {"population.rate": "loguniform 1e-8 1", "population.cutoff_mass": "loguniform 5.623e7 1.778e10"}


class Prior(NamedTuple):
    """`uniform` and `loguniform` have a lowest and a highest value; `normal` has a mean and a standard deviation."""

    kind: str
    first: float
    second: float

    def __str__(self) -> str:
        return f"{self.kind} {self.first:g} {self.second:g}"


def parse_prior(given: Any) -> Prior:
    """From text such as "loguniform 1e-6 1" or "uniform(-1, 1)", or a list of those three parts."""
    text = " ".join(map(str, given)) if isinstance(given, list | tuple) else str(given)
    try:
        kind, *numbers = re.split(r"[\s,:()]+", text.strip(" )"))
        first, second = map(float, numbers)
        prior = Prior(re.sub("[-_]", "", kind.lower()), first, second)
    except ValueError:
        prior = Prior("", 0, 0)
    least = {"uniform": -math.inf, "loguniform": 0.0}.get(prior.kind)
    if least is not None and least < prior.first < prior.second < math.inf:
        return prior
    if prior.kind == "normal" and math.isfinite(prior.first) and 0 < prior.second < math.inf:
        return prior
    raise ValueError(
        f"{text!r} is not a prior: write `uniform LOW HIGH`, `loguniform LOW HIGH` with the values themselves and not "
        "their logarithms, or `normal MEAN SIGMA`"
    )


def _edge(given: Any) -> Any:
    return None if given in (None, "none") else given if given == "auto" else Within(-25, 0).check(given)


_File = Annotated[str, AfterValidator(os.path.expanduser)]
_PriorText = Annotated[str, BeforeValidator(lambda given: " ".join(map(str, parse_prior(given))))]


class FitConfig(Section):
    """The `fit` target: the posterior of some of a scenario's keys, given a measured spectrum."""

    data: _File | None = None
    """A free spectrum, a cross-correlation spectrum, or `simulated`. Without one, NANOGrav's is downloaded."""
    scenario: Name = "pta"
    """It supplies every key that is not varied, and its band says which kind of spectrum `data` is."""
    priors: dict[str, _PriorText] = {}
    """By dotted key, as in `population.alpha: uniform -1 1`. The default varies the rate and the cutoff of `pta`."""
    bins: Annotated[int, Within(1, 1000)] | None = None
    """How many of a free spectrum's lowest bins to use: by default all, or 14 of a download or a simulation."""
    name: str | None = None
    """Which spectrum, if `data` holds several: a folder in an archive, a chain's prefix, or a table."""
    duration: Duration | None = None
    """T of a free spectrum, if its frequencies do not give it; or of a simulated observation."""
    frequencies: _File | None = None
    """A list of a chain's frequencies in Hz, if they are not k/T."""
    prior_edge: Annotated[float | str | None, BeforeValidator(_edge)] = "auto"
    """The lower end of the array's prior on log10(ρ/s); `auto` finds it, and `null` leaves the densities alone."""
    burn: Annotated[float, Within(0, 0.99)] | None = None
    """The share of the array's chain to leave out at its start."""
    convention: Literal["centre", "summed"] = "centre"
    """Convert a bin's power to ρ at its centre, as ceffyl and holodeck do, or sum each source's own timing power."""
    mean_only: bool = False
    """Fit a free spectrum with the mean spectrum alone, as a control."""
    seed: Annotated[int, Within(0, 2**32 - 1)] = 0
    """The same seed gives the same draws, on any number of cores."""
    walkers: Annotated[int, Within(8, 10_000)] | None = None
    """The size of the sampler's ensemble; by default 16 for each key, and at least 32."""
    max_steps: Annotated[int, Within(10, 1e6)] = 5000
    """The sampler stops here, and warns, if it has not converged before."""

    def or_downloaded(self, archive: str) -> "FitConfig":
        """Without `data`, the keys for NANOGrav's spectrum in a downloaded archive."""
        keys = {"data": archive, "name": self.name or NANOGRAV_NAME, "bins": self.bins or NANOGRAV_BINS}
        return self if self.data else self.model_copy(update=keys)
