"""What `gwbdist pdf` and `gwbdist omega` make of their flags, and what they record and keep."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.cli import options, request
from gwbdist.config.scenario import preset
from gwbdist.config.workflow import parse_config
from gwbdist.constants import YEAR
from gwbdist.errors import ConfigWarning
from gwbdist.inputs.storage import read_table
from gwbdist.plots.quicklook import draw_pdf

pytestmark = pytest.mark.filterwarnings("default")
LIGHT = "--scenario corrected --set population.model=neutron_stars"


def scenario_for(line):
    command, *words = line.split()
    return request.background_of(options.parser_of(command).parse_args(["--scenario=corrected", *words])).scenario


def test_another_request_s_files_are_moved_aside_and_a_repeat_s_are_not(run, tmp_path):
    first = f"pdf {LIGHT} --duration '1 day' --noise --detector CE"
    assert run(first).err == ""
    stem = "pdf_corrected_50Hz_86400s"
    before = Path(f"{stem}.csv").read_bytes()
    assert b"PSD of the noise of CE" in before
    record = json.loads(Path(f"{stem}_request.json").read_text())["request"]
    assert record["noise"] and record["keys"]["detector"]["noise_curve"] == "CE"
    assert run(first).err == "" and len(list(tmp_path.iterdir())) == 4

    note = run(first.replace("CE", "ET-D")).err
    (aside,) = tmp_path.glob("*_earlier_*.csv")
    assert aside.name in note and aside.read_bytes() == before != Path(f"{stem}.csv").read_bytes()
    assert len(list(tmp_path.iterdir())) == 8


def test_files_without_a_record_and_inputs_are_never_lost(run, tmp_path, capsys):
    Path("mine.csv").write_text("m1,m2,note\n30,20,a\n")
    samples = "omega --set population.model=samples --set population.file=mine.csv --set population.rate=20"
    with pytest.raises(SystemExit):
        run(f"{samples} --output mine")
    assert "is an input" in capsys.readouterr().err
    Path("old.csv").write_text("from an earlier version")
    printed = run(f"{samples} --output old").out
    assert re.search(r"columns used +m1, m2\n +columns ignored +note", printed)
    assert json.loads(Path("old_request.json").read_text())["read"][0]["ignored"] == ["note"]
    assert [path.read_text() for path in tmp_path.glob("old_earlier_*")] == ["from an earlier version"]


@pytest.mark.parametrize(
    ("line", "idle"),
    [
        ("pdf --detector CE", "--detector"),
        ("pdf --network HL", "--network"),
        ("pdf --duration 60 --set observation.duration=30", "--set observation.duration"),
        ("pdf --set lensing.width=printed", "--set lensing.width"),
        ("pdf --snr-threshold 8 --set subtraction.snr_threshold=9", "--set subtraction.snr_threshold"),
        ("omega --detector CE", "--detector"),
        ("omega --antenna printed", "--antenna"),
    ],
)
def test_a_flag_with_no_effect_warns(line, idle):
    with pytest.warns(ConfigWarning, match=f"{idle}: has no effect"):
        scenario_for(line)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("pdf --detector CE --noise", {"detector.noise_curve": "CE"}),
        ("pdf --network ET", {"detector.network": "ET"}),
        ("pdf --window tukey,0.5 --antenna pulsar", {"observation.window": ["tukey", 0.5], "antenna": "pulsar"}),
        ("omega --waveform imrphenomxas", {"waveform": "IMRPhenomXAS"}),
        (
            "omega --snr-threshold 8 --network H1:CE,L1",
            {"detector.network": [{"site": "H1", "noise_curve": "CE"}, {"site": "L1"}]},
        ),
    ],
)
def test_a_flag_with_an_effect_sets_its_key_in_silence(line, keys):
    assert scenario_for(line) == preset("corrected").updated(keys) != preset("corrected")


def test_frequencies_take_units():
    found = [request.hertz(text) for text in ("50", "50Hz", "2 kHz", "3 mHz", "30 nHz", "1/yr")]
    assert found == pytest.approx([50, 50, 2e3, 3e-3, 3e-8, 1 / YEAR], rel=1e-12, abs=0)


def test_the_plot_shows_the_weight_at_zero_only_where_there_is_one():
    h = np.geomspace(1e-26, 1e-24, 9)
    table = {"h [Hz^-1/2]": h, "P [Hz^1/2]": 1 / h, "Rayleigh P [Hz^1/2]": 1 / h}
    atom, _ = draw_pdf(table | {"weight at h = 0 [1]": np.full(9, 0.6)}, "title", None).axes
    assert atom.patches[0].get_height() == 0.6 and atom.texts[0].get_text() == "60%"
    assert len(draw_pdf(table | {"weight at h = 0 [1]": np.zeros(9)}, "title", None).axes) == 1


def test_the_apparent_residual(run):
    run(f"omega {LIGHT} --detector CE --snr-threshold 12 --apparent --range 20 30 --output a")
    f, _, residual = read_table("a.csv").values()
    background = Background.from_scenario(
        "corrected", {"population.model": "neutron_stars", "detector.noise_curve": "CE"}
    )
    np.testing.assert_allclose(residual, background.omega_gw(f, 12, apparent=True), rtol=1e-6)
    assert (residual < 0.9 * background.omega_gw(f, 12)).all()


@pytest.mark.filterwarnings("ignore::gwbdist.errors.ValidityWarning")
def test_realisations_of_the_pulsar_timing_background(run):
    printed = run("omega --scenario pta --duration '15 yr' --strain --range 2nHz 9nHz").out
    table = read_table("omega_pta.csv")
    f = table["frequency [Hz]"]
    np.testing.assert_allclose(f * 15 * YEAR, [1, 2, 3, 4], rtol=1e-6)
    ranges = np.array([table[f"h_c, {name} [1]"] for name in ("2.5%", "16%", "median", "84%", "97.5%")])
    assert (np.diff(ranges, axis=0) > 0).all() and (ranges[2] < table["h_c, mean [1]"]).all()
    # NANOGrav's amplitude at 1/yr is 2.4 (+0.7, −0.6)e-15, and an inspiral's h_c goes as f^(−2/3).
    assert 1.8e-15 < float(re.search(r"mean +(\S+)", printed)[1]) < 3.1e-15
    assert table["h_c, mean [1]"][3] / table["h_c, mean [1]"][2] == pytest.approx((4 / 3) ** (-2 / 3), rel=0.01)


def test_a_stored_scenario_keeps_its_meaning_under_a_name_that_is_now_built_in():
    with pytest.warns(ConfigWarning, match="base: pta"):
        stored = parse_config({"scenarios": {"pta": {"population": {"rate": 500}}}}).scenario("pta")
    assert stored == preset("paper").updated({"population.rate": 500})
    for entry in ({"base": "gwtc4", "refinement": 2}, {"population.components.bns.rate": 100}):
        changed = parse_config({"scenarios": {"gwtc4": entry}}).scenario("gwtc4")
        assert changed == preset("gwtc4").updated({key: value for key, value in entry.items() if key != "base"})
