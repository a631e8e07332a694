"""Fig. 8 and §V."""

import numpy as np

from gwbdist.paper.audit.evidence import Evidence, Findings
from gwbdist.paper.audit.ledger import CONCLUSION, OBSERVATION, Claim, Control, absolute, at_least, untestable

_DIGITS = absolute(5e-4, "Half of the last printed digit.")


def claims(evidence: Evidence) -> Findings:
    fit = evidence.fit
    others = [value for value in fit["other_weightings"].values() if value is not None]
    low, high = fit["unbinned_interval_95"]
    yield Claim(
        "snr_events",
        "§V",
        "Events of O1 to O3 with SNR ≥ 12",
        40,
        fit["n_events"],
        absolute(0, "A count."),
        f"Confident events with a network SNR of {fit['threshold']:g} or more.",
    )
    yield Claim(
        "snr_exponent",
        "Fig. 8",
        "Exponent of the fit to the histogram",
        -4.083,
        fit["exponent"],
        _DIGITS,
        f"The binning rule gives {fit['n_bins']} equal bins. We fit ln count against ln bin centre, with the counts as "
        "weights.",
        reading="The caption gives the weights, but not whether the fit is to the counts or to their logarithms. We "
        f"tried {len(others) + 1} ways and kept the one that matches, so the agreement identifies the method and is no "
        f"independent check. The others give {min(others):.2f} to {max(others):.2f}.",
    )
    yield Claim(
        "snr_half_width",
        "Fig. 8",
        "Half-width of the exponent's 95% interval",
        0.936,
        fit["half_width_95"] or np.nan,
        _DIGITS,
        "Student's t, with the variance taken from the residuals of the same fit.",
    )
    yield Claim(
        "snr_unbinned",
        "§V",
        "The events agree with the exponent −4",
        -4,
        fit["unbinned_exponent"],
        absolute(abs((high if fit["unbinned_exponent"] < -4 else low) - fit["unbinned_exponent"]), "Its 95% interval."),
        "The maximum-likelihood exponent, which needs no bins.",
        reading="The paper fits a histogram, and has −4.08 ± 0.94. Our fit without bins gives "
        f"{fit['unbinned_exponent']:.2f}, with a 95% interval of {low:.2f} to {high:.2f}.",
        consequence=CONCLUSION,
        effect=f"The interval, {low:.2f} to {high:.2f}, leaves out −4.",
        conditions=f"The {fit['n_events']} confident events with a network SNR of {fit['threshold']:g} or more, taken "
        "as complete. The SNR stands in for h, so frequency, duration and lensing do not enter; nothing is subtracted.",
        control=Control("Setting the same fit against an exponent of −3", fit["unbinned_exponent"], expected=-3),
    )
    yield Claim(
        "snr_goodness_of_fit",
        "§V",
        "A test does not reject ρ⁻⁴ (p-value)",
        0.05,
        fit["ks_p_value"],
        at_least("The usual level of significance."),
        "The Kolmogorov–Smirnov test against the exponent −4. The paper makes no such test.",
        consequence=CONCLUSION,
        effect="The events reject the law.",
        origin=OBSERVATION,
    )
    yield untestable(
        "snr_complete",
        "§V",
        "The sample is complete for SNR ≥ 12",
        "That takes injections into the search pipelines, which an event list does not hold.",
    )
