"""Fetching the event list, and keeping a copy of it up to date."""

import json
import warnings
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from urllib.parse import urljoin, urlsplit

from gwbdist.errors import InputError, InputWarning
from gwbdist.inputs.atomic import write_bytes
from gwbdist.inputs.catalog.events import parse_events
from gwbdist.inputs.catalog.formats import load_json
from gwbdist.inputs.downloads import DownloadError, require_whole, save
from gwbdist.inputs.fetch import Reply, fetch
from gwbdist.inputs.tables import MAX_TABLE_BYTES
from gwbdist.inputs.text import too_large

MAX_PAGES = 500


def download_events(url: str, destination: str | Path, *, timeout: float = 30.0, retries: int = 3) -> dict[str, Any]:
    """Save the event list at `url`, its pages joined, and return the record that goes to `<destination>.json`."""
    try:
        reply = fetch(url, timeout=timeout, retries=retries, limit=MAX_TABLE_BYTES)
        document, pages = load_json(reply.body, url), 1
        if isinstance(document, dict) and document.get("next"):
            data, pages = _join_pages(reply, timeout, retries)
        else:
            data = reply.body
        events = parse_events(data, url)
        if document is None:
            require_whole(reply)
    except InputError as cause:
        raise DownloadError.because(cause, "events.file") from None
    return save(data, destination, {"url": url, "final_url": reply.url, "pages": pages, "n_confident": len(events)})


def _join_pages(reply: Reply, timeout: float, retries: int) -> tuple[bytes, int]:
    """All pages of a v2 list as one JSON document, and their number."""
    first = reply.url
    results: list[Any] = []
    seen, totals, size, pages = {first}, [], 0, 0
    while True:
        pages += 1
        size += len(reply.body)
        if size > MAX_TABLE_BYTES:
            raise too_large(first, MAX_TABLE_BYTES)
        page = load_json(reply.body, reply.url)
        if not isinstance(page, dict) or not isinstance(page.get("results"), list):
            raise InputError(f"{reply.url}: is not a page of an event list")
        if pages == 1 and page.get("previous"):
            raise InputError(f"{first}: is not the first page of the list")
        results += page["results"]
        totals.append(page.get("results_count"))
        if not page.get("next"):
            break
        try:
            following = urljoin(reply.url, str(page["next"]))
            same_host = urlsplit(following).hostname == urlsplit(first).hostname
        except ValueError:
            same_host = False
        if not same_host:
            raise InputError(f"{reply.url}: its link to the next page leads away from the server")
        if following in seen:
            raise InputError(f"{first}: the pages form a loop, back to {following}")
        if pages >= MAX_PAGES:
            raise InputError(f"{first}: the pages do not end after {MAX_PAGES}; they may form a loop")
        seen.add(following)
        previous_results = page["results"]
        reply = fetch(following, timeout=timeout, retries=retries, limit=MAX_TABLE_BYTES)
        repeated = load_json(reply.body, reply.url)
        if isinstance(repeated, dict) and repeated.get("results") == previous_results:
            raise InputError(f"{first}: the pages form a loop: {following} repeats the page before it")
    for total in totals:
        if total is not None and total != len(results):
            raise InputError(f"{first}: the pages hold {len(results)} events, but the server announced {total}")
    return json.dumps({"results_count": len(results), "results": results}).encode(), pages


def fetched(path: str | Path) -> datetime:
    """When a download was made, by its record."""
    return datetime.fromisoformat(json.loads(Path(f"{path}.json").read_bytes())["time"])


def _copies(url: str, paths: Iterable[str | Path]) -> list[str | Path]:
    records = {path: Path(f"{path}.json") for path in paths if Path(path).exists()}
    return [path for path, file in records.items() if file.exists() and json.loads(file.read_bytes())["url"] == url]


def renew_events(url: str, destination: str | Path, earlier: str | Path, since: float, **limits: Any) -> None:
    """Make `destination` the list as it is now: the download `earlier` if it was made after `since`, or a new one.

    If the server cannot be had, the newer of the two files serves, with a warning that gives its age.
    """
    newest = max(_copies(url, [destination, earlier]), key=fetched, default=None)
    if newest != earlier or Path(earlier).stat().st_mtime < since:
        try:
            download_events(url, destination, **limits)
            return
        except DownloadError as error:
            if newest is None:
                raise
            days = (datetime.now(UTC) - fetched(newest)).days
            age = f"{fetched(newest):%Y-%m-%d}, which is {days} day{'s' * (days != 1)} old"
            warnings.warn(f"{str(error).splitlines()[0]} Using the list of {age}.", InputWarning, stacklevel=2)
    for suffix in ("", ".json"):
        write_bytes(f"{destination}{suffix}", Path(f"{newest}{suffix}").read_bytes())
