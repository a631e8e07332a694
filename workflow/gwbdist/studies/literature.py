"""Our numbers beside published ones."""

from collections.abc import Sequence
from typing import Any

from gwbdist.arrays import Table
from gwbdist.background import Background
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.inputs.storage import columns
from gwbdist.studies.components import REFERENCE_FREQUENCY
from gwbdist.studies.published import PUBLISHED, Published, Quantity

QUANTITIES: dict[Quantity, str] = {
    "omega_gw": f"Omega_gw at {REFERENCE_FREQUENCY:g} Hz [1]",
    "unresolved_energy": f"unresolved share of Omega_gw at {REFERENCE_FREQUENCY:g} Hz [1]",
    "unresolved_number": "unresolved share of the mergers [1]",
    "strain": "h_c at 1/yr [1]",
    "rate": "merger rate at z = 0 [1/(Gpc^3 yr)]",
}


def measure(background: Background, quantity: Quantity) -> float:
    """One of `QUANTITIES`, at the scenario's SNR threshold where it needs one."""
    f, threshold = REFERENCE_FREQUENCY, background.scenario.subtraction.snr_threshold
    match quantity:
        case "omega_gw":
            return float(background.omega_gw(f))
        case "unresolved_energy":
            return float(background.omega_gw(f, threshold) / background.omega_gw(f))
        case "unresolved_number":
            return 1 - background.bright_rate(threshold) / background.merger_rate
        case "strain":
            return float(background.characteristic_strain(1 / YEAR))
        case "rate":
            return float(background.rate_density() / RATE_UNIT)


def _row(figure: Published, background: Background) -> dict[str, Any]:
    def value(whole: Background) -> float:
        return measure(whole.components[figure.component] if figure.component else whole, figure.quantity)

    ours, (low, high) = value(background), figure.interval or (None, None)
    variant, overrides = figure.variant or ("", None)
    varied = background.scenario.updated(overrides)
    return {
        "id": figure.id,
        "label": figure.label,
        "kind": figure.kind,
        "quantity": QUANTITIES[figure.quantity],
        "published": figure.value,
        "published low": low,
        "published high": high,
        "ours": ours,
        "ratio [1]": ours / figure.value,
        "within the interval": "" if low is None or high is None else "yes" if low <= ours <= high else "no",
        "variant": variant,
        "variant's ratio [1]": value(Background(varied)) / figure.value if overrides else None,
        "likely cause": figure.cause,
        "parameters": figure.model.words,
        "source": figure.source,
        "checked against": figure.checked,
    }


def compute(published: Sequence[Published] = PUBLISHED) -> tuple[Table, dict[str, Any]]:
    """A row for each figure. The notes hold the rows too, each with every key of the scenario that gave ours."""
    models = {figure.model.words: figure.model for figure in published}
    backgrounds = {words: Background.from_scenario(model.scenario, model.overrides) for words, model in models.items()}
    rows = [_row(figure, backgrounds[figure.model.words]) for figure in published]
    scenarios = {words: background.scenario.model_dump(mode="json") for words, background in backgrounds.items()}
    return columns(rows), {"rows": rows, "parameters": scenarios}
