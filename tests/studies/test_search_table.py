"""The table of searches, and the search's residual in the forecast."""

import numpy as np
import pytest
from gwbdist import Background, SampledPopulation
from gwbdist.studies import forecast, forecast_plot, search


@pytest.fixture(scope="module")
def background():
    parts = {"bbh": SampledPopulation([12], [10], rate=20), "light": SampledPopulation([3], [3], rate=100)}
    return Background.from_population(parts)


def test_the_rows_of_a_network(background):
    table, notes = search.compute(background, ["ET"])
    assert list(zip(table["sources"], table["SNR threshold [1]"], strict=True)) == [
        (name, cut) for name in ("all", "bbh") for cut in (None, 12)
    ]
    # ET's filter lies where these binaries still inspiral, so its mean is their spectrum at 25 Hz.
    whole = [part.omega_gw(5.0) * 5 ** (2 / 3) for part in (background, background.components["bbh"])]
    assert np.divide(table["mean [1]"][::2], whole) == pytest.approx(1, abs=0.01)
    snr = np.divide(table["mean [1]"], table["sigma [1]"])
    assert table["time to detection [yr]"] == pytest.approx((3 / snr) ** 2)
    assert table["coverage of the Gaussian [1]"][0] < 0.5 and table["coverage of the Gaussian [1]"][1] > 0.94
    assert table["shift by fit errors [1]"][1] < 0 and notes["bands_hz"] == {"ET": (1, 1700)}


def test_the_forecast_has_a_searchs_residual_for_networks_only(background):
    table, notes = forecast.compute(background.components["light"], ["A+", "HL"], [12.0, 1000.0])
    assert [name for name in table if "search" in name] == ["HL search Omega_gw [1]"]
    ratio = table["HL search Omega_gw [1]"] / table["HL residual Omega_gw [1]"]
    assert ratio[0] < 0.98 and ratio[1] == pytest.approx(1, abs=0.005)
    legend = forecast_plot.draw(table, notes).legends[0]
    assert "what a search measures" in [text.get_text() for text in legend.get_texts()]
