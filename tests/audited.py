"""The audit of the paper's own inputs, computed once for all tests."""

from functools import cache
from importlib import import_module
from pathlib import Path

from gwbdist.audit.claims import TOPICS
from gwbdist.audit.conclusions import gather
from gwbdist.audit.evidence import Evidence
from gwbdist.audit.ledger import sorted_out
from gwbdist.catalog.events import read_events
from gwbdist.catalog.fit import snr_fit
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.storage import plain
from scenarios import background

#: As version 0.1.0 wrote it.
RELEASED = Path(__file__).parent / "released/7ba08f0/stored/audit.json"


@cache
def evidence():
    return Evidence(background("paper"), background("toy"), snr_fit(read_events(BUNDLED_EVENTS)))


def claims(topic, evidence):
    return import_module(f"gwbdist.audit.claims.{topic}").claims(evidence)


@cache
def standard_topics():
    return {topic: plain(sorted_out(claims(topic, evidence()))) for topic in TOPICS}


@cache
def standard_audit():
    return gather(standard_topics(), standard=True)


def rows():
    return {row["id"]: row for row in standard_audit()["claims"]}
