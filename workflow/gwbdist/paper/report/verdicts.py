"""The audit in words and tables, for the report and for the manual."""

from collections.abc import Mapping
from typing import Any

from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.ledger import (
    CONCLUSION,
    LIMIT,
    NOISE,
    NUMBER,
    OBSERVATION,
    REPRODUCED,
    STATEMENT,
    WORDING,
    is_pure_number,
)
from gwbdist.paper.audit.record import COUNTED, FURTHER, is_graded, is_sourced, other_misses, standing, tally, upgraded
from gwbdist.paper.audit.record import Audit as Audit
from gwbdist.paper.report.markup import Block, Grid, Heading, Ranked, number

CHANGES = {
    CONCLUSION: "Contradicts a conclusion",
    LIMIT: "Limits a conclusion",
    STATEMENT: "Contradicts a statement in the body",
    NUMBER: "Changes an equation, figure or number",
    WORDING: "Changes no result",
}
CHANGED_INPUTS = "The config changed the audited scenarios or events, so a difference need not be the paper's."
SUBJECT = (
    "The paper derives the probability density of h, the amplitude of one Fourier mode of the gravitational waves from "
    "all mergers of black holes and neutron stars. It does so before and after the bright mergers are subtracted, "
    "which are those with a signal-to-noise ratio (SNR) above 12. A Gaussian background would give h a Rayleigh "
    "distribution. We recomputed the paper with code of our own."
)
VERSION = (
    "The paper has several versions on arXiv, and the LaTeX source that we audit carries no version number. It is not "
    "the text of May 2023, whose abstract differs. It has ten figures and Appendices A to E, and its abstract reports "
    "a test on the GWTC catalogue of mergers. Its SHA-256 checksum begins with `7189e06fa9d7c6cd`."
)
RULES = (
    "A row is reproduced if our value passes its test, and differs if it does not. It is reproduced with a stated "
    "change if it passes after a correction that we derived, or on a reading that the paper itself supports. A guess, "
    "which merely fits, lifts no verdict, and nor does correcting the very equation under test. Only numbers that the "
    "paper prints are labelled as its own; where it gives words, the target of the test is our choice. Where a "
    "statement covers several cases, we give their range, and all must pass. In a place such as 'second paragraph "
    "after Eq. IV.24', the text that follows the equation is the first."
)


def counts(audit: Audit) -> str:
    """The verdicts on the paper's own claims, in a sentence."""
    return tally(upgraded(audit))[1]


def counting(audit: Audit) -> str:
    """What the counts mean, and how strong the tests are."""
    if not is_sourced(audit):
        return "An older gwbdist made this audit. It does not say which targets are the paper's own numbers."
    head = audit["headline"]
    return (
        "A conclusion is one of the abstract's. A claim is a number, equation or statement anywhere in the paper that "
        f"we set out to test. The ledger has {len(audit['claims'])} rows: one for each of the {head['claims']} claims, "
        f"{head['further_rows']} further rows on the same claims, and {head['observations']} observations of our own, "
        "which test what the paper does not assert and are not counted. A claim takes the least favourable verdict of "
        f"its rows. For {head['controlled']} claims we also ran a control, a case in which the claim is false and "
        f"which the test must reject. For {head['by_construction']} claims, agreement is no check, because our code "
        f"builds the law in or we selected the method that matches. The {len(audit['slips'])} slips, which are "
        "misprints or loose wording, are listed apart. A finding gathers related rows or slips."
    )


def ours(claim: Mapping[str, Any]) -> str:
    """Our value, or the range of our values."""

    def words(value: float | None, digits: int) -> str:
        vanishes = value is not None and is_pure_number(claim) and abs(value) < NOISE
        return f"below {number(NOISE)}" if vanishes else number(value, digits)

    low, high = claim.get("lowest"), claim.get("highest")
    if low is None or high is None:
        return words(claim["value"], 4)
    digits = 4 if high - low < 0.05 * abs(high) else 2
    return " to ".join(dict.fromkeys(words(value, digits) for value in (low, high)))


def papers(claim: Mapping[str, Any]) -> str:
    """The number that the paper prints, if it prints one."""
    if claim.get("claim") == "":
        return "not recorded"
    if claim["paper_value"] is None:
        return "no number"
    bound = claim["tolerance"] if claim["tolerance"] in ("at most", "at least") else ""
    return f"{bound} {number(claim['paper_value'])}".strip()


def criterion(claim: Mapping[str, Any]) -> str:
    """What our value must meet."""
    if claim["value"] is None:
        return "none"
    link = {"at most": "", "at least": "", "equal": " to"}.get(claim["tolerance"], " of")
    return f"{claim['tolerance']}{link} {number(claim['target'])}"


def control_outcome(result: str) -> str:
    """A `control_result`, in words that cannot be taken for a verdict on the claim."""
    return (
        "The test rejects that, as it should." if result == "fails" else "The test accepts that, so it shows nothing."
    )


def verdict_words(claim: Mapping[str, Any]) -> str:
    """A row's verdict. An observation has nothing in the paper to reproduce, or to differ from."""
    if claim["origin"] != OBSERVATION or claim["value"] is None:
        return claim["verdict"]
    return "meets our test" if claim["verdict"] == REPRODUCED else "noted"


def change_words(finding: Mapping[str, Any]) -> str:
    """What a finding changes."""
    return CHANGES[finding["consequence"]] + ", on one reading" * finding.get("conditional", False)


def bottom_line(audit: Audit) -> list[str]:
    """The abstract, the findings, the counts and the limit of the audit, in a sentence each."""
    abstract, verdicts = tally(audit)
    conditional = sum(finding.get("conditional", False) for finding in audit["findings"])
    if not is_graded(audit) or not is_sourced(audit):
        found = "Run the audit again to have its findings ranked by today's rules."
    elif audit["findings"]:
        found = f"We have {len(audit['findings'])} main findings"
        found += f", of which the last {conditional} apply only on one reading of the text." if conditional else "."
    else:
        found = "No miss contradicts a statement of the paper."
    limit = "We had the paper's text and captions, but neither its pictures nor its code."
    return [abstract, found, verdicts, limit if audit["standard_inputs"] else CHANGED_INPUTS]


def ranked_findings(audit: Audit) -> Ranked:
    return Ranked([(f"{row['title']}.", f"{row['text']} ({change_words(row)}.)") for row in audit["findings"]])


def _name(claim: Mapping[str, Any]) -> str:
    return claim["title"] or claim["statement"]


def conclusions(audit: Audit) -> list[Block]:
    """The abstract's conclusions, and the misses that no finding covers."""
    rows = [
        (
            row["conclusion"],
            standing(row),
            row["evidence"],
            f"{row['conditions']} {row['limits']}",
            row["control"] and f"{row['control']} {control_outcome(row['control_result'])}",
        )
        for row in audit["conclusions"]
    ]
    misses = other_misses(audit)
    theirs = [
        (c["where"], _name(c), papers(c), ours(c), CHANGES.get(c["consequence"], ""), c["effect"])
        for c in misses
        if c["origin"] != OBSERVATION
    ]
    observed = [(c["where"], _name(c), c["effect"]) for c in misses if c["origin"] == OBSERVATION]
    blocks: list[Block] = [
        Heading(2, "The abstract's conclusions"),
        Grid(("Conclusion", "Verdict", "Evidence", "Conditions", "Control"), rows),
        Heading(2, "Other differences from the paper"),
        Grid(("Where", "Subject", "The paper prints", "We find", "Consequence", "Effect"), theirs),
    ]
    if observed:
        blocks += [Heading(2, "Other observations of ours"), Grid(("Where", "Subject", "What we find"), observed)]
    return blocks


def lead(audit: Audit) -> list[Block]:
    """The bottom line and the ranked findings, with which the manual's page begins."""
    return [f"{SUBJECT} {' '.join(bottom_line(audit))}", ranked_findings(audit)]


def overview(audit: Audit) -> list[Block]:
    """The bottom line, the findings, the abstract's conclusions, and the other claims that do not reproduce."""
    audit = upgraded(audit)
    title = Heading(1, "Audit of Ginat et al., arXiv:2305.09372")
    return [title, *lead(audit), counting(audit), VERSION, *conclusions(audit)]


def _verdict(claim: Mapping[str, Any]) -> str:
    role = {COUNTED: "", FURTHER: "not counted again"}.get(claim["role"], "our observation")
    tags = [claim["basis"], role, claim["test"].removeprefix("independent")]
    return verdict_words(claim) + "".join(f" ({tag})" for tag in tags if tag)


def ledger(audit: Audit, brief: bool = False) -> list[Block]:
    """Every row with its test and its method, and the slips. `brief` leaves out the reason for each tolerance."""
    audit = upgraded(audit)
    blocks: list[Block] = [Heading(2, "Every claim"), RULES]
    for topic, title in TOPICS.items():
        rows = [
            (
                c["place"] or c["where"],
                c["paper_says"],
                c["statement"],
                papers(c),
                ours(c),
                criterion(c) if brief else f"{criterion(c)}. {c['tolerance_reason']}",
                _verdict(c),
                f"{c['explanation']} {c['reading']}".strip(),
            )
            for c in audit["claims"]
            if c["topic"] == topic
        ]
        header = ("Where", "The paper says", "What we test", "It prints", "We find", "Our test", "Verdict", "Method")
        blocks += [Heading(3, title), Grid(header, rows)] if rows else []
    slips = [(slip["where"], slip["text"]) for slip in audit["slips"]]
    return [*blocks, Heading(2, "Slips in the text"), Grid(("Where", "Slip"), slips)]
