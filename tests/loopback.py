"""A scripted HTTP server on the loopback interface, and event lists in GWOSC's formats for it to serve.

with Loopback() as server:
    url = server.serve("/eventapi/csv/GWTC/", Reply(status=500), Reply(gwosc_csv()))
"""

import csv
import io
import json
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.catalog.names import identity
from gwbdist.inputs.manifest import BUNDLED_EVENTS


@dataclass
class Reply:
    body: bytes | str = b""
    status: int = 200
    headers: dict[str, str] = field(default_factory=dict)
    #: Send only this many bytes of the body, and hang up.
    cut_at: int | None = None
    #: Fall silent until the server stops: at once, or after `cut_at` bytes.
    stall: bool = False
    content_length: bool = True


class Loopback:
    """Gives each path's replies in turn, and repeats the last. Other paths get 404. `requests` logs them all."""

    def __init__(self) -> None:
        self.requests: list[str] = []
        self._scripts: dict[str, list[Reply]] = {}
        self._stopping = threading.Event()
        answer = self._answer

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                answer(self)

            def log_message(self, *_: object) -> None:
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)

    def __enter__(self) -> "Loopback":
        threading.Thread(target=self._server.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self._server.shutdown()
        self._server.server_close()

    def url(self, path: str) -> str:
        return f"http://127.0.0.1:{self._server.server_port}{path}"

    def serve(self, path: str, *replies: Reply | bytes | str) -> str:
        """Script `path`, which includes any query, and return its URL."""
        self._scripts[path] = [reply if isinstance(reply, Reply) else Reply(reply) for reply in replies]
        return self.url(path)

    def _answer(self, handler: BaseHTTPRequestHandler) -> None:
        self.requests.append(handler.path)
        script = self._scripts.get(handler.path, [Reply(status=404)])
        reply = script.pop(0) if len(script) > 1 else script[0]
        body = reply.body.encode() if isinstance(reply.body, str) else reply.body
        try:
            if not reply.stall or reply.cut_at is not None:
                handler.send_response(reply.status)
                length = {"Content-Length": str(len(body))} if reply.content_length else {}
                for name, value in (length | reply.headers).items():
                    handler.send_header(name, value)
                handler.end_headers()
                handler.wfile.write(body[: reply.cut_at])
        except ConnectionError:
            return  # the client gave up, as some tests expect
        if reply.stall:
            self._stopping.wait()


class Event(NamedTuple):
    name: str
    snr: float | None
    catalog: str = "GWTC-3-confident"
    version: int = 1

    @property
    def gps(self) -> float:
        """From the name, with the 18 leap seconds that have held since 2017."""
        time = datetime.strptime((identity(self.name) + "_120000")[2:15], "%y%m%d_%H%M%S")
        return (time - datetime(1980, 1, 6)).total_seconds() + 18.4


#: Made-up events: O3 ones below the paper's threshold, a loud marginal candidate, and O4 ones.
FAINT = [Event(f"GW1912{day:02d}_010101", round(7.9 + 0.2 * day, 1)) for day in range(1, 21)]
MARGINAL = [Event("GW200102_020202", 13.7, "GWTC-3-marginal")]
O4 = [Event(f"GW2308{day:02d}_030303", round(9 * (30 / (day - 0.5)) ** (1 / 3), 1), "GWTC-4.0") for day in range(1, 31)]


def gwosc_events() -> list[Event]:
    """The paper's 40 events with FAINT, MARGINAL and O4. Those of O1 to O3 with SNR >= 12 are the paper's sample."""
    paper = read_events(BUNDLED_EVENTS)
    events = []
    for name, snr in zip(paper.names, paper.snr.tolist(), strict=True):
        release = "1" if name < "GW19" else "2.1" if name < "GW1910" else "3"
        events.append(Event(name, snr, f"GWTC-{release}-confident"))
    return events + FAINT + MARGINAL + O4


def _v1_fields(event: Event) -> dict[str, object]:
    return {
        "commonName": event.name,
        "version": event.version,
        "catalog.shortName": event.catalog,
        "GPS": event.gps,
        "reference": f"/{event.catalog}/",
        "mass_1_source": 30.5,
        "network_matched_filter_snr": event.snr,
        "network_matched_filter_snr_lower": -0.2,
        "network_matched_filter_snr_upper": 0.1,
        "far": None,
    }


def gwosc_csv(events: Sequence[Event] | None = None) -> str:
    """A v1 CSV list, of `gwosc_events()` by default."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["id", *_v1_fields(FAINT[0])])
    for event in gwosc_events() if events is None else events:
        writer.writerow([f"{event.name}-v{event.version}", *_v1_fields(event).values()])
    return text.getvalue()


def gwosc_v1_json(events: Sequence[Event]) -> str:
    return json.dumps({"events": {f"{event.name}-v{event.version}": _v1_fields(event) for event in events}})


def gwosc_v2_page(events: Sequence[Event], *, next_url: str | None = None, total: int | None = None) -> str:
    results = [
        {
            "name": event.name,
            "shortName": f"{event.name}-v{event.version}",
            "gps": event.gps,
            "version": event.version,
            "catalog": event.catalog,
            "default_parameters": [
                {"name": "mass_1_source", "best": 30.5},
                {"name": "network_matched_filter_snr", "best": event.snr},
            ],
        }
        for event in events
    ]
    return json.dumps({"next": next_url, "results_count": total or len(events), "results": results})
