"""`gwbdist detect`, on black holes of one mass."""

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.constants import YEAR
from gwbdist.inputs.storage import read_json, read_table

POPULATION = {"model": "power_law_peak", "rate": 4, "mmin": 25, "mmax": 35, "delta_m": 0, "lam": 0}
DETECT = f'detect --scenario corrected --set "population={POPULATION}" --output out'


def summary():
    return read_json("out_request.json")["summary"]


def test_todays_network_has_a_gaussian_estimate_and_a_time_to_detection(run):
    printed = run(f'{DETECT} --network HL --duration "4 yr" --index 0 --snr 5')
    assert printed.err == "" and "time to SNR 5" in printed.out
    found, table = summary(), read_table("out.csv")
    assert 1e10 * float(found["sigma of the noise"]) == pytest.approx(2.718 / 2, rel=1e-3)  # pygwb's, for a year
    background = Background.from_scenario("corrected", {"population": POPULATION, "detector.network": "HL"})
    assert float(found["expected SNR"]) == pytest.approx(background.search_snr("4 yr", index=0), rel=5e-3)
    years = float(found["time to SNR 5"].removesuffix(" yr"))
    assert years == pytest.approx(background.time_to_detection(5, index=0) / YEAR, rel=5e-3)
    assert found["the Gaussian is"].startswith("right")
    assert 1e10 * table["sensitivity for SNR 5 [1]"].min() == pytest.approx(5 * 2.718 / 2, rel=2e-3)
    y, density = (table[name][:-1] for name in ("Y [1]", "density of Y [1]"))
    assert np.trapezoid(density, y) == pytest.approx(0.99, abs=0.002)


def test_in_the_next_detectors_the_gaussian_is_wrong_until_they_subtract(run):
    run(f"{DETECT} --network ET")
    assert summary()["the Gaussian is"].startswith("wrong") and "a formal value" in summary()["time to SNR 3"]
    run(f"{DETECT} --network ET --snr-threshold 12 --fit-errors")
    assert summary()["the Gaussian is"].startswith("right") and "errors of the fits" in summary()["subtraction"]
    assert "Omega_gw, SNR < 12 [1]" in read_table("out.csv")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("", "needs a network"),
        ("--network H1", "needs a network"),
        ("--network HL --fit-errors", "--snr-threshold"),
        ("--network HL --snr 0", "--snr must be"),
        ("--network HL --index 1/0", "a number or a fraction"),
        ("--network HL --duration soon", "not a duration"),
    ],
)
def test_bad_requests(run, capsys, tmp_path, flags, message):
    with pytest.raises(SystemExit, match="2"):
        run(f"detect {flags}")
    assert message in capsys.readouterr().err and not list(tmp_path.iterdir())
