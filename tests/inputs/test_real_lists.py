"""Event lists as their users saved them, where those are at hand."""

from pathlib import Path

import pytest
from gwbdist.errors import InputError
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.catalog.fit import snr_fit
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.studies.latest import latest_summary, threshold_table

REAL = Path(__file__).resolve().parents[3] / "shared" / "inputs"
pytestmark = pytest.mark.skipif(not REAL.is_dir(), reason="the optional real inputs are not beside the clone")

#: Rows, confident events, events with SNR >= 12, and the unbinned exponent.
LISTS = {
    "GWTC_2023-05-26_v1api.csv": (93, 90, 40, -4.804),
    "GWTC_2023-09-01_renamed_columns.csv": (93, 90, 40, -4.804),
    "allevents_2023-08-30_v1.csv": (181, 90, 40, -4.804),
    "GWTC4.0_2026-02-14_v1api.csv": (219, 219, 67, -4.447),
    "GWTC4.0_2026-02-06_v2api.csv": (219, 219, 67, -4.447),
    "gw_events_2026-06-28.xlsx": (391, 391, 113, -4.197),
}


@pytest.mark.parametrize("file", LISTS)
def test_sample_and_the_papers_histogram(file):
    fit = snr_fit(read_events(REAL / file))
    assert (fit["n_rows"], fit["n_confident"], fit["n_events"], round(fit["unbinned_exponent"], 3)) == LISTS[file]
    early, paper = snr_fit(read_events(REAL / file, through_o3=True)), snr_fit(read_events(BUNDLED_EVENTS))
    assert (early["bin_edges"], early["counts"]) == (paper["bin_edges"], paper["counts"])


def test_list_with_comment_lines():
    assert len(read_events(REAL / "GWTC_2021-11_comment_header.csv").above(12)) == 38


def test_reply_without_parameters():
    with pytest.raises(InputError, match="no SNRs.*include-default-parameters=true"):
        read_events(REAL / "event-versions_2026-06-28_v2api_noparams.json")


def test_gwtc_5_has_three_bins_but_a_full_scan():
    events = read_events(REAL / "gw_events_2026-06-28.xlsx")
    summary = latest_summary(events)
    assert (summary["n_bins"], summary["missing"]) == (3, [])
    assert len(threshold_table(events)["threshold"]) > 20
