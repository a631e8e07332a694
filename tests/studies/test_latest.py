import json

import numpy as np
import pytest
from gwbdist.inputs.catalog.events import parse_events, read_events
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.studies.latest import changes_table, cumulative_table, latest_summary, threshold_table
from loopback import Event, gwosc_csv, gwosc_events


@pytest.fixture(scope="module")
def events():
    """A later list: one of the paper's events revised, one renamed, one withdrawn, and one very loud newcomer."""
    rows = [event for event in gwosc_events() if event.name not in ("GW170818", "GW190412")]
    rows += [Event("GW151226", 12.7, version=2), Event("GW190412_053044", 19.8), Event("GW250101_010101", 200.0)]
    return parse_events(gwosc_csv(rows).encode(), "later")


def test_changes(events):
    summary = latest_summary(events)
    assert summary["changed"] == [{"name": "GW151226", "paper_snr": 13.1, "current_snr": 12.7}]
    assert summary["missing"] == ["GW170818"]
    assert np.sum(changes_table(events)["status"] == "unchanged") == 38


def test_summary_survives_a_very_loud_event(events):
    summary = latest_summary(events)
    assert json.loads(json.dumps(summary, allow_nan=False)) == summary
    assert (summary["n_bins"], summary["loudest"]["name"]) == (2, "GW250101_010101")
    assert summary["euclidean_within_interval"]


def test_p_value_agrees_with_the_interval(events):
    summaries = [latest_summary(events, threshold) for threshold in (5, 8, 10, 12, 15)]
    inside = [summary["euclidean_within_interval"] for summary in summaries]
    assert inside == [summary["exponent_p_value"] > 0.05 for summary in summaries]
    assert set(inside) == {True, False}


def test_cumulative_counts(events):
    table = cumulative_table(events)
    assert table["count_above"].tolist() == [np.sum(events.snr >= snr) for snr in table["snr"]]
    np.testing.assert_allclose(table["euclidean"], np.sum(events.snr >= 12) * (12 / table["snr"]) ** 3)
    assert np.all(table["euclidean_low_95"] <= table["euclidean"])
    assert np.all(np.floor(table["euclidean"]) <= table["euclidean_high_95"])


def test_threshold_scan_holds_the_chosen_threshold(events):
    table, summary = threshold_table(events, 12.25), latest_summary(events, 12.25)
    row = table["threshold"].tolist().index(12.25)
    assert table["exponent"][row] == summary["unbinned_exponent"]
    assert [table["exponent_low_95"][row], table["exponent_high_95"][row]] == summary["unbinned_interval_95"]
    assert table["threshold"][0] < 12 and table["n_events"].min() >= 5


def test_threshold_scan_stays_where_the_list_is_complete():
    assert threshold_table(read_events(BUNDLED_EVENTS))["threshold"][0] == 12
