"""The audit in words and tables, for the report and for the manual."""

from collections.abc import Mapping
from typing import Any

from gwbdist.paper.audit.claims import TOPICS
from gwbdist.paper.audit.ledger import CONCLUSION, NOISE, NUMBER, OBSERVATION, REPRODUCED, WORDING, is_pure_number
from gwbdist.paper.audit.record import Audit as Audit
from gwbdist.paper.audit.record import is_graded, other_misses, tally, upgraded
from gwbdist.paper.report.markup import Block, Grid, Heading, Ranked, number

CHANGES = {CONCLUSION: "Changes a conclusion", NUMBER: "Changes a figure or number", WORDING: "Changes only wording"}
CHANGED_INPUTS = "The config changed the audited scenarios or events, so a difference need not be the paper's."
RULES = (
    "A claim is reproduced if our value passes the test. It is reproduced with a stated change if it passes after "
    "a correction that we derived, or a reading that the paper itself supports. A guess, which merely fits, lifts "
    "no verdict, and nor does correcting the very equation under test. Where the paper gives words and no number, "
    "the number in its column is our reading. Our own observations are not counted among its claims."
)


def counts(audit: Audit) -> str:
    """The verdicts on the paper's own claims, in a sentence."""
    return tally(upgraded(audit))[1]


def ours(claim: Mapping[str, Any]) -> str:
    if claim["value"] is not None and is_pure_number(claim) and abs(claim["value"]) < NOISE:
        return f"below {number(NOISE)}"
    return number(claim["value"])


def papers(claim: Mapping[str, Any]) -> str:
    bound = claim["tolerance"] if claim["tolerance"] in ("at most", "at least") else ""
    return f"{bound} {number(claim['paper_value'])}".strip()


def bottom_line(audit: Audit) -> list[str]:
    """The abstract, the findings, the counts and the limit of the audit, in a sentence each."""
    abstract, verdicts = tally(audit)
    grave = sum(finding["consequence"] == CONCLUSION for finding in audit["findings"])
    if not is_graded(audit):
        found = "Run the audit again to have its findings ranked."
    elif audit["findings"]:
        found = (
            f"Of our {len(audit['findings'])} main findings, {grave} narrow or contradict a result that the paper "
            f"states, and {len(audit['findings']) - grave} change only figures or numbers."
        )
    else:
        found = "No miss changes a result that the paper states."
    limit = "We had the paper's text and captions, but neither its pictures nor its code."
    return [abstract, found, verdicts, limit if audit["standard_inputs"] else CHANGED_INPUTS]


def ranked_findings(audit: Audit) -> Ranked:
    return Ranked(
        [(f"{row['title']}.", f"{row['text']} ({CHANGES[row['consequence']]}.)") for row in audit["findings"]]
    )


def conclusions(audit: Audit) -> list[Block]:
    """The abstract's conclusions, and the misses that no finding covers."""
    rows = [
        (
            row["conclusion"],
            row["verdict"],
            row["evidence"],
            f"{row['conditions']} {row['limits']}",
            row["control"] and f"{row['control']} It {row['control_result']}.",
        )
        for row in audit["conclusions"]
    ]
    misses = [
        (c["where"], c["statement"], papers(c), ours(c), c["consequence"], c["effect"]) for c in other_misses(audit)
    ]
    return [
        Heading(2, "The abstract's conclusions"),
        Grid(("Conclusion", "Verdict", "Evidence", "Conditions", "Control"), rows),
        Heading(2, "Other misses"),
        Grid(("Where", "Claim", "Paper", "Ours", "Changes", "Effect"), misses),
    ]


def lead(audit: Audit) -> list[Block]:
    """The bottom line and the ranked findings, with which the README and the manual's page both begin."""
    return [" ".join(bottom_line(audit)), ranked_findings(audit)]


def overview(audit: Audit) -> list[Block]:
    """The bottom line, the findings, the abstract's conclusions, and the other claims that do not reproduce."""
    audit = upgraded(audit)
    return [Heading(1, "Audit of Ginat et al., arXiv:2305.09372"), *lead(audit), *conclusions(audit)]


def _verdict(claim: Mapping[str, Any]) -> str:
    tags = [
        claim["basis"],
        "our observation" * (claim["origin"] == OBSERVATION),
        claim["test"].removeprefix("independent"),
    ]
    return claim["verdict"] + "".join(f" ({tag})" for tag in tags if tag)


def ledger(audit: Audit, brief: bool = False) -> list[Block]:
    """Every claim with its test and its explanation, and the slips. `brief` explains only what is not reproduced."""
    audit = upgraded(audit)
    blocks: list[Block] = [
        Heading(2, "Every claim"),
        RULES,
    ]
    for topic, title in TOPICS.items():
        rows = [
            (
                c["where"],
                c["statement"],
                papers(c),
                ours(c),
                c["tolerance"] if brief else f"{c['tolerance'].capitalize()}. {c['tolerance_reason']}",
                _verdict(c),
                "" if brief and c["verdict"] == REPRODUCED else c["explanation"],
            )
            for c in audit["claims"]
            if c["topic"] == topic
        ]
        header = ("Where", "Claim", "Paper", "Ours", "Test", "Verdict", "Explanation")
        blocks += [Heading(3, title), Grid(header, rows)] if rows else []
    slips = [(slip["where"], slip["text"]) for slip in audit["slips"]]
    return [*blocks, Heading(2, "Slips in the text"), Grid(("Where", "Slip"), slips)]
