"""What was read, as `gwbdist inspect`, the commands and the jobs state it."""

import json
from pathlib import Path
from types import SimpleNamespace

import pytest
from gwbdist import SampledPopulation
from gwbdist.cli import main
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.inputs.storage import read_json, write_json
from gwbdist.jobs.job import job

SAMPLES = "mass_1,mass_2,dL,spin,merges\n30,20,900,0,1\n12,9,4000,0,1\n50,40,7000,0,0\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a $x^$.csv").write_text(SAMPLES)


def inspected(capsys, *words):
    main(["inspect", *map(str, words), "--json"])
    return json.loads(capsys.readouterr().out)


def test_samples(capsys):
    main(["inspect", "a $x^$.csv", "--plot"])
    text = capsys.readouterr().out
    for part in ("m1 from 'mass_1'", "spin", "Mpc (assumed)", "2 used of 3", "merges is 0", "`frame: detector`"):
        assert part in text
    assert Path("a $x^$_preview.png").read_bytes().startswith(b"\x89PNG")
    found = inspected(capsys, "a $x^$.csv", "--set", "population.frame=detector")
    assert found["read"][0]["frame"].startswith("detector") and found["values"]["heavier mass [Msun]"]["greatest"] < 26


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("10 1e-22\n100 1e-23\n", "noise curve"),
        ("name,snr,mass_1_source,mass_2_source\nGW150914,24,36,29\n", "events"),
        ('{"events": {"GW150914-v3": {"commonName": "GW150914", "network_matched_filter_snr": 24}}}', "events"),
        ("m1,m2,snr\n36,29,24\n", "samples"),
        ("log10_m1,log10_m2\n1.5,1.2\n", "samples"),
        ("bbh.rate,log_likelihood\n20,-3\n", "posterior draws"),
        ("f,h^2 Omega\n10,1e-9\n20,1e-8\n", "a sensitivity curve"),
        ("# f C(f) sigma(f)\n20 1e-7 1e-6\n21 -1e-7 1e-6\n", "a cross-correlation spectrum"),
    ],
)
def test_the_kind_is_told_from_the_titles(capsys, content, kind):
    Path("input").write_text(content)
    assert inspected(capsys, "input")["read"][0]["content"] == kind


def test_bundled_inputs(capsys):
    assert inspected(capsys, "A+", "--plot", "a.svg")["values"]["frequency [Hz]"]["least"] == 5
    assert inspected(capsys, BUNDLED_EVENTS)["read"][0]["source"] == "data/gwtc3_snr.csv"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["absent.csv"], "cannot be read"),
        (["a $x^$.csv", "--set", "fram=detector"], "did you mean 'frame'"),
        (["a $x^$.csv", "--set", "frame"], "KEY=VALUE"),
        (["a $x^$.csv", "--plot", "a $x^$.csv"], "must end in"),
        (["a $x^$.csv", "--as", "events"], "SNR"),
        (["A+", "--set", "colum=2"], "did you mean 'column'"),
    ],
)
def test_refusals(capsys, words, cause):
    with pytest.raises(SystemExit, match="2"):
        main(["inspect", *words])
    assert cause in capsys.readouterr().err and Path("a $x^$.csv").read_text() == SAMPLES


@pytest.mark.filterwarnings("default")
def test_a_job_logs_and_stores_what_it_read():
    snakemake = SimpleNamespace(log=["job.log"], rule="grid", params={}, output={"summary": "summary.json"})
    with job(snakemake):
        SampledPopulation.from_table("a $x^$.csv", rate=1, history={}, frame="detector")
        write_json("summary.json", {"own": 1})
    stored = read_json("summary.json")
    assert stored["own"] == 1 and stored["read"][0]["ignored"] == ["spin"]
    assert "divided by 1+z" in Path("job.log").read_text(encoding="utf-8")
