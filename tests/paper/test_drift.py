"""`verify` tells a revision of the catalogue from a drift in our code."""

import pytest
from gwbdist import InputError
from gwbdist.inputs.catalog.events import parse_events
from gwbdist.inputs.storage import read_json, write_json
from gwbdist.paper import revisions
from gwbdist.paper.drift import sample, verify
from gwbdist.paths import DATA
from loopback import Event, gwosc_csv, gwosc_events

REVISED = {"GW151226": 12.7, "GW170608": 15.3}  # as in GWOSC's list of February 2026


@pytest.fixture
def run(tmp_path, monkeypatch):
    def numbers(name, events, other):
        with monkeypatch.context() as patch:
            patch.setattr(revisions, "read_events", lambda _: events)
            found = sample(*revisions.from_bundled_events())
        write_json(tmp_path / name, found | {"numbers": found["numbers"] | {"audit: total_sources": other}})
        return tmp_path / name

    def listed(changes):
        events = {event.name: event for event in gwosc_events()}
        events |= {name: Event(name, snr, "GWTC-2.1-confident") for name, snr in changes.items()}
        return parse_events(gwosc_csv(list(events.values())).encode(), "list", through_o3=True)

    def run(changes, other=1.0, tampered=None):
        reference = numbers("reference.json", listed(tampered or {}), 1.0)
        return verify(numbers("fresh.json", listed(changes), other), reference, revisions.revisions(listed(changes)))

    return run


def test_a_revision_is_named_and_is_no_failure(run):
    assert run({}).startswith("All ")
    said = run(REVISED)
    assert "GWOSC has revised GW151226 (SNR 13.1 → 12.7), GW170608 (SNR 15.4 → 15.3)" in said
    assert "audit: snr_unbinned: " in said
    assert "copy" not in said


def test_a_revision_that_changes_a_verdict_fails(run):
    with pytest.raises(InputError, match=r"(?s)GW190909_010101 \(new, SNR 14\).*snr_events: verdict: differs.*leave"):
        run({"GW190909_010101": 14.0})


def test_a_revision_hides_no_drift(run):
    with pytest.raises(InputError, match=r"(?s)1 numbers drifted.*total_sources.*with the bundled events too"):
        run(REVISED, other=1.01)
    with pytest.raises(InputError, match=r"(?s)numbers drifted.*snr_unbinned"):  # even in a number that it moves
        run(REVISED, tampered={"GW170608": 15.0})


def test_the_bundled_events_give_every_number_of_their_figure_in_the_reference():
    def histogram(found):
        return {name: value for name, value in found["numbers"].items() if name.startswith("fig08")}

    reference = histogram(read_json(DATA / "reference.json"))
    assert reference and histogram(sample(*revisions.from_bundled_events())) == pytest.approx(reference, rel=1e-4)
