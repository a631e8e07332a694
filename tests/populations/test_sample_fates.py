"""Tables that tell each binary's fate, as COMPAS, POSYDON, SEVN and CMC write them."""

import numpy as np
import pandas as pd
import pytest
from gwbdist import SampledPopulation
from gwbdist.errors import InputWarning
from table_forms import written

pytestmark = pytest.mark.filterwarnings("error::gwbdist.errors.InputWarning")
POSYDON = pd.DataFrame(
    [
        (0, "detached", "ZAMS", 0.0, "H-rich_Core_H_burning", "H-rich_Core_H_burning", 50.0, 40.0),
        (0, "contact", "CO_contact", 3e9, "BH", "BH", 12.0, 9.0),
        (0, "contact", "END", 3e9, "BH", "BH", 12.0, 9.0),
        (1, "disrupted", "END", 8e6, "BH", "BH", 35.0, 30.0),
        (2, "merged", "END", 4e6, "H-rich_Core_H_burning", "massless_remnant", 88.0, np.nan),
        (3, "contact", "CO_contact", 7e8, "BH", "NS", 7.0, 1.4),
        (4, "detached", "maxtime", 1.38e10, "BH", "BH", 41.0, 38.0),
    ],
    columns=["binary_index", "state", "event", "time", "S1_state", "S2_state", "S1_mass", "S2_mass"],
)


@pytest.fixture
def read(tmp_path):
    def masses(content, form="csv", **keys):
        file = tmp_path / "run.dat"
        file.write_text(content) if isinstance(content, str) else written(file, content, form)
        found = SampledPopulation.from_table(file, rate=20, **keys)
        return np.maximum(found.m1, found.m2).tolist()

    return masses


@pytest.mark.parametrize("form", ["csv", "xlsx", "json lists"])
def test_posydon(read, form):
    assert read(POSYDON, form) == [12, 7]


def test_posydon_without_its_events_gets_a_warning(read):
    with pytest.warns(InputWarning) as caught:
        read(POSYDON.drop(columns="event"))
    assert any("'state' (" in str(one.message) and "disrupted" in str(one.message) for one in caught)
    assert len(read(POSYDON.dropna(), rows="all")) == 6


def test_compas_s_stellar_types(read):
    text = (
        "SEED,Mass(1),Mass(2),Stellar_Type(1),Stellar_Type(2)\n1,12,9,14,14\n2,61,48,1,1\n3,8,1.3,14,13\n4,44,0,4,15\n"
    )
    with pytest.warns(InputWarning, match="does not show whether 2"):
        assert read(text) == [12, 8]


def test_sevn(read):
    header = "ID,name,BWorldtime,Mass_0,Mass_1,RemnantType_0,RemnantType_1,Semimajor,GWtime\n"
    rows = [
        "0,a,0,60,50,0,0,90,4e5\n0,a,5,20,15,6,6,9,300",  # merges
        "1,b,5,30,25,6,6,900,4e9",  # too wide
        "2,c,5,31,25,6,6,nan,nan",  # disrupted
        "3,d,5,32,nan,6,-1,nan,nan",  # merged as stars
        "4,e,9000,33,25,6,6,30,9000",  # merges after today
        "5,f,20,1.4,1.3,5,4,2,50",  # merges
    ]
    assert read(header + "\n".join(rows)) == [20, 1.4]
    assert read("m1,m2,GWtime\n9,8,100\n30,20,2e4\n") == read("m1,m2,time_to_merger_Gyr\n9,8,1\n30,20,20\n") == [9]


@pytest.mark.parametrize(
    ("name", "values"),
    [("fate", "A B"), ("Evolution_Status", "3 15"), ("type", "BBH disrupted"), ("bound", "True False"), ("k1", "14 1")],
)
def test_a_fate_that_is_not_understood_gets_a_warning(read, name, values):
    text = "m1,m2,{}\n9,8,{}\n30,20,{}\n".format(name, *values.split())
    with pytest.warns(InputWarning, match=f"'{name}'.*`rows: all`"):
        assert read(text) == [9, 30]
    assert read(text, rows="all") == read(text, columns={"merges": False}) == [9, 30]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("type", "isolat-binary binary-single"),
        ("type", "BBH BNS"),
        ("state", "ok ok"),
        ("phase", "0.3 2.1"),
        ("k1", "13 14"),
    ],
)
def test_other_classes_get_none(read, name, values):
    assert read("m1,m2,{}\n9,8,{}\n30,20,{}\n".format(name, *values.split())) == [9, 30]
