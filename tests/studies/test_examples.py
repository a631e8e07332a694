import runpy
from pathlib import Path

import numpy as np
import pytest
from astropy import constants, units
from gwbdist.constants import RATE_UNIT
from scipy.signal import periodogram


def example(name):
    return runpy.run_path(str(Path(__file__).parents[2] / "examples" / f"{name}.py"))


@pytest.mark.slow
def test_the_exact_likelihood_recovers_the_rate_and_its_slope_with_honest_errors(capsys):
    module, experiments = example("recover_rate"), 60
    truths = module["TRUE_RATE"], module["TRUE_RATE"], module["TRUE_SLOPE"]
    results = zip(module["main"](experiments).items(), truths, strict=True)
    pulls = {name: (value - truth) / error for (name, (value, error)), truth in results}
    for name in ("exact", "exact slope"):
        assert abs(pulls[name].mean()) < 3.5 / np.sqrt(experiments)
        assert pulls[name].std() == pytest.approx(1, abs=0.3)
    assert np.mean(np.abs(pulls["Gaussian"]) < 1) < 0.4
    assert "Gaussian" in capsys.readouterr().out


def test_white_dwarfs_match_a_galaxy_drawn_star_by_star(capsys):
    module, generator, size, f = example("white_dwarfs"), np.random.default_rng(0), 1_000_000, 1e-3
    radius, azimuth = generator.gamma(2, module["SCALE_LENGTH"], size), generator.uniform(0, 2 * np.pi, size)
    height = generator.laplace(0, module["SCALE_HEIGHT"], size)
    distance = np.hypot(np.abs(radius * np.exp(1j * azimuth) - module["SOLAR_RADIUS"]), height) * units.kpc.to("m")
    sun, duration = (constants.GM_sun / constants.c**3).value, module["DURATION"]
    # A bin holds the binaries that flow through it for the time 1/(T df/dt), so more of the light ones.
    chirp = sun * module["CHIRP_MASS"] * generator.lognormal(0, module["CHIRP_SCATTER"], size)
    chance = module["MERGER_RATE"] / (duration * 96 / 5 * np.pi ** (8 / 3) * chirp ** (5 / 3) * f ** (11 / 3))
    cosine = generator.uniform(-1, 1, size)
    strain = 4 * chirp ** (5 / 3) * (np.pi * f) ** (2 / 3) * constants.c.value / distance
    amplitude = strain * np.sqrt((((1 + cosine**2) / 2) ** 2 + cosine**2) / 2 * duration) / 2

    bins = 100_000
    owner = np.repeat(np.arange(bins), generator.poisson(chance.mean(), bins))
    phasor = generator.choice(amplitude, owner.size, p=chance / chance.sum()) * np.exp(
        2j * np.pi * generator.random(owner.size)
    )
    h = np.hypot(np.bincount(owner, phasor.real, bins), np.bincount(owner, phasor.imag, bins))
    modes, levels = module["foreground"](f, None), np.array([0.2, 0.5, 0.9, 0.99])
    assert modes.active_sources == pytest.approx(chance.mean(), rel=3e-3)
    assert (np.abs(modes.cdf(np.quantile(h, levels)) - levels) < 4.5 * np.sqrt(levels * (1 - levels) / bins)).all()

    # Tones in time, mixed down to a band of 32 bins. Modes that are four bins apart are nearly independent.
    segments, size, time = 3000, 32, np.arange(32) / 32
    owner = np.repeat(np.arange(segments), generator.poisson(size * chance.mean(), segments))
    tones = generator.choice(amplitude, (owner.size, 1), p=chance / chance.sum()) * np.exp(
        2j * np.pi * (generator.uniform(0, size, (owner.size, 1)) * time + generator.random((owner.size, 1)))
    )
    data = np.zeros((segments, size), complex)
    np.add.at(data, owner, tones)
    h = np.sqrt(periodogram(data, size, "hann", detrend=False, return_onesided=False)[1][:, ::4].ravel())
    error, windowed = np.sqrt(levels * (1 - levels) / h.size), module["foreground"](f)
    assert (np.abs(windowed.cdf(np.quantile(h, levels)) - levels) < 4.5 * error).all()
    assert (np.abs(modes.cdf(np.quantile(h, levels)) - levels) > 10 * error).any()
    assert windowed.mean_square / modes.mean_square == pytest.approx(1, abs=1e-3)
    assert windowed.zero_probability == 0 < modes.zero_probability
    module["main"]()
    assert len(capsys.readouterr().out.splitlines()) == 5


def test_a_table_of_samples_gives_back_the_rate_that_it_was_drawn_from():
    module = example("sample_table")
    assert module["main"](50_000).rate_density(1.0) / RATE_UNIT == pytest.approx(module["rate"](1.0), rel=0.1)
