"""What users try on a background without reading the manual."""

import copy
import multiprocessing
import os
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from operator import methodcaller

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
        main(["pdf"])
    assert capsys.readouterr().err.startswith("error: out of memory (Unable to allocate")
