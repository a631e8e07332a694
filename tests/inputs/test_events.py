import csv
import io

import openpyxl
import pytest
from gwbdist.errors import InputError
from gwbdist.inputs.catalog.events import read_events
from gwbdist.inputs.manifest import BUNDLED_EVENTS
from loopback import Event, gwosc_csv, gwosc_v1_json, gwosc_v2_page

EVENTS = [Event("GW150914", 26.0), Event("GW190521_074359", 13.029), Event("GW230814_230901", 43.5, "GWTC-4.0")]
SAMPLE = {event.name: event.snr for event in EVENTS}
CSV = gwosc_csv(EVENTS)


def workbook(text):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(text)):
        book.active.append([float(cell) if cell.replace(".", "", 1).isdigit() else cell for cell in row])
    book.save(content)
    return content.getvalue()


def web_table(cell):
    rows = (f"{event.name}\tv1\t{event.catalog}\t--\t{cell.replace('X', str(event.snr))}\n" for event in EVENTS)
    return "Name\tVersion\tRelease\tMass 1 (M☉)\tNetwork SNR ↓\n" + "".join(rows)


def sample(events):
    return dict(zip(events.names, events.snr.tolist(), strict=True))


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "events"
        content = gwosc_csv(content) if isinstance(content, list) else content
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_events(path, **options)

    return read


FORMS = {
    "v1 CSV": CSV,
    "v1 JSON": gwosc_v1_json(EVENTS),
    "v2 JSON": gwosc_v2_page(EVENTS).encode("utf-16"),
    "pasted JSON": f"```json\n{gwosc_v1_json(EVENTS)}\n```\n",
    "xlsx": workbook("GWTC events\n\n" + CSV),
    "web table": web_table("X +0.1 -0.2"),
    "web table, no spaces": web_table("X+0.1\u22120.2"),
    "web table, line breaks": web_table('"X\n+0.1\n-0.2"'),
    "web table, spaces for tabs": web_table("X ± 0.2").replace("\t", "    "),
    "LaTeX errors": web_table("$X_{-0.2}^{+0.1}$"),
    "semicolons and decimal commas": CSV.replace(",", ";").replace(".", ",").encode("utf-8-sig"),
    "upper case": CSV.upper(),
    "lower case": CSV.lower(),
    "titles and empty rows": "Events, SNR\n# name, snr\n,,,\n" + CSV.replace("\n", "\r\n,,,\r\n"),
    "two columns": "name snr\n" + "".join(f"{name} {snr}\n" for name, snr in SAMPLE.items()),
    "total row": CSV + "Total,,,,,,,82.529,,,\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_forms(read, form):
    events = read(FORMS[form])
    assert sample(events) == SAMPLE
    assert events.dropped == {}


def test_selection_accounts_for_every_row(read):
    rows = [
        Event("GW190412", 19.0, "O3_Discovery_Papers", 2),
        Event("GW190412", 19.7, "GWTC-2", 3),
        Event("GW190412_053044", 19.8, "GWTC-2.1-confident", 4),
        Event("GW190412_053044", 19.8, "GWTC-2.1-confident", 4),
        Event("GW190412", 18.0, "IAS-O3a", 5),
        Event("GW190426_152155", 12.1, "GWTC-2", 1),
        Event("GW190426_152155", 12.1, "GWTC-2.1-marginal", 2),
        Event("GW190531_023648", 10.0, "GWTC-2.1-marginal", 1),
        Event("GW190531_023648", 10.5, "GWTC-3-confident", 2),
        Event("GW200112_155838", None),
        Event("GW230529_181500", 11.6, "GWTC-4.0"),
    ]
    for order in (rows, rows[::-1]):
        events = read(order, through_o3=True)
        assert sample(events) == {"GW190412_053044": 19.8, "GW190531_023648": 10.5}
        assert events.dropped == {
            "LVK release outside GWTC": 1,
            "after O3": 1,
            "marginal candidate": 2,
            "no SNR": 1,
            "non-LVK catalogue": 1,
            "old version": 2,
            "repeated row": 1,
        }
        assert events.notes == ("Left out for want of an SNR: GW200112_155838.",)


def test_gps_time_joins_names_unless_a_spreadsheet_rounded_it(read):
    header = "name,version,gps,snr\n"
    joined = read(header + "GW231123,1,1384782888.6,20.7\nGW231123_135430,2,1384782888.7,21.8\n")
    assert sample(joined) == {"GW231123_135430": 21.8}
    assert len(read(header + "GW190521,1,1.24E+09,14.3\nGW190521_074359,1,1.24E+09,25.9\n", through_o3=True)) == 2


def test_lists_joined_end_to_end(read):
    events = read(CSV + CSV)
    assert (sample(events), events.dropped) == (SAMPLE, {"repeated row": 3})


def test_doubts_are_noted(read):
    assert "no catalogue column" in read("name,snr\nGW150914,26\n").notes[0]
    assert "LVK versions may be missing" in read([*EVENTS, Event("GW190814", 25.0, "IAS-O3a", 4)]).notes[0]
    assert "version 1 was used" in read([*EVENTS, Event("GW150914", None, version=2)]).notes[0]
    assert "'Network SNR' was used" in read("name,snr,Network SNR\nGW150914,20,26\n").notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ([*EVENTS, Event("GW150914", 24.4)], r"conflicting SNRs for GW150914: 26.0 \(line 2\) and 24.4 \(line 5\)"),
        ("name,snr\nGW150914,26\ngw150914_095045,24\n", "conflicting SNRs"),
        ("name,snr,SNR\nGW150914,26,24\n", "more than one column"),
        ("name,snr\nGW150914,26,5\n", "line 2: 3 cells.*decimal commas"),
        ("name,snr\nGW150914,loud\n", "line 2: the SNR 'loud' is not a number"),
        ("name,snr\nGW150914,2024-01-12\n", "line 2: the SNR '2024-01-12' is not a number"),
        ("name,snr\nGW150914,45303\n", "line 2.*did a spreadsheet alter it"),
        ("name,snr\nGW150914,-26\n", "line 2.*finite and positive"),
        ("name,snr\nGW150914,26\n,26\n", "line 3: has an SNR but no event name"),
        ("name,catalog,snr\nGW150914,,26\n", "line 2: GW150914 has no catalogue"),
        ("name,catalog,snr\nGW150914,GWTC,26\ncatalog,name,snr\n", "line 3: a second header"),
        (CSV[: CSV.index("43.5") + 1], "line 4.*cut off"),
        ("name,version,catalog\nGW150914,1,GWTC\n", "no SNRs.*include-default-parameters=true"),
        ([Event("GW150914", None)], "no SNRs"),
        ([], "no events"),
        ([Event("GW150914", 26.0, "IAS-O3a")], "no confident LVK event.*non-LVK catalogue: 1"),
        (gwosc_v2_page(EVENTS, next_url="?page=2"), "only one page"),
        (gwosc_v2_page(EVENTS, total=9), "only one page"),
        ('{"detail": "Not found."}', "not an event list"),
        ('[{"name": "GW150914", "snr": true}]', "entry 1: the SNR 'True' is not a number"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=f"events.*{message}"):
        read(content)


def test_observing_run_must_be_known_to_cut_on_it(read):
    assert read("snr\n26\n13\n").snr.tolist() == [26, 13]
    with pytest.raises(InputError, match="line 2: needs a GPS time or a dated name"):
        read("snr\n26\n13\n", through_o3=True)


def test_bundled_table_refuses_a_lower_threshold():
    events = read_events(BUNDLED_EVENTS, through_o3=True)
    assert len(events.above(12)) == 40
    with pytest.raises(InputError, match="complete only for SNR >= 12.*--config source=download"):
        events.above(11.9)
