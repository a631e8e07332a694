"""SNRs behind a sort key, by detector, and in containers of arrays."""

import numpy as np
import pandas as pd
import pytest
from gwbdist.errors import InputError, InputWarning
from gwbdist.inputs.catalog.events import parse_events, read_events
from gwbdist.inputs.catalog.fit import snr_fit
from table_forms import written

SNR = np.array([12.4, 13.1, 14.8, 16.2, 19.5, 25.3, 9.1])
NAMES = [f"GW21010{day}_120000" for day in range(1, 8)]


def parsed(header, *columns, separator="\t"):
    rows = [separator.join(map(str, row)) for row in zip(NAMES, *columns, strict=True)]
    return parse_events("\n".join([header, *rows]).encode(), "list")


def test_web_table_with_sort_keys():
    cells = [f"{snr}  {snr}  +0.3  -0.4" if k % 2 else f"{snr - 0.0123:.4f}  {snr}" for k, snr in enumerate(SNR)]
    events = parsed("Name\tVersion\tRelease\tNetwork SNR", ["v1"] * 7, ["GWTC-3-confident"] * 7, cells)
    assert events.snr.tolist() == SNR.tolist() and snr_fit(events)["n_events"] == 6
    assert parsed("Name\tNetwork SNR", ["0  --", *cells[1:]]).dropped == {"no SNR": 1}
    with pytest.raises(InputError, match="'12.4  17.0' is not a number"):
        parsed("Name\tNetwork SNR", ["12.4  17.0", *cells[1:]])


@pytest.mark.parametrize(
    ("header", "separator"),
    [
        ("# Name, SNR_H, SNR_L, SNR_V", "  "),
        ("name,H1_matched_filter_snr,L1_matched_filter_snr,V1_matched_filter_snr", ","),
        ("Event;SNR (H1);SNR (L1);SNR (V1)", ";"),
    ],
)
@pytest.mark.parametrize("off", [-1.0, 0, "nan"])
def test_detectors_add_in_quadrature(header, separator, off):
    events = parsed(header, 0.8 * SNR, 0.6 * SNR, [off] * 7, separator=separator)
    assert events.snr == pytest.approx(SNR) and snr_fit(events)["n_events"] == 6
    assert "quadrature" in str(events.reading)


def test_a_network_column_wins_and_one_detector_gets_a_warning():
    assert parsed("name\tsnr_H\tsnr_L\tsnr", SNR, SNR, SNR).snr == pytest.approx(SNR)
    with pytest.warns(InputWarning, match="one detector's SNR"):
        parsed("name\tSNR (H1)", SNR)


@pytest.mark.parametrize(
    "form",
    ["xlsx", "ecsv", "fits", "hdf5 compound", "parquet", "json lists", "json columns", "json records", "json split"],
)
def test_containers(tmp_path, form):
    columns = {"name": NAMES, "catalog": ["GWTC-3-confident"] * 6 + ["GWTC-3-marginal"], "snr": SNR, "far": SNR}
    for events in (read_events(written(tmp_path / "list", columns, form)), read_events(pd.DataFrame(columns))):
        assert events.names == tuple(NAMES[:6]) and events.snr == pytest.approx(SNR[:6])
        assert (events.reading.ignored, events.reading.dropped) == (["far"], {"marginal candidate": 1})


def test_a_workbook_with_two_lists(tmp_path):
    with pd.ExcelWriter(tmp_path / "lists.xlsx") as book:
        for name, snr in (("O3", SNR), ("O4", 2 * SNR)):
            pd.DataFrame({"name": NAMES, "snr": snr}).to_excel(book, sheet_name=name, index=False)
    with pytest.raises(InputError, match="`events.table`: 'O3'.*'O4'"):
        read_events(tmp_path / "lists.xlsx")
    assert read_events(tmp_path / "lists.xlsx", table="O4").snr == pytest.approx(2 * SNR)
