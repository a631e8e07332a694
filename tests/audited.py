"""The audit of the paper's own inputs, computed once for all tests."""

from functools import cache
from importlib import import_module
from pathlib import Path

from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.catalog.fit import snr_fit
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.inputs.storage import plain
from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.conclusions import gather
from gwbdist.paper.audit.evidence import Evidence
from gwbdist.paper.audit.ledger import sorted_out
from scenarios import background

#: As version 0.1.0 wrote it.
RELEASED = Path(__file__).parent / "released/7ba08f0/stored/audit.json"


@cache
def evidence():
    return Evidence(background("paper"), background("toy"), snr_fit(read_events(BUNDLED_EVENTS)))


def claims(topic, evidence):
    return import_module(f"gwbdist.paper.audit.claims.{topic}").claims(evidence)


@cache
def standard_topics():
    return {topic: plain(sorted_out(claims(topic, evidence()))) for topic in TOPICS}


@cache
def standard_audit():
    return gather(standard_topics(), standard=True)


def rows():
    return {row["id"]: row for row in standard_audit()["claims"]}
