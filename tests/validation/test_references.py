import sys
from importlib.util import find_spec

import numpy as np
import pytest
from gwbdist import Background, InputError
from gwbdist.validation import lalsuite
from gwbdist.validation.phinney import phinney_omega
from gwbdist.validation.references import phinney_checks
from gwbdist.validation.template import face_on_amplitude
from gwbdist.validation.transform import transform_checks
from gwbdist.waveforms import waveform

needs_lalsuite = pytest.mark.skipif(not find_spec("lal"), reason="lalsuite is absent; `envs/setup ci` installs it")


@needs_lalsuite
def test_amplitude_against_imrphenoma(all_pass):
    all_pass(lalsuite.amplitude_checks().checks)


@needs_lalsuite
def test_a_wrong_amplitude_fails(monkeypatch):
    right = waveform.newtonian_amplitude
    monkeypatch.setattr(waveform, "newtonian_amplitude", lambda *arguments: 1.01 * right(*arguments))
    assert "passed" not in {row.verdict for row in lalsuite.amplitude_checks().checks}


@needs_lalsuite
def test_antenna_patterns_against_lalsuite(all_pass):
    all_pass(lalsuite.antenna_checks(2**15).checks)


@needs_lalsuite
def test_snr_against_lalsuite(all_pass):
    all_pass(lalsuite.snr_checks([2.8, 60, 300]).checks)


def test_without_lalsuite_one_line_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "lal", None)
    with pytest.raises(InputError, match=r"\A.*lalsuite.*`envs/setup ci`\Z"):
        lalsuite.amplitude_checks()


@pytest.mark.skipif(not find_spec("mpmath"), reason="mpmath is absent; `envs/setup` installs it")
def test_transform_against_mpmath(all_pass):
    all_pass(transform_checks([0.3, 3]).checks)


def test_the_radiated_energy_gives_the_librarys_amplitude():
    f, z, r = np.geomspace(5, 400, 200), 0.7, 8e25
    theirs = waveform.amplitude(f, 30 * (1 + z), 12 * (1 + z), r * (1 + z))
    assert theirs[-1] == 0
    np.testing.assert_allclose(face_on_amplitude(f, 30, 12, z, r), theirs, rtol=1e-12)


def test_omega_against_phinney(paper, all_pass):
    all_pass(phinney_checks({"paper": paper, "toy": Background.from_scenario("toy")}).checks)


def test_phinney_keeps_the_shape_of_its_argument(paper):
    single, table = phinney_omega(paper, 25.0), phinney_omega(paper, [[25.0, 1e5]])
    assert np.ndim(single) == 0
    assert table.tolist() == [[single, 0.0]]
