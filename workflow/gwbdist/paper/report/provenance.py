"""What a set of results was made from. Standard library only, because the Snakefile imports it."""

import hashlib
import json
import platform
import subprocess
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from gwbdist.inputs.manifest import MANIFEST
from gwbdist.paths import DATA, ROOT


def commit() -> str:
    """The clone's commit, or the one that pip installed from."""
    try:
        if (ROOT / ".git").exists():
            command = ["git", "-C", str(ROOT), "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
            return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
        return json.loads(metadata.distribution("gwbdist").read_text("direct_url.json") or "{}")["vcs_info"][
            "commit_id"
        ]
    except (OSError, subprocess.CalledProcessError, KeyError, metadata.PackageNotFoundError):
        return "unknown: not run from a git clone"


def _described(file: str) -> dict[str, str]:
    path, origin = Path(file), "named in the config"
    for entry in (MANIFEST["events"], *MANIFEST["noise_curves"]):
        if path == DATA / entry["file"]:
            file, origin = f"data/{entry['file']}", entry["source"]
    if path.parent == Path("results/downloads"):
        record = json.loads(Path(f"{path}.json").read_bytes())
        origin = f"{record['url']}, at {record['time']}"
    with path.open("rb") as stream:
        return {"file": file, "sha256": hashlib.file_digest(stream, "sha256").hexdigest(), "origin": origin}


def provenance(files: Iterable[str], commit: str) -> dict[str, Any]:
    packages = {found.name.lower(): found.version for found in metadata.distributions() if found.name}
    return {
        "commit": commit,
        "python": platform.python_version(),
        "inputs": [_described(file) for file in files],
        "packages": dict(sorted(packages.items())),
    }
