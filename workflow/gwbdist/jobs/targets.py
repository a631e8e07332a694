"""The targets that users ask for: the help of `gwbdist run`, and one line for a target that does not exist."""

import difflib
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from gwbdist.errors import InputError

TARGETS = {
    "all": "the ten figures and the audit (the default)",
    "figures, audit": "either alone; fig01_source_density and so on make one figure",
    "report, site": "one page with all of it; the manual as a site",
    "figures_NAME": "the ten figures for the scenario NAME",
    "sensitivity, latest": "the effect of our assumptions; the SNR test on today's catalogue (*)",
    "verify": "fail if a number has drifted from the reference",
    "sweep, posterior, fit": "what the config's group of that name asks for",
    "components, forecast": "the spectrum by component, and what subtraction leaves",
    "search": "what each network's cross-correlation search would measure",
    "cross_spectrum, download_free_spectra": "fetch the LVK's or NANOGrav's measured spectrum (*)",
    "snr_model, literature": "our SNRs beside the catalogue's; our numbers beside others'",
    "validation, fit_coverage, benchmark": "check against simulations; measure speed",
    "popstock, fastropop, pygwb, holodeck": "compare with those codes (*)",
    "waveform_table": "make the bundled table of IMRPhenomXAS again (needs lalsuite)",
    "docs, pictures, check_docs": "renew the manual's generated parts, or fail if stale",
}
#: The targets on the command line of `gwbdist run`. Snakemake does not tell a Snakefile its own.
ASKED: list[str] = []
_OPTIONS = {
    "--config KEY=VALUE ...": "change config keys, as in detector.noise_curve=ET-D",
    "--configfile FILE": "a config to lay over config/config.yaml",
    "--cores N, --dry-run": "use N cores (default: all); only show what would run",
    "--snakemake-help": "Snakemake's other options, which all work here",
}


def run_help() -> str:
    """One screen."""
    targets, options = ([f"  {name:<22}  {text}" for name, text in group.items()] for group in (TARGETS, _OPTIONS))
    return "\n".join(
        [
            "usage: gwbdist run [TARGET ...] [OPTION ...]",
            "targets (* needs the network):",
            *targets,
            "options:",
            *options,
        ]
    )


def check_targets(targets: Iterable[str], rules: Iterable[Any], config: Any) -> None:
    """Refuse a target that is neither one of Snakemake's `rules` nor a file, or that names an unknown scenario."""
    rules = list(rules)
    names = [rule.name for rule in rules]
    for target in sorted(set(map(str, targets)) - set(names)):
        if Path(target).exists() or "://" in target:
            continue
        path = target if os.path.isabs(target) else os.path.relpath(target)  # as Snakemake takes it
        scenarios = [rule.get_wildcards(path).get("scenario") for rule in rules if rule.is_producer(path)]
        if any(name is None or name in config.named or name in config.swept for name in scenarios):
            continue
        if scenarios or target.startswith("figures_"):
            config.scenario(min(scenarios, key=len) if scenarios else target.removeprefix("figures_"))
        close = difflib.get_close_matches(target, [rule.name for rule in rules if not rule.has_wildcards()], n=1)
        if number := re.fullmatch(r"(?i)fig(?:ure)?[_.]?(\d+)", target):
            close = [name for name in names if name.startswith(f"fig{int(number[1]):02d}_")] or close
        hint = f"did you mean {close[0]!r}?" if close else "`gwbdist run --help` lists them"
        if "=" in target:
            hint = "a config key goes after --config"
        raise InputError(f"unknown target {target!r}; {hint}")
