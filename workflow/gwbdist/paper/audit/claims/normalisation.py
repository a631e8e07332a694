"""The numbers of sources, the units of strain and the merger rate of §IV. Part of the topic `sources`."""

import numpy as np

from gwbdist.background import Background
from gwbdist.constants import RATE_UNIT, YEAR
from gwbdist.paper.audit.census import merged_share, share_on_light_cone
from gwbdist.paper.audit.evidence import PAPER_N0, PAPER_UNIT, Evidence, Findings, ratio, supposing
from gwbdist.paper.audit.ledger import GUESS, MISTAKE, MODEL, ORDER, READING, WORDING, Change, Claim

_NO_JACOBIAN = {"population.formation_jacobian": False}
_TOY_N0, _TOY_UNIT = 4.15e18, 3.69e-23


def _toy(toy: Background) -> Findings:
    total, rms = toy.total_sources, np.sqrt(toy.distribution(1.0, YEAR).mean_square)
    yield Claim(
        "toy_total_sources",
        "§IV A",
        "N0 of the simplified model",
        _TOY_N0,
        total,
        MODEL,
        "Eq. IV.2, with φ(t*) = φ(z*) |dz/dt|, the conversion that keeps φ normalised.",
        Change("Taking φ(t*) = H0 φ(z*) instead", supposing(toy, _NO_JACOBIAN, lambda b: b.total_sources), GUESS),
        "That density is not normalised, and it takes the other model's N0 further from the paper's. Appendix A does "
        "not write the conversion out.",
        reading="We count the binaries formed by today. Counting those formed by the retarded time, as §II C does, "
        f"gives {total * share_on_light_cone(toy):.2g}, which is further from the paper's.",
        effect=f"The paper's is {_TOY_N0 / total:.3g} times ours. At a fixed merger rate, P(h) does not depend on N0.",
    )
    yield Claim(
        "toy_strain_unit",
        "§IV A",
        "rms amplitude at 1 Hz, which sets h_c, in Hz^-1/2",
        _TOY_UNIT,
        rms,
        MODEL,
        "Eq. IV.8.",
        Change("Taking the paper's N0 in place of its merger rate", rms * np.sqrt(_TOY_N0 / total), GUESS),
        f"So this may be the miss in N0 over again. But an unrelated factor of 8π in the power fits as well, with "
        f"{rms * np.sqrt(8 * np.pi):.3g}, so the fit proves nothing.",
        effect=f"The paper's is {ratio(_TOY_UNIT, rms):.2g} times ours, which shifts Figs. 2 and 3 along their axes.",
    )


def _realistic(paper: Background) -> Findings:
    total = paper.total_sources
    retarded = Change(
        "Counting only those formed by the retarded time, as §II C does,", total * share_on_light_cone(paper), READING
    )
    yield Claim(
        "total_sources",
        "§IV B",
        "N0 of the model of Appendix A",
        PAPER_N0,
        total,
        MODEL,
        "Eq. III.19, with our assumptions where Appendix A is silent. Its φ is normalised over all binaries formed by "
        "today, so those are what we count.",
        retarded,
        "The closeness owes something to luck, since our assumptions move N0 by factors of a few. The same reading "
        "does not explain the simplified model's N0.",
        consequence=WORDING,
        effect="At a fixed merger rate, P(h) does not depend on how N0 is counted.",
    )
    yield Claim(
        "total_sources_order",
        "§V",
        "N0 is of order 1e18",
        1e18,
        total,
        ORDER,
        "Eq. III.19. §V rounds the value of §IV B, so this is the same test again.",
        retarded,
        consequence=WORDING,
        effect=f"Counted to today, §V's 1e6 sources for each galaxy become {total / 1e12:.1g}.",
    )
    in_band = np.trapezoid(paper.sources_per_frequency(f := np.geomspace(10, 2000, 100)) * f, np.log(f))
    yield Claim(
        "active_sources",
        "§V",
        "The N0 binaries, from which §V has its 1e6 for each galaxy, are active (the share not merged by today)",
        1,
        1 - merged_share(paper),
        ORDER,
        "§II C counts merged binaries in N0, and §V calls all N0 active. We integrate the merger rate over cosmic "
        "time.",
        reading="We read active as not yet merged. If it means in a detector's band, the statement fails: at any "
        f"moment only {in_band:.1f} sources in the whole sky are above 10 Hz.",
    )
    modes = paper.distribution(1.0, YEAR)
    in_paper_units = modes.counts.moment(1) * 5.274e-31 / PAPER_UNIT
    yield Claim(
        "strain_unit",
        "§IV B",
        "h_c, the mean amplitude at 1 Hz, in yr^1/2",
        5.274e-31,
        ratio(in_paper_units, modes.active_sources),
        MODEL,
        "The mean over the sources that pass 1 Hz during one year. The last few percent depend on our assumptions.",
        consequence=WORDING,
        reading="The paper averages h̃(f), which carries no window, so we do not count other sources as zeros; that "
        f"would give {in_paper_units / total:.1e}. We divide by √T, as the printed unit requires.",
    )
    local = float(paper.rate_density(0.0)) / RATE_UNIT
    yield Claim(
        "present_rate",
        "§III C",
        "The model's present-day merger rate, in Gpc⁻³ yr⁻¹",
        1000,
        local,
        MODEL,
        "The rate at z = 0.",
        reading="We follow Eq. III.19, which the paper says that it uses. The scenario `corrected` fixes the rate at "
        "z = 0 instead, and so gives 1000 here.",
        remark="Eq. III.19 fixes the average over the light cone, not today's rate.",
        cause=MISTAKE,
        effect=f"Fixing today's rate, as the text describes, multiplies N0 and Ω_gw by {ratio(1000, local):.2f}.",
    )


def claims(evidence: Evidence) -> Findings:
    yield from _toy(evidence.toy)
    yield from _realistic(evidence.paper)
