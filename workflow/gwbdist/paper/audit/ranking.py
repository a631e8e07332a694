"""The misses that a reviewer should see first: related rows of the ledger as one finding, ranked by consequence."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from gwbdist.paper.audit.ledger import CONCLUSION, CONSEQUENCES, DIFFERS, LIMIT, STATEMENT, WITH_CHANGE


class _Story(NamedTuple):
    """It is told only if each claim in `needs` has the verdict given there; `related` claims may have any.

    In `text`, the id of a row or a slip stands for it. `id` is also the name of the picture. A `conditional` story
    rests on a reading that the paper does not confirm.
    """

    id: str
    title: str
    text: str
    conditional: bool
    needs: Mapping[str, str]
    related: tuple[str, ...] = ()


#: What `needs` asks of a slip, which has no verdict.
_SLIP = "slip"
#: By how much of the paper they touch, and by how much they change it.
_STORIES = (
    _Story(
        "cut_off_formula",
        "The formula for the far tail after subtraction has two errors, and is used outside its range",
        "Eq. IV.25 has a wrong sign and a wrong prefactor. It is also a limit for amplitudes far above h_max, that of "
        "a source at the detection threshold, and Fig. 6 uses it from near h_max on. We have not seen that figure, so "
        "we chose to compare from 10 to 20 decades (factors of ten) below the peak. There, in our model and over two "
        "noise curves, the formula is off by {lambert_tail[lowest]:+.1f} to {lambert_tail[highest]:+.1f} decades for a "
        "minute, where plus means too high. If the hour's curve uses it too, that is off by "
        "{lambert_tail_hour[lowest]:+.1f} to {lambert_tail_hour[highest]:+.1f}. Mending the sign does not remove these "
        "errors. The exponential decay itself stands.",
        False,
        dict.fromkeys(["lambert_tail", "lambert_tail_hour", "lambert_exponent", "lambert_prefactor"], DIFFERS),
    ),
    _Story(
        "literal_factors",
        "Two groups of equations are printed without a factor that they need",
        "Eqs. IV.19 and IV.20 omit the 1/(8π) of an average over angles, and so count {slip_measure[factor]:.0f} times "
        "too many sources. Eqs. IV.15 to IV.18 omit time dilation, which makes the energy density at 25 Hz "
        "{slip_time_dilation[factor]:.1f} times too large. The paper has both factors in §IV A, so these may be "
        "misprints that its figures do not share.",
        False,
        {"slip_measure": _SLIP, "slip_time_dilation": _SLIP},
    ),
    _Story(
        "noise_curve",
        "The numbers given for the A+ detector fit Advanced LIGO",
        "The text names A+, but its link leads to the noise curve of Advanced LIGO. That curve decides which sources "
        "are subtracted in Figs. 5 to 7. Take the amplitude of a source at the detection threshold, for one minute at "
        "50 Hz and in the paper's unit h_c. {h_max[effect]}",
        False,
        {"h_max": WITH_CHANGE, "bright_coefficient": WITH_CHANGE},
        ("slip_noise_link",),
    ),
    _Story(
        "lensing_exponent",
        "The percent shift that lensing gives the amplitudes comes from a wrong exponent",
        "Eq. D.19 sets how much lensing dims the sources that it does not magnify. It has the exponent 2/3 where its "
        "derivation gives 1/2, and is off by {lensing_width[lowest]:.0%} to {lensing_width[highest]:.0%}, not by the "
        "few percent stated. The mean magnification then exceeds the 1 that the model requires. The paper reports that "
        "excess itself, but does not connect it with the shift. {lensing_shift_unit_mean[effect]}",
        False,
        {"lensing_width": DIFFERS, "lensing_shift_unit_mean": DIFFERS},
    ),
    _Story(
        "source_numbers",
        "We reproduce only one of the two numbers of sources",
        "N0 is the number of binaries in the observable Universe. §II C counts those formed by the time their signal "
        "left, but Appendix A normalises to those formed by today, about ten times as many. For its full model of "
        "black holes and neutron stars, the paper has 7.33e17; we find {total_sources[changed_value]:.3g} by the first "
        "count, and {total_sources[value]:.3g} by the second. For its simplified model it has 4.15e18; we find "
        "{toy_total_sources[value]:.3g} by the second count, and fewer still by the first. Converting redshift to time "
        "with a constant factor would give {toy_total_sources[changed_value]:.3g}, but that is a guess. At a fixed "
        "merger rate, the distribution does not depend on N0.",
        False,
        {"toy_total_sources": DIFFERS, "total_sources": WITH_CHANGE},
        ("total_sources_order", "toy_strain_unit"),
    ),
    _Story(
        "late_mergers",
        "If bright sources that merge after the observation stay in, a faint power-law tail remains",
        "The paper's calculation removes every bright source, and so does ours. Its text adds the condition that the "
        "source merges while the detector runs. If the detector stops when the observed stretch ends, sources that "
        "merge just afterwards stay in, and the tail is not exponential. {exponential_tail_late[effect]}",
        True,
        {"exponential_tail_late": DIFFERS},
        ("residual_rayleigh_year_late",),
    ),
    _Story(
        "lensed_tail",
        "If subtraction ignores lensing, magnified sources leave a faint power-law tail",
        "This applies only if the cut of Eq. IV.24, which ignores magnification, is used on lensed sources; the paper "
        "does not say that it is. {exponential_tail_lensed[effect]} A cut on the observed SNR, by which the paper "
        "defines the residual, restores the exponential.",
        True,
        {"exponential_tail_lensed": WITH_CHANGE},
        ("residual_rayleigh_year_lensed",),
    ),
    _Story(
        "neighbouring_modes",
        "Joint distributions of Fourier modes carry information that single modes lack",
        "§II C says that for a stationary signal they add none. But a merger's rising tone, or chirp, crosses many "
        "modes and makes them loud together, although the signal is stationary. {higher_point[effect]} If the paper "
        "means only that this teaches nothing new about sources known to be chirps, it stands. So do all results for "
        "single modes.",
        True,
        {"higher_point": DIFFERS},
    ),
)


def findings(claims: Mapping[str, Mapping[str, Any]], slips: Iterable[Mapping[str, Any]] = ()) -> list[dict[str, Any]]:
    """From the ledger's rows by id. A contradicted conclusion comes first, and the conditional ones last.

    Every miss that contradicts a conclusion or a statement, or limits a conclusion, is among them.
    """
    known = {**claims, **{slip["id"]: {**slip, "verdict": _SLIP} for slip in slips}}
    found: list[dict[str, Any]] = []
    for story in _STORIES:
        rows = [known.get(name, {}) for name in story.needs]
        if [row.get("consequence") and row["verdict"] for row in rows] == list(story.needs.values()):
            try:
                text = story.text.format_map(known)
            except TypeError:  # a changed scenario has no value for one of its numbers
                continue
            found.append(
                {
                    "id": story.id,
                    "title": story.title,
                    "text": text,
                    "consequence": min((row["consequence"] for row in rows), key=CONSEQUENCES.index),
                    "claims": [
                        *story.needs,
                        *(name for name in story.related if known.get(name, {}).get("consequence")),
                    ],
                    "conditional": story.conditional,
                }
            )
    told = {name for finding in found for name in finding["claims"]}
    others = [
        {
            "id": name,
            "title": f"Not reproduced: {row['statement']}",
            "text": row["effect"],
            "consequence": row["consequence"],
            "claims": [name],
            "conditional": row["consequence"] == LIMIT,
        }
        for name, row in claims.items()
        if row.get("consequence") in (CONCLUSION, LIMIT, STATEMENT) and name not in told
    ]
    return sorted(others + found, key=lambda row: (row["conditional"], row["consequence"] != CONCLUSION))
