import json
import re
import subprocess
import sys

import numpy as np
import pytest
from gwbdist.cli import main
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.inputs.storage import read_table


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_snr_fit(capsys):
    main(["snr-fit", str(BUNDLED_EVENTS)])
    fit = json.loads(capsys.readouterr().out)
    assert (fit["n_events"], fit["n_bins"], round(fit["exponent"], 3), round(fit["half_width_95"], 3)) == (
        40,
        6,
        -4.083,
        0.936,
    )


def test_pdf(tmp_path, capsys):
    main(
        [
            *["pdf", "--scenario", "gwtc3", "--frequency", "50", "--detector", "ET-D", "--snr-threshold", "12"],
            "--duration",
            "1 min",
        ]
    )
    printed = capsys.readouterr().out
    assert "SNR >= 12 in ET-D" in printed
    assert sorted(path.suffix for path in tmp_path.glob("pdf_gwtc3_50Hz_60s.*")) == [".csv", ".pdf", ".png"]
    table = read_table("pdf_gwtc3_50Hz_60s.csv")
    atom = float(re.search(r"weight at h = 0 +(\S+)", printed)[1])
    assert np.trapezoid(table["P [Hz^1/2]"], table["h [Hz^-1/2]"]) + atom == pytest.approx(1, abs=5e-3)


def test_omega_with_components_and_a_changed_key(capsys):
    main(["omega", "--scenario", "gwtc3", "--snr-threshold", "8", "--output", "out/a $b$"])
    _, total, *parts, residual = read_table("out/a $b$.csv").values()
    np.testing.assert_allclose(sum(parts), total, rtol=1e-7)
    assert (residual[total > 0] < total[total > 0]).all()
    main(["omega", "--scenario", "toy", "--set", "population.rate=5e2"])
    assert float(re.findall(r"total +(\S+)", capsys.readouterr().out)[-1]) == pytest.approx(3.05e-9, rel=5e-3)


def test_init_keeps_an_existing_config(tmp_path, capsys):
    main(["init", "my study"])
    path = tmp_path / "my study/config/config.yaml"
    assert "source: bundled" in path.read_text()
    path.write_text("mine")
    with pytest.raises(SystemExit):
        main(["init", "my study"])
    assert path.read_text() == "mine"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("snr-fit nowhere.csv", "nowhere.csv"),
        ("pdf --scenario gwct3", "did you mean 'gwtc3'"),
        ("pdf --duration soon", "not a duration"),
        ("pdf --frequency high", "--frequency"),
        ("pdf --detector ETD2", "ET-D"),
        ("pdf --scenario toy --frequency 9000", "no source"),
        ("omega --set rate", "KEY=VALUE"),
        ("omega --range 10 1", "--range"),
    ],
)
def test_bad_input_gets_one_line(command, cause, capsys, tmp_path):
    with pytest.raises(SystemExit, match="2"):
        main(command.split())
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not list(tmp_path.iterdir())


def test_importing_the_package_and_its_command_loads_nothing_heavy():
    code = "import sys, gwbdist.cli; print(sorted({'numpy', 'pydantic', 'snakemake'} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
