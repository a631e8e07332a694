"""What GWOSC has changed in the paper's events, and the numbers as they would be without those changes."""

from typing import Any

from gwbdist.background import Background
from gwbdist.inputs.catalog.events import EventList, read_events
from gwbdist.inputs.catalog.fit import snr_fit
from gwbdist.inputs.catalog.names import identity
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.inputs.storage import plain
from gwbdist.paper.audit.claims import catalogue
from gwbdist.paper.audit.evidence import Evidence
from gwbdist.paper.audit.ledger import sorted_out
from gwbdist.paper.figures.fig08_snr_histogram.table import from_fit

THRESHOLD = 12.0


def revisions(events: EventList) -> list[str]:
    """A phrase for each event that differs between a list of O1 to O3 and the bundled one, at an SNR of 12 or more."""
    then, now = (
        {identity(name): (name, float(snr)) for name, snr in zip(part.names, part.snr, strict=True)}
        for part in (read_events(BUNDLED_EVENTS), events)
    )
    found = [f"{name} (gone)" for key, (name, _) in then.items() if key not in now]
    for key, (name, snr) in now.items():
        if key in then and snr != then[key][1]:
            found.append(f"{name} (SNR {then[key][1]:g} → {snr:g})")
        elif key not in then and snr >= THRESHOLD:
            found.append(f"{name} (new, SNR {snr:g})")
    return sorted(found)


def from_bundled_events() -> tuple[dict[str, Any], dict[str, Any]]:
    """All that depends on the events, computed anew from the bundled ones: the audit's rows, and Fig. 8's table."""
    fit = plain(snr_fit(read_events(BUNDLED_EVENTS), THRESHOLD))
    evidence = Evidence(Background.from_scenario("paper"), Background.from_scenario("toy"), fit)
    return plain(sorted_out(catalogue.claims(evidence))), {"fig08_snr_histogram": from_fit(fit)}
