"""Snakemake's report as a file that a rule can make."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gwbdist.inputs.atomic import write_bytes
from gwbdist.paths import ROOT


def write_report(path: str, config: Mapping[str, Any], log: str) -> None:
    """Run a second Snakemake, which only reads, with the first one's config."""
    with tempfile.TemporaryDirectory() as folder, open(log, "ab") as stream:
        settings, draft = Path(folder, "config.json"), Path(folder, "report.html")
        settings.write_text(json.dumps(config, indent=2), encoding="utf-8")
        command = [sys.executable, "-m", "snakemake", "report_pages", "--nolock", "--workflow-profile=none"]
        command += [f"--snakefile={ROOT / 'Snakefile'}", f"--configfile={settings}", f"--report={draft}"]
        command += [f"--report-stylesheet={ROOT / 'workflow/report/report.css'}", "--profile=none"]
        subprocess.run(command, stdout=stream, stderr=stream, check=True)
        write_bytes(path, draft.read_bytes())
