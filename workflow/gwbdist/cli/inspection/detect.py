"""What kind of input a file is, from its titles alone."""

import re
from contextlib import ExitStack, suppress

from gwbdist.config.samples import SampleColumns
from gwbdist.errors import InputError
from gwbdist.inputs.containers import all_sheets, is_binary
from gwbdist.inputs.layout import column_key, find_header, name_key
from gwbdist.inputs.sheet import Limits
from gwbdist.inputs.tables import COMPLETE, MAX_SAMPLE_BYTES, MAX_SAMPLE_ROWS, MAX_TABLE_BYTES
from gwbdist.inputs.text import load_json, read_file
from gwbdist.populations.samples.titles import header_score

_CATALOGUE = {"commonname", "catalogshortname", "catalog", "catalogue", "release", "eventname", "name", "event"}
_PARAMETERS = {"alpha", "alpha1", "beta", "mmin", "mmax", "lamb", "lam", "mpp", "sigpp", "deltam", "zpeak", "kappa"}
_SNR = re.compile(r".*snr.*|rho[a-z]?1?|signaltonoiseratio")
_RATE_OR_KEY = re.compile(r"(bbh|bns|nsbh)?rate|population.+")
_OMEGA = re.compile(r"(h\d*2)?omega.*")


def _kind(keys: list[str]) -> str | None:
    samples, has_snr = header_score(keys, SampleColumns()), any(map(_SNR.fullmatch, keys))
    if has_snr and (samples < COMPLETE or _CATALOGUE & set(keys)) or len(_CATALOGUE & set(keys)) > 1:
        return "events"
    if samples >= COMPLETE:
        return "samples"
    if len(_PARAMETERS & set(keys)) > 1 or any(map(_RATE_OR_KEY.fullmatch, keys)) and not samples:
        return "draws"
    if {"c", "y", "pointestimatespectrum"} & set(keys) and {"sigma", "sigmaspectrum"} & set(keys):
        return "cross-spectrum"
    if any(map(_OMEGA.fullmatch, keys)):
        return "sensitivity"
    return "samples" if samples else None


def _is_gwosc_reply(path: str) -> bool:
    with suppress(InputError):
        data = read_file(path, MAX_TABLE_BYTES)
        document = None if is_binary(data) else load_json(data, path)
        return isinstance(document, dict) and bool({"events", "results"} & {column_key(key) for key in document})
    return False


def detect(path: str, table: str | None = None) -> str | None:
    """One of `options.KINDS`; None if no title tells, as in most noise curves."""
    if _is_gwosc_reply(path):
        return "events"
    with ExitStack() as stack:
        limits = Limits(MAX_SAMPLE_BYTES, MAX_SAMPLE_ROWS)
        _, sheets = all_sheets(path, lambda head: find_header(head, lambda keys: bool(_kind(keys))), limits, stack)
        kinds = {
            _kind([name_key(title) for title in sheet.titles])
            for sheet in sheets
            if table is None or sheet.name == table.strip("/")
        }
    return next(
        (kind for kind in ("events", "samples", "draws", "cross-spectrum", "sensitivity") if kind in kinds), None
    )
