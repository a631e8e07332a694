"""Fetching a noise curve, and what all downloads share. Nothing is written until it has been read and found good."""

import hashlib
import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np

from gwbdist.errors import InputError
from gwbdist.inputs.atomic import write_bytes, write_text
from gwbdist.inputs.fetch import Reply, fetch
from gwbdist.inputs.noise import Kind, NoiseCurve, parse_noise_curve
from gwbdist.inputs.tables import MAX_TABLE_BYTES
from gwbdist.inputs.text import is_workbook

#: The published curves have five significant digits.
CURVE_TOLERANCE = 1e-4


class DownloadError(InputError):
    """A download failed or brought the wrong thing. The message says how to go on offline."""

    @classmethod
    def because(cls, cause: InputError, config_key: str) -> "DownloadError":
        return cls(
            f"Download failed: {str(cause).rstrip('.')}.\nTo go on offline, run `./reproduce --config source=bundled`, "
            f"or name a saved file in the config key `{config_key}`."
        )


def download_noise_curve(
    url: str,
    destination: str | Path,
    *,
    expected: NoiseCurve | None = None,
    timeout: float = 30.0,
    retries: int = 3,
    column: int | None = None,
    kind: Kind | None = None,
) -> dict[str, Any]:
    """Save the noise curve at `url`, and return the record that goes to `<destination>.json`.

    Its numbers must be those of `expected`, if that is given; its formatting is free to change.
    """
    try:
        reply = fetch(url, timeout=timeout, retries=retries, limit=MAX_TABLE_BYTES)
        curve = parse_noise_curve(reply.body, url, column=column, kind=kind)
        if expected is None:
            require_whole(reply)
        else:
            _require_same(curve, expected)
    except InputError as cause:
        raise DownloadError.because(cause, "detector.noise_curve") from None
    return save(reply.body, destination, {"url": url, "final_url": reply.url, "note": curve.note})


def require_whole(reply: Reply) -> None:
    """Refuse text that a lost connection may have cut short."""
    if not (reply.framed or is_workbook(reply.body) or reply.body.rstrip(b"\0").endswith((b"\n", b"\r"))):
        raise InputError(f"{reply.url}: the reply stops in the middle of a line, so it was probably cut off")


def _require_same(curve: NoiseCurve, expected: NoiseCurve) -> None:
    changed = f"{curve.name}: the numbers differ from those of {expected.name}"
    if len(curve.frequency) != len(expected.frequency):
        raise InputError(f"{changed}: {len(curve.frequency)} rows instead of {len(expected.frequency)}")
    difference = np.maximum(abs(curve.frequency / expected.frequency - 1), abs(curve.asd / expected.asd - 1))
    if difference.max() > CURVE_TOLERANCE:
        raise InputError(f"{changed}, by {difference.max():.2%} at {expected.frequency[difference.argmax()]:g} Hz")


def save(data: bytes, destination: str | Path, record: dict[str, Any]) -> dict[str, Any]:
    """Write a download, and beside it its record with the time, the size and the checksum."""
    record = record | {
        "time": datetime.now(UTC).isoformat(timespec="seconds"),
        "bytes": len(data),
        "sha256": hashlib.sha256(data).hexdigest(),
    }
    write_bytes(destination, data)
    write_text(f"{destination}.json", json.dumps(record, indent=2) + "\n")
    return record
