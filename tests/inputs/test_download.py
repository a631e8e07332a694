"""Downloads from a loopback server that misbehaves in the ways that real ones do."""

import gzip
import hashlib
import itertools
import json
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest
from gwbdist.inputs import fetch
from gwbdist.inputs.catalog import download
from gwbdist.inputs.catalog.download import download_events
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.catalog.fit import snr_fit
from gwbdist.inputs.downloads import DownloadError, download_noise_curve
from gwbdist.inputs.manifest import BUNDLED_EVENTS, bundled_curve
from gwbdist.inputs.noise import read_noise_curve
from loopback import Loopback, Reply, gwosc_csv, gwosc_events, gwosc_v1_json, gwosc_v2_page

EVENTS = gwosc_events()
CSV = gwosc_csv()
CURVE = bundled_curve("A+").read_text()


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Loopback() as server:
        yield server


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    waits = []
    monkeypatch.setattr(fetch, "sleep", waits.append)
    return waits


@pytest.fixture
def saved(tmp_path):
    return tmp_path / "downloads" / "file"


def holds_the_papers_sample(path):
    return read_events(path, through_o3=True).above(12).tolist() == read_events(BUNDLED_EVENTS).above(12).tolist()


@pytest.mark.parametrize("body", [CSV, gwosc_v1_json(EVENTS), gwosc_v2_page(EVENTS)], ids=["csv", "v1", "v2"])
def test_saves_the_list_and_its_record(server, saved, body):
    url = server.serve("/list", body)
    record = download_events(url, saved, timeout=5, retries=0)
    assert saved.read_text() == body
    assert record == json.loads(saved.with_name("file.json").read_text())
    assert (record["url"], record["sha256"]) == (url, hashlib.sha256(body.encode()).hexdigest())
    assert datetime.fromisoformat(record["time"]).tzinfo == UTC
    assert snr_fit(read_events(saved, through_o3=True))["exponent"] == snr_fit(read_events(BUNDLED_EVENTS))["exponent"]


def test_follows_redirects_and_decompresses(server, saved):
    final = server.serve("/new", Reply(gzip.compress(CSV.encode()), headers={"Content-Encoding": "gzip"}))
    record = download_events(server.serve("/old", Reply("Moved", 301, {"Location": "/new"})), saved)
    assert record["final_url"] == final
    assert holds_the_papers_sample(saved)


def test_retries_with_growing_waits(server, saved, waits):
    url = server.serve("/list", Reply(status=500), Reply(CSV, cut_at=500), Reply(status=503), CSV)
    download_events(url, saved, retries=3)
    assert waits == [0.5, 1, 2]
    assert holds_the_papers_sample(saved)


def test_honours_retry_after(server, saved, waits):
    past = format_datetime(datetime.now(UTC) - timedelta(minutes=1), usegmt=True)
    throttled = [Reply(status=429, headers={"Retry-After": value}) for value in ("7", past, "soon")]
    download_events(server.serve("/list", *throttled, CSV), saved, retries=3)
    assert waits == [7, 0, 2]


def test_joins_pages(server, saved):
    total = len(EVENTS)
    last = server.serve("/v2?page=3", Reply(status=429), gwosc_v2_page(EVENTS[60:], total=total))
    server.serve("/v2?page=2", gwosc_v2_page(EVENTS[30:60], next_url=last, total=total))
    first = server.serve("/v2", gwosc_v2_page(EVENTS[:30], next_url="?page=2", total=total))
    assert download_events(first, saved)["pages"] == 3
    assert holds_the_papers_sample(saved)


FAILURES = {
    "404": (Reply(status=404), "HTTP 404", 1),
    "429": (Reply(status=429), r"HTTP 429.*\(3 attempts\)", 3),
    "long Retry-After": (Reply(status=429, headers={"Retry-After": "3600"}), "wait 3600 s", 1),
    "cut off": (Reply(CSV, cut_at=3000), "cut off", 3),
    "cut off, no length": (Reply(CSV, cut_at=CSV.index("\n", 3000), content_length=False), "cut off", 1),
    "cut-off JSON": (Reply(gwosc_v1_json(EVENTS)[:999]), "cut off", 1),
    "HTML": (Reply("<!DOCTYPE html><h1>Maintenance</h1>"), "HTML", 1),
    "no body": (Reply(""), "is empty", 1),
    "empty CSV list": (Reply(gwosc_csv([])), "no events", 1),
    "empty JSON list": (Reply(gwosc_v2_page([])), "no events", 1),
    "no SNRs": (Reply('{"results": [{"name": "GW150914"}]}'), "include-default-parameters=true", 1),
    "paging loop": (Reply(gwosc_v2_page(EVENTS, next_url="/list")), "loop", 1),
    "next page missing": (Reply(gwosc_v2_page(EVENTS, next_url="/absent")), "HTTP 404", 2),
    "next page not on the server": (Reply(gwosc_v2_page(EVENTS, next_url="about:blank")), "leads away", 1),
    "redirect loop": (Reply(status=302, headers={"Location": "/list"}), "10 redirects", 11),
    "too large": (Reply(headers={"Content-Length": str(10**9)}), "limit of 50 MB", 1),
}


@pytest.mark.parametrize("case", FAILURES)
def test_failures_say_how_to_go_on_and_keep_earlier_files(server, saved, case):
    reply, message, requests = FAILURES[case]
    url = server.serve("/list", CSV, reply)
    download_events(url, saved)
    before = {path: path.read_bytes() for path in saved.parent.iterdir()}
    with pytest.raises(DownloadError, match=f"(?s){message}.*source=bundled.*events.file"):
        download_events(url, saved, timeout=5, retries=2)
    assert len(server.requests) == 1 + requests
    assert {path: path.read_bytes() for path in saved.parent.iterdir()} == before


@pytest.mark.parametrize("cut_at", [None, 100])
def test_stall(server, saved, cut_at):
    with pytest.raises(DownloadError, match=r"timed out.*\(2 attempts\)"):
        download_events(server.serve("/list", Reply(CSV, stall=True, cut_at=cut_at)), saved, timeout=0.05, retries=1)
    assert not saved.exists()


def test_slow_body(server, saved, monkeypatch):
    monkeypatch.setattr(fetch, "monotonic", itertools.count(step=100).__next__)
    with pytest.raises(DownloadError, match="took more than 50 s"):
        download_events(server.serve("/list", CSV), saved, timeout=5, retries=0)


def test_hang_up_without_a_reply_is_retried(server, saved):
    server._stopping.set()  # so that a stall ends at once, and the connection with it
    with pytest.raises(DownloadError, match=r"no connection.*\(2 attempts\)"):
        download_events(server.serve("/list", Reply(stall=True)), saved, retries=1)


def test_not_an_address(saved):
    with pytest.raises(DownloadError, match="not a usable HTTP address"):
        download_events("events.csv", saved)


def test_size_limit_without_a_declared_length(server, saved, monkeypatch):
    monkeypatch.setattr(download, "MAX_TABLE_BYTES", 1000)
    with pytest.raises(DownloadError, match="larger than the limit"):
        download_events(server.serve("/list", Reply(CSV, content_length=False)), saved)


def test_pages_that_repeat_fall_short_or_never_end(server, saved, monkeypatch):
    first = server.serve("/1", gwosc_v2_page(EVENTS[:30], next_url="/2", total=90))
    server.serve("/2", gwosc_v2_page(EVENTS[:30], next_url="/3"), gwosc_v2_page(EVENTS[30:60], total=90))
    for message in ("repeats the page before it", "hold 60 events, but the server announced 90"):
        with pytest.raises(DownloadError, match=message):
            download_events(first, saved)
    monkeypatch.setattr(download, "MAX_PAGES", 1)
    with pytest.raises(DownloadError, match="do not end after 1"):
        download_events(first, saved)
    assert not saved.exists()


def test_noise_curve_may_change_its_format(server, saved):
    expected = read_noise_curve("A+")
    url = server.serve("/curve", "# f, asd\r\n" + CURVE.replace("  ", ",").replace("\n", "\r\n"))
    record = download_noise_curve(url, saved, expected=expected, timeout=5, retries=0)
    assert record["sha256"] == hashlib.sha256(saved.read_bytes()).hexdigest()
    assert read_noise_curve(saved).asd.tolist() == expected.asd.tolist()


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (CURVE.replace("1.9995e-20", "2.1e-20"), r"numbers differ from those of A\+, by 5.03% at 5 Hz"),
        (CURVE.split("\n", 1)[1], "2999 rows instead of 3000"),
        ("<html>Sign in</html>", "HTML"),
    ],
    ids=["changed", "shorter", "HTML"],
)
def test_noise_curve_may_not_change_its_numbers(server, saved, body, message):
    with pytest.raises(DownloadError, match=f"(?s){message}.*source=bundled.*detector.noise_curve"):
        download_noise_curve(server.serve("/curve", body), saved, expected=read_noise_curve("A+"))
    assert not saved.parent.exists()


def test_a_list_is_renewed_or_else_its_age_is_given(server, saved, tmp_path):
    url, copy = server.serve("/GWTC/", CSV, gwosc_csv(EVENTS[:-1]), Reply(status=404)), tmp_path / "latest"
    download_events(url, saved)
    download.renew_events(url, copy, saved, since=0)  # fetched in this run already
    assert copy.read_text() == CSV
    download.renew_events(url, copy, saved, since=float("inf"))
    assert len(read_events(copy)) == len(read_events(saved)) - 1
    for path, days in ((saved, 90), (copy, 40)):
        record = path.with_name(f"{path.name}.json")
        then = datetime.now(UTC) - timedelta(days=days)
        record.write_text(json.dumps(json.loads(record.read_text()) | {"time": then.isoformat()}))
    with pytest.warns(UserWarning, match=f"404.* Using the list of {then:%Y-%m-%d}, which is 40 days old"):
        download.renew_events(url, copy, saved, since=float("inf"))
    assert len(read_events(copy)) == len(read_events(saved)) - 1
