import copy

import numpy as np
import pytest
from gwbdist import InputError
from gwbdist.manual import committed
from gwbdist.paper.drift import drifted, sample
from gwbdist.paper.report.markup import Grid, Heading, as_html, as_markdown

HOSTILE = "<img src=x onerror=alert(1)> | *a*"


def test_text_stays_text():
    blocks = [Heading(1, HOSTILE), HOSTILE, Grid([HOSTILE], [[HOSTILE]])]
    assert "<img" not in as_html(blocks)
    assert as_html(blocks).count("&lt;img") == 4
    assert as_markdown(blocks).splitlines()[-1] == r"| \<img src=x onerror=alert(1)> \| \*a\* |"


def test_drift_is_relative_even_for_strains():
    claims = [
        {"id": "strain", "verdict": "differs", "value": 1e-26, "paper_value": 3e-23},
        {"id": "error", "verdict": "reproduced", "value": 1e-9, "paper_value": 0.01},
    ]
    reference = sample({"claims": claims}, {"figure": {"P [1]": np.array([1e-30, 1e-20, np.nan])}})
    fresh = copy.deepcopy(reference)
    fresh["numbers"] |= {"audit: strain": 1.00001e-26, "audit: error": 3e-9}
    assert not list(drifted(fresh, reference))
    fresh["numbers"] |= {"audit: strain": 1.001e-26, "audit: error: verdict": "differs", "figure: P [1] at 10%": 0}
    del fresh["numbers"]["figure: P [1] at 90%"]
    assert len(list(drifted(fresh, reference))) == 4


@pytest.mark.parametrize(
    ("text", "stale"),
    [("N0 is 7.779e18; 42 hold", False), ("N0 is 7.778e18; 42 hold", False), ("N0 is 7.772e18; 42 hold", True)]
    + [("N0 is 7.779e17; 42 hold", True), ("N0 is 7.779e18; 41 hold", True), ("N0 is 7.779e18; 42 hold\nmore", True)],
)
def test_stale_docs_are_named(tmp_path, text, stale):
    (tmp_path / "README.md").write_text("a\n<!-- audit summary -->\n<!-- end of summary -->\n")
    pages = [tmp_path / "audit.md", tmp_path / "headline.md"]
    for page in pages:
        page.write_text("N0 is 7.779e18; 42 hold\n")
    committed.renew(tmp_path, pages, {})
    for page in pages:
        page.write_text(text + "\n")
    if stale:
        with pytest.raises(InputError, match=r"docs/audit.md, line .*\n.*README.md, line"):
            committed.check(tmp_path, pages, [])
    else:
        assert committed.check(tmp_path, pages, []) is None
