"""The misses that a reviewer should see first: related rows of the ledger as one finding, ranked by consequence."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gwbdist.paper.audit.ledger import CONCLUSION, CONSEQUENCES, DIFFERS, WITH_CHANGE


class _Story(NamedTuple):
    """It is told only if each claim in `needs` has the verdict given there; `related` claims may have any.

    In `text`, a claim's id stands for its row. `id` is also the name of the picture.
    """

    id: str
    title: str
    text: str
    needs: Mapping[str, str]
    related: tuple[str, ...] = ()


#: Within one consequence: what the abstract says, then errors in equations, then what the paper leaves open.
_STORIES = (
    _Story(
        "lensed_tail",
        "With lensing, the tail after subtraction is not exponential",
        "Eq. IV.24 misses magnified sources, which leave a tail ∝ h⁻⁵. {exponential_tail_lensed[effect]} A cut on each "
        "source's own SNR restores the exponential.",
        {"exponential_tail_lensed": WITH_CHANGE},
    ),
    _Story(
        "lensing_exponent",
        "The percent shift by lensing comes from a wrong exponent",
        "Eq. D.19 has 2/3 where its derivation gives 1/2, and so makes ⟨μ⟩ > 1. {lensing_shift_unit_mean[effect]}",
        {"lensing_shift_unit_mean": DIFFERS, "lensing_width": DIFFERS},
    ),
    _Story(
        "neighbouring_modes",
        "Neighbouring modes are not independent",
        "§II C says that joint distributions add nothing, but one chirp passes through many modes. "
        "{higher_point[effect]} The one-point results stand.",
        {"higher_point": DIFFERS},
    ),
    _Story(
        "cut_off_formula",
        "Eq. IV.25, the far tail, has a wrong sign and a wrong prefactor",
        "{lambert_exponent[effect]} {lambert_tail[effect]}",
        {"lambert_exponent": DIFFERS, "lambert_prefactor": DIFFERS, "lambert_tail": DIFFERS},
    ),
    _Story(
        "noise_curve",
        "The numbers given for A+ are those of Advanced LIGO",
        "The text names A+, but its link leads to the Advanced LIGO curve. {h_max[effect]}",
        {"h_max": WITH_CHANGE, "bright_coefficient": WITH_CHANGE},
        ("variance_subtraction_time",),
    ),
    _Story(
        "source_numbers",
        "We cannot reproduce either number of sources",
        "We find N0 = {total_sources[value]:.2g} against 7.33e17, and {toy_total_sources[value]:.2g} against 4.15e18 "
        "in the simplified model. The paper leaves inputs open, so this need not be an error. No conclusion rests on "
        "it.",
        {"total_sources": DIFFERS, "toy_total_sources": DIFFERS},
        ("total_sources_order", "toy_strain_unit"),
    ),
)


def findings(claims: Mapping[str, Mapping[str, Any]]) -> list[dict[str, Any]]:
    """From the ledger's rows by id. Every miss that changes a conclusion is among them."""
    found: list[dict[str, Any]] = []
    for story in _STORIES:
        rows = [claims.get(name, {}) for name in story.needs]
        if [row.get("consequence") and row["verdict"] for row in rows] == list(story.needs.values()):
            found.append(
                {
                    "id": story.id,
                    "title": story.title,
                    "text": story.text.format_map(claims),
                    "consequence": min((row["consequence"] for row in rows), key=CONSEQUENCES.index),
                    "claims": [*story.needs, *(name for name in story.related if claims[name]["consequence"])],
                }
            )
    told = {name for finding in found for name in finding["claims"]}
    others = [
        {
            "id": name,
            "title": f"Not reproduced: {row['statement']}",
            "text": row["effect"],
            "consequence": CONCLUSION,
            "claims": [name],
        }
        for name, row in claims.items()
        if row.get("consequence") == CONCLUSION and name not in told
    ]
    return sorted(others + found, key=lambda finding: CONSEQUENCES.index(finding["consequence"]))
