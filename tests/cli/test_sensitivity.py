"""`gwbdist omega --sensitivity` with the name of a network."""

from pathlib import Path

import numpy as np
import pytest
from gwbdist.cli import omega, options


def overlay(*flags):
    arguments = options.parser_of("omega").parse_args(["--scenario", "toy", "--range", "10", "100", *flags])
    line = omega.compute(arguments).figure.axes[0].lines[-1]
    return line.get_label(), *line.get_data()


def test_a_networks_curve_is_lowest_at_its_sigma_for_a_flat_spectrum():
    """pygwb gives 2.72e-10 for a year of HL."""
    label, f, curve = overlay("--sensitivity", "hl")
    assert label == "HL, 1 yr, SNR 1"
    assert (1e10 * curve.min(), f[np.argmin(curve)]) == pytest.approx((2.72, 26.6), rel=0.01)


def test_a_file_of_the_same_name_still_wins(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("HL").write_text("10 1e-8\n100 1e-8\n")
    assert overlay("--sensitivity", "HL")[2].tolist() == [1e-8, 1e-8]


@pytest.mark.parametrize(("name", "message"), [("A+", "needs a network"), ("HVL", "did you mean 'HL")])
def test_other_names_are_explained(run, capsys, name, message):
    with pytest.raises(SystemExit, match="2"):
        run(f"omega --scenario toy --sensitivity {name}")
    assert message in capsys.readouterr().err
