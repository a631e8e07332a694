"""Fetching an archive of free spectra. Nothing is written until it has been opened and found good."""

from pathlib import Path
from typing import Any

from gwbdist.errors import InputError
from gwbdist.inputs.containers import Content
from gwbdist.inputs.downloads import DownloadError, save
from gwbdist.inputs.fetch import fetch
from gwbdist.inputs.free_spectra import check_archive
from gwbdist.inputs.tables import MAX_SAMPLE_BYTES


def download_free_spectra(
    url: str, destination: str | Path, *, timeout: float = 30.0, retries: int = 3
) -> dict[str, Any]:
    """Save the zip archive at `url` if it holds ceffyl's folders, and return the record that goes beside it."""
    try:
        reply = fetch(url, timeout=timeout, retries=retries, limit=MAX_SAMPLE_BYTES)
        check_archive(Content(reply.body, url))
    except InputError as cause:
        raise DownloadError(
            f"Download failed: {str(cause).rstrip('.')}.\nTo go on offline, name a saved archive or folder in the "
            "config key `fit.data`, or set it to `simulated`."
        ) from None
    return save(reply.body, destination, {"url": url, "final_url": reply.url})
