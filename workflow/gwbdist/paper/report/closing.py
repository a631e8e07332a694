"""The lines with which a run ends. Standard library only, so that they cost a run nothing."""

import json
from pathlib import Path

from gwbdist.paper.audit.record import tally, upgraded


def _made(folder: Path, since: float) -> int:
    """The number of new files, apart from those of a Python environment that a comparison installed."""
    if not folder.is_dir() or (folder / "pyvenv.cfg").exists():
        return 0
    paths = list(folder.iterdir())
    files = sum(path.is_file() and path.stat().st_mtime >= since for path in paths)
    return files + sum(_made(path, since) for path in paths if not path.is_symlink())


def closing_lines(folder: Path = Path(), since: float = 0.0) -> list[str]:
    """What a run that began at the time `since` made in `folder`, the audit's verdicts, and what to open."""
    made = {name: _made(folder / name, since) for name in ("figures", "results")}
    parts = [f"{count} file{'s' * (count > 1)} in {name}/" for name, count in made.items() if count]
    lines = [f"Made {' and '.join(parts)}." if parts else "Nothing in figures/ or results/ had to be made."]
    stored, report = folder / "results/audit.json", folder / "results/report.html"
    if not stored.exists():
        return lines
    try:
        audit = upgraded(json.loads(stored.read_bytes()))
        lines += tally(audit)
    except (ValueError, KeyError, TypeError, AttributeError):
        return [*lines, f"{stored} is damaged; delete it to have it rebuilt."]
    if report.exists() and report.stat().st_mtime >= stored.stat().st_mtime:
        return [*lines, f"Open {report}."]
    return [
        *lines,
        f"Open {stored.with_suffix('.csv')} and {folder / 'figures'}/, or run the target `report` for one page.",
    ]
