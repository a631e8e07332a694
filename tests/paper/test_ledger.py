import copy
import json
from dataclasses import replace
from math import nan

import numpy as np
import pytest
from audited import RELEASED, claims, evidence, rows, standard_audit, standard_topics
from gwbdist.cli import main
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.catalog.fit import snr_fit
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from gwbdist.paper.audit import ledger
from gwbdist.paper.audit.census import share_on_light_cone
from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.claims.simulations import predicted_correlation
from gwbdist.paper.audit.conclusions import gather
from gwbdist.paper.audit.delays import READINGS, total_sources
from gwbdist.paper.audit.evidence import Evidence
from gwbdist.paper.audit.late_mergers import late_share, with_late_mergers
from gwbdist.paper.audit.notes import annotated, derivations, notes, sources
from gwbdist.paper.audit.record import EVIDENCE, headline_counts
from gwbdist.paper.audit.stretches import Arrivals, Stretches
from gwbdist.paper.audit.variations import corrections
from gwbdist.paper.summary import headline
from gwbdist.validation.twins import Twins
from scenarios import background


@pytest.mark.parametrize(
    ("tolerance", "passes", "fails"),
    [
        (ledger.relative(0.1, ""), 10.9, 8.9),
        (ledger.absolute(0.1, ""), 9.95, 10.2),
        (ledger.at_most(""), -3, 10.1),
        (ledger.at_least(""), 30, 9.9),
        (ledger.ORDER, 31, 3.1),
    ],
)
def test_verdicts_follow_from_the_values(tolerance, passes, fails):
    claim = ledger.Claim("id", "", "", 10, passes, tolerance, "How.", ledger.Change("This", passes), "Why.")
    assert (claim.verdict, claim.row()["explanation"], claim.row()["cause"]) == ("reproduced", "How.", "")
    missed = replace(claim, value=fails)
    assert missed.verdict == "reproduced with a stated change"
    assert missed.row()["explanation"] == f"How. This gives {passes}. Why."
    assert replace(missed, change=ledger.Change("This", fails)).verdict == "differs"
    assert replace(missed, change=ledger.Change("This", nan)).verdict == "differs"
    assert replace(claim, value=nan).verdict == "not checkable"


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"basis": "correction"}, "reproduced with a stated change"),
        ({"basis": "reading"}, "reproduced with a stated change"),
        ({"basis": "guess"}, "differs"),
        ({"basis": "correction", "amends": True}, "differs"),
    ],
)
def test_what_lifts_a_verdict(change, verdict):
    row = ledger.Claim("id", "", "", 10, 20, ledger.MODEL, "How.", ledger.Change("This", 10, **change)).row()
    assert (row["verdict"], row["basis"], row["changed_value"]) == (verdict, change["basis"], 10)


def test_the_released_ids_and_columns_are_kept():
    released = json.loads(RELEASED.read_bytes())["claims"]
    assert {row["id"] for row in released} <= rows().keys()
    assert set(released[0]) <= set(rows()["h_max"])


def test_every_miss_has_its_consequence_and_every_error_its_derivation():
    for name, row in rows().items():
        missed = row["verdict"] in (ledger.WITH_CHANGE, ledger.DIFFERS)
        assert (row["consequence"] in ledger.CONSEQUENCES) == bool(row["effect"]) == missed, name
        assert (row["basis"] in ledger.BASES) == (row["changed_value"] is not None), name
        assert notes()[name].topic == row["topic"]
    errors = {name for name, row in rows().items() if row["cause"] == ledger.MISTAKE}
    slips = {slip["id"] for slip in standard_audit()["slips"]}
    wrong_curve_or_label = {"h_max", "bright_coefficient", "slip_noise_link", "slip_resolution"}
    assert (errors | slips) - derivations().keys() == wrong_curve_or_label
    assert derivations().keys() <= rows().keys() | slips


def test_numbers_that_merely_fit_still_differ():
    for name in ("einstein_angle", "toy_total_sources", "toy_strain_unit", "omega_below_limit", "bright_prefactor"):
        assert (rows()[name]["basis"], rows()[name]["verdict"]) == ("guess", "differs")
    assert rows()["einstein_angle"]["changed_value"] == pytest.approx(2.1e-14, rel=0.01, abs=0)


def test_the_headline_counts_each_of_the_papers_claims_once():
    head, ours = standard_audit()["headline"], {name for name, row in rows().items() if row["origin"] != "paper"}
    assert {"omega_below_limit", "lensing_shift_unit_mean", "exponential_tail_lensed", "residual_rayleigh_hour"} <= ours
    counted = [row for row in rows().values() if row["role"] == "claim"]
    assert head["verdicts"] == {
        verdict: sum(row["verdict"] == verdict for row in counted) for verdict in ledger.VERDICTS
    }
    assert head["claims"] == len(counted) == len(rows()) - len(ours) - head["further_rows"]
    assert [row["id"] for row in counted if row["id"].startswith(("lambert", "total"))] == [
        "total_sources",
        "lambert_tail",
    ]
    assert head["independent"] + head["by_construction"] + head["verdicts"]["not checkable"] == head["claims"]
    assert head["controlled"] == len({row["claim"] for row in rows().values() if row["control"]})


def test_a_claim_takes_its_least_favourable_verdict():
    pair = [{"id": name, "claim": "a", "verdict": verdict} for name, verdict in (("a", "reproduced"), ("b", "differs"))]
    assert [verdict for verdict, count in headline_counts(pair)["verdicts"].items() if count] == ["differs"]


def test_nothing_is_said_of_a_test_by_default():
    row = annotated(ledger.Claim("mine", "", "", 10, 20, ledger.MODEL, "How.", ledger.Change("This", 10)).row())
    assert (row["test"], row["basis"], headline_counts([row])["independent"]) == ("", "", 0)
    assert sources().keys() == rows().keys()
    for name, source in sources().items():
        assert source.target in ("printed", "ours") and source.evidence in EVIDENCE, name
        assert (source.evidence == "none") == (rows()[name]["verdict"] == "not checkable"), name
        assert sources()[source.claim].claim == source.claim, name
    assert rows()["snr_exponent"]["test"] == "by construction"


def test_only_printed_numbers_are_called_the_papers():
    assert (rows()["h_max"]["paper_value"], rows()["h_max"]["target"]) == (244.3, 244.3)
    assert (rows()["plateau_shared"]["paper_value"], rows()["plateau_shared"]["target"]) == (None, 0.9)
    assert {row["paper_value"] for row in rows().values() if row["origin"] != "paper"} == {None}


def test_a_range_holds_the_value_that_decides():
    ranged = [row for row in rows().values() if row["lowest"] is not None]
    assert ranged and all(row["lowest"] <= row["value"] <= row["highest"] for row in ranged)
    assert rows()["lambert_tail"]["lowest"] > 0 > -4 > rows()["lambert_tail_hour"]["highest"]


def test_late_mergers_keep_the_share_of_the_tail_that_their_time_gives():
    twins = Twins(1.4, 100.0).background({})
    left = 2.18 * (1.21 / (1.4 * 2**-0.2)) ** (5 / 3) * (100 / 50) ** (8 / 3)  # in s; Maggiore (2008), Eq. 4.21
    assert late_share(twins, 50.0, 60.0) == pytest.approx(left / 60, rel=0.01)
    assert late_share(twins, 50.0, 1.0) == 1
    kept, whole = with_late_mergers(twins, 50.0, 60.0), twins.distribution(50.0, 60.0)
    assert kept.tail_coefficient / whole.tail_coefficient == pytest.approx(left / 60, rel=0.01)


def test_the_share_formed_by_the_retarded_time_is_that_of_drawn_binaries():
    cosmology, random, z = background("paper").cosmology, np.random.default_rng(1), np.linspace(0, 20, 4001)
    chance = (1 + z) * np.exp(-(z**2) / 12)
    born = random.choice(z, 400_000, p=chance / chance.sum())
    seen = np.interp(cosmology.radius * np.cbrt(random.random(born.size)), cosmology.comoving_distance(z), z)
    assert share_on_light_cone(background("paper")) == pytest.approx(np.mean(born > seen), rel=0.02)


def test_every_control_fails():
    assert {row["control_result"] for row in rows().values() if row["control"]} == {"fails"}
    for conclusion in standard_audit()["conclusions"]:
        assert conclusion["verdict"] in ("holds", "consistent") and conclusion["control_result"] == "fails"
        assert "lensing" in conclusion["conditions"]
    assert rows()["residual_rayleigh_year"]["control_value"] > 1000
    assert rows()["tail_exponent"]["control_value"] == pytest.approx(-5, abs=0.02)


def test_a_conclusion_whose_control_passes_does_not_hold():
    topics = copy.deepcopy(standard_topics())
    next(row for row in topics["subtraction"]["claims"] if row["id"] == "residual_rayleigh_year").update(
        control_result="passes"
    )
    assert [row["verdict"] for row in gather(topics, True)["conclusions"]][1:4] == [
        "consistent",
        "not checkable",
        "holds",
    ]


def test_findings_are_ranked_and_leave_out_no_changed_conclusion():
    found = standard_audit()["findings"]
    ranks = [finding["conditional"] for finding in found]
    assert ranks == sorted(ranks) and "conclusion" not in {finding["consequence"] for finding in found}
    assert [finding["id"] for finding in found if finding["conditional"]] == [
        "late_mergers",
        "lensed_tail",
        "neighbouring_modes",
    ]
    grave = {name for name, row in rows().items() if row["consequence"] in ledger.CONSEQUENCES[:3]}
    grave |= {slip["id"] for slip in standard_audit()["slips"] if slip["factor"]}
    assert grave and grave <= {name for finding in found for name in finding["claims"]}


def test_simulated_neighbours_correlate_as_the_counts_predict():
    assert rows()["higher_point"]["verdict"] == "differs"
    assert rows()["higher_point"]["value"] == pytest.approx(predicted_correlation(background("paper"), 60), abs=0.03)


def test_running_sums_are_the_fft_of_the_summed_strain():
    stretches = Stretches(8.0, (0, 1))
    arrivals = Arrivals(np.zeros(3, int), np.array([-stretches.samples + 900, -300, 700]), np.array([0.3, 2, 5]))
    amplitude, strain = np.array([1.0, 2, 3]), np.zeros(stretches.length + 2 * stretches.samples)
    for start, phase, size in zip(stretches.samples + arrivals.start, arrivals.phase, amplitude, strict=True):
        strain[start : start + stretches.samples] += (
            size * np.array([np.cos(phase), np.sin(phase)]) @ stretches.quadratures
        )
    modes = np.fft.rfft(strain[stretches.samples : -stretches.samples]) * 8.0**0.5 / stretches.length
    assert stretches.modes(arrivals, amplitude, 1)[:, 0] == pytest.approx(modes[400:402], rel=1e-6)


def test_drawn_binaries_give_the_librarys_n0():
    totals = total_sources(background("paper"))
    assert totals["remnants"] == pytest.approx(background("paper").total_sources, rel=0.03)
    assert totals["remnants"] > 2 * totals[READINGS[1]] > 4 * totals[READINGS[2]]


def test_the_command_recomputes_a_claim(capsys):
    main(["claim", "einstein_angle"])
    assert f"value            {rows()['einstein_angle']['value']:.7g}\n" in capsys.readouterr().out
    for words, message in (
        (["einstein_angel"], "einstein_angle"),
        (["h_max", "--like", str(RELEASED)], "no scenarios"),
    ):
        with pytest.raises(SystemExit):
            main(["claim", *words])
        assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    ("topic", "claim", "change", "before"),
    [
        ("subtraction", "h_max", {"detector.noise_curve": "aLIGO"}, "reproduced with a stated change"),
        ("sources", "present_rate", {"population.normalisation": "local"}, "differs"),
        ("lensing", "lensing_width", {"lensing.width": "square_root"}, "differs"),
    ],
)
def test_changing_an_input_flips_a_verdict(topic, claim, change, before):
    assert rows()[claim]["verdict"] == before
    changed = claims(topic, evidence()._replace(paper=evidence().paper.updated(change)))
    assert next(row.verdict for row in changed if getattr(row, "id", None) == claim) == "reproduced"


@pytest.mark.filterwarnings("ignore::gwbdist.AccuracyWarning", "ignore::gwbdist.ValidityWarning")
def test_a_very_different_study_changes_the_verdicts_and_breaks_nothing():
    events = read_events(BUNDLED_EVENTS)
    steep = snr_fit(replace(events, snr=12 * (events.snr / 12) ** 0.3))
    heavy = {"population": {"model": "power_law_peak", "mmin": 30, "mpp": 50}}
    changed = Evidence(evidence().paper.updated(heavy), evidence().toy.updated(heavy), steep)
    audit = gather({topic: ledger.sorted_out(claims(topic, changed)) for topic in TOPICS}, standard=False)
    found = {row["id"]: row["verdict"] for row in audit["claims"]}
    assert len(found) == len(audit["claims"]) == sum(audit["counts"].values())
    assert (found["snr_exponent"], found["cubic_accuracy"]) == ("differs", "not checkable")
    assert [row["verdict"] for row in audit["conclusions"]][:2] == ["holds", "does not hold"]
    assert audit["findings"][0]["id"] == "snr_unbinned"


def test_all_corrections_together_are_the_corrected_scenario():
    table, _ = corrections(evidence().paper)
    for column, value in headline(background("corrected")).items():
        assert table[column][-1] == pytest.approx(value, rel=1e-12, abs=0)
