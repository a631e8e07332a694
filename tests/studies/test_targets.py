import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from gwbdist.inputs.storage import read_json
from populations import reference as ref

pytestmark = pytest.mark.workflow
SNAKEFILE = Path(__file__).parents[2] / "Snakefile"


def snakemake(folder, *arguments):
    command = [sys.executable, "-m", "snakemake", f"--snakefile={SNAKEFILE}", "--cores=1", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def test_a_samples_file_named_in_the_config(tmp_path):
    m1, m2, _, _ = ref.draw(2**10)
    ref.write_samples(tmp_path / "my samples.csv", m1=m1, m2=m2)
    population = {"model": "samples", "file": "my samples.csv", "rate": 20}
    (tmp_path / "config").mkdir()
    (tmp_path / "config/config.yaml").write_text(yaml.dump({"scenarios": {"mine": {"population": population}}}))
    snakemake(tmp_path, "results/components_mine.json")
    found = read_json(tmp_path / "results/components_mine.json")["components"]["total"]
    assert found["mergers_per_observer_yr"] == pytest.approx(ref.PARENT.mergers, rel=2e-3)
    # A few of these binaries have begun to merge at 25 Hz.
    assert found["omega_gw"] / (ref.PARENT.omega * (25 / ref.PARENT.frequency) ** (2 / 3)) == pytest.approx(1, abs=0.01)

    ref.write_samples(tmp_path / "my samples.csv", m1=m1 / 2, m2=m2)
    targets = "components", "forecast", "snr_model", "literature", "popstock"
    plan = snakemake(tmp_path, "figures/components_mine.pdf", *targets, "-n")
    assert "results/scenarios/mine/population.npz" in plan and "Updated input files: my samples.csv" in plan
    for stem in ("components_gwtc3", "forecast_gwtc3", "residual_gwtc4", "snr_model_gwtc3", "literature", "popstock"):
        assert f"figures/{stem}.png" in plan
