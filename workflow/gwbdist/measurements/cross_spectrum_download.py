"""Fetching the LVK's cross-correlation spectra of O1 to O3. Nothing is written until all have been read."""

import hashlib
from pathlib import Path
from typing import Any

from gwbdist.errors import InputError
from gwbdist.inputs.containers import Content
from gwbdist.inputs.downloads import DownloadError, require_whole, save
from gwbdist.inputs.fetch import fetch
from gwbdist.inputs.manifest import CROSS_SPECTRUM_FILES
from gwbdist.inputs.tables import MAX_TABLE_BYTES
from gwbdist.measurements.cross_spectrum import CrossSpectrum
from gwbdist.measurements.cross_spectrum_file import as_text


def download_cross_spectrum(
    url: str, destination: str | Path, *, timeout: float = 30.0, retries: int = 3
) -> dict[str, Any]:
    """Save the combination of the spectra in the folder at `url`; return the record in `<destination>.json`."""
    spectra, parts = [], []
    for name in CROSS_SPECTRUM_FILES:
        address = f"{url.rstrip('/')}/{name}"
        try:
            reply = fetch(address, timeout=timeout, retries=retries, limit=MAX_TABLE_BYTES)
            require_whole(reply)
            spectra.append(CrossSpectrum.read(Content(reply.body, address)))
        except InputError as cause:
            raise DownloadError(
                f"Download failed: {str(cause).rstrip('.')}.\nAny saved copy of C_O1_O2_O3.dat, from LIGO-G2001287, "
                "serves instead. The config key `download.cross_spectrum_url` names a mirror."
            ) from None
        parts.append({"url": address, "final_url": reply.url, "sha256": hashlib.sha256(reply.body).hexdigest()})
    mean = CrossSpectrum.combine(spectra)
    text = as_text(mean.frequencies, mean.values, mean.sigma, mean.hubble_constant, "LVK, O1 to O3")
    return save(text.encode(), destination, {"url": url, "parts": parts})
