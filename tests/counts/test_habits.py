"""What users try on a background without reading the manual."""

import copy
import multiprocessing
import os
import pickle
import pydoc
import subprocess
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from operator import methodcaller

import gwbdist
import matplotlib as mpl
import numpy as np
import pytest
from astropy.cosmology import FlatLambdaCDM, wCDM
from gwbdist import Background
from gwbdist.cli import main
from gwbdist.constants import YEAR
from gwbdist.errors import InputError
from gwbdist.paper.figures.fig10_magnification import plot as fig10_magnification
from gwbdist.paper.figures.fig10_magnification import table as curves
from gwbdist.plots import style
from scenarios import background

ONE_THREAD = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
BLACK_HOLES = {"population.model": "power_law_peak"}


@pytest.mark.parametrize("lensing", [12, "no", 0.5])
def test_only_a_truth_value_turns_lensing_on(lensing):
    with pytest.raises(InputError, match="lensing"):
        background("paper").distribution(50, 60, lensing)


def test_complex_modes_count_by_their_modulus():
    modes = background("paper").distribution(50, 60)
    assert modes.logpdf(3e-26 + 4e-26j) == pytest.approx(modes.logpdf(5e-26))
    assert modes.logpdf(3e-26) != pytest.approx(modes.logpdf(5e-26))


def test_null_removes_a_component():
    without = Background.from_scenario("gwtc3", {"population.components": {"nsbh": None}})
    assert list(without.grids) == ["bbh", "bns"]


def test_used_objects_pickle_copy_and_work_in_a_pool():
    whole = background("corrected").updated({"population.rate": 100, "detector.network": "HL"})
    modes, omega = whole.distribution(50, 60, True, 12, window="hann"), whole.omega_distribution(50, "1 day")
    calls = [
        (whole, methodcaller("omega_gw", 25, 12)),
        (modes, methodcaller("sf", 1e-26)),
        (omega, methodcaller("median")),
    ]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for thing, call in calls:
            value, twins = call(thing), [pickle.loads(pickle.dumps(thing)), copy.deepcopy(thing)]
            np.testing.assert_allclose([*map(call, twins), pool.submit(call, thing).result()], value, rtol=1e-9)


def test_an_astropy_cosmology_and_one_whose_horizon_lies_beyond_r0():
    cosmology = FlatLambdaCDM(40, 0.2)
    found = Background.from_scenario("corrected", BLACK_HOLES | {"cosmology": cosmology})
    z = np.linspace(0, 10, 2001)
    volume = 4 * np.pi * cosmology.differential_comoving_volume(z).to_value("Gpc3/sr")
    rate = 15 * (1 + z) ** 2.7 * (1 + 2.9**-5.6) / (1 + ((1 + z) / 2.9) ** 5.6)
    assert cosmology.comoving_distance(3).to_value("Gpc") < 13.8 < cosmology.comoving_distance(4).to_value("Gpc")
    assert found.merger_rate * YEAR == pytest.approx(np.trapezoid(rate * volume / (1 + z), z), rel=2e-3)
    with pytest.raises(InputError, match="flat"):
        Background.from_scenario("corrected", {"cosmology": wCDM(70, 0.3, 0.6, w0=-0.9)})


def test_drawing_leaves_the_users_matplotlib_settings(tmp_path):
    with mpl.rc_context({"font.size": 31, "lines.linewidth": 7}):
        before = dict(mpl.rcParams)
        style.save(fig10_magnification.draw(*curves.compute(background("paper"))), [tmp_path / "figure.png"])
        assert dict(mpl.rcParams) == before


@pytest.mark.skipif(sys.platform != "linux", reason="needs ulimit -v")
def test_a_grid_that_cannot_fit_is_refused_with_its_need():
    command = 'ulimit -v 4000000; exec "$0" -m gwbdist pdf --frequency 50 --set refinement=3'
    done = subprocess.run(["bash", "-c", command, sys.executable], capture_output=True, text=True, env=ONE_THREAD)
    assert done.returncode and "GB of memory" in done.stderr and "Traceback" not in done.stderr


def test_an_unforeseen_need_gets_one_line(monkeypatch, capsys):
    monkeypatch.setattr(Background, "distribution", lambda *_, **__: np.empty(2**55))
    with pytest.raises(SystemExit):
        main(["pdf", "--scenario=toy"])
    assert capsys.readouterr().err.startswith("error: out of memory (Unable to allocate")


def test_the_public_names_are_listed():
    assert {"Background", "NoiseCurve", "InputWarning", "ConfigWarning"} <= set(dir(gwbdist))
    assert all(getattr(gwbdist, name).__name__ == name for name in gwbdist.__all__)
    assert "class NoiseCurve" in pydoc.render_doc(gwbdist, renderer=pydoc.plaintext)


def test_a_background_from_a_name():
    assert Background("toy").scenario == Background.from_scenario("toy").scenario
    for arguments in [("toy", {"population.rate": 3}), ({"population.rate": 3},)]:
        with pytest.raises(InputError, match="from_scenario"):
            Background(*arguments)


def test_frequencies_as_text():
    toy = background("toy")
    assert toy.omega_gw("25 Hz") == toy.omega_gw(25)
    assert list(toy.omega_gw(["0.1 kHz", 25])) == list(toy.omega_gw([100, 25]))
    assert toy.distribution("50Hz", "1 h").mean_square == toy.distribution(50, 3600).mean_square
    assert toy.updated({"detector.band": ["20 Hz", "1 kHz"]}).scenario.detector.band == (20, 1000)
    with pytest.raises(InputError, match="frequency: '25 s' is not a frequency"):
        toy.omega_gw("25 s")


def test_a_millisecond_is_a_duration():
    assert background("toy").updated({"observation.duration": "1 ms"}).scenario.observation.duration == 1e-3


def test_an_asd_is_not_taken_for_a_psd_in_silence():
    modes = background("toy").distribution(50, 3600)
    with pytest.warns(gwbdist.InputWarning, match="amplitude spectral density"):
        modes.with_noise(3e-24)
    with warnings.catch_warnings(action="error"):
        modes.with_noise(9e-48)
        background("pta").distribution(1e-8).with_noise(1e-20)


def test_the_thresholds_key_is_not_mistaken_for_the_argument():
    with pytest.warns(gwbdist.ConfigWarning, match="the argument snr_threshold"):
        background("toy").updated({"subtraction.snr_threshold": 8})


def test_draws_under_another_codes_names_are_sent_to_the_command():
    with pytest.raises(InputError, match="'lamb' is not a key.* --posterior"):
        background("gwtc3").omega_gw_draws(25, {"lamb": [2.0]})


def test_shares_are_not_taken_for_mergers_a_year_in_silence():
    columns = [30, 20, 10], [20, 10, 8], [0.5, 1, 2], [0.5, 0.3, 0.2]
    with pytest.warns(gwbdist.InputWarning, match="add up to 1"):
        gwbdist.SampledPopulation(*columns)
    with warnings.catch_warnings(action="error"):
        gwbdist.SampledPopulation(*columns, rate=20)
