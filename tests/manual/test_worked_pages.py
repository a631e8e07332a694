"""The code in the manual runs, prints what its comments say, and makes the pictures that are shown."""

import pytest
from gwbdist import InputError
from gwbdist.manual.worked_pages import made_picture, pictures_of, run_page
from gwbdist.paths import ROOT

GUIDE = sorted((ROOT / "docs/guide").glob("*.md"))
OTHERS = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if b"```python" in page.read_bytes()]
#: Their commands build a whole target, or run a sampler.
LONG = ("paper", "pulsars", "study")


@pytest.mark.parametrize(
    "page", [pytest.param(page, id=page.stem, marks=[pytest.mark.slow] * (page.stem in LONG)) for page in GUIDE]
)
def test_a_page_of_the_guide(page, tmp_path):
    run = run_page(page, tmp_path)
    assert run.printed == run.promised
    assert run.warnings == []
    assert pictures_of(page)
    for picture in pictures_of(page):
        assert made_picture(picture, tmp_path).read_bytes()[:4] == picture.read_bytes()[:4] == b"\x89PNG"


@pytest.mark.parametrize("page", OTHERS, ids=lambda page: page.stem)
def test_the_python_of_any_other_page(page, tmp_path):
    run = run_page(page, tmp_path, commands=False)
    assert run.printed == run.promised


def test_a_wrong_page_is_caught(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("```python\nprint(1 + 1)  # 3\n```\n![](pictures/none.png)\n")
    assert run_page(page, tmp_path)[:2] == (["2"], ["3"])
    with pytest.raises(InputError, match="writes no file"):
        made_picture(pictures_of(page)[0], tmp_path)
    page.write_text("```python\nimport warnings\nwarnings.warn('odd')\n```\n")
    assert len(run_page(page, tmp_path).warnings) == 1
    page.write_text("```sh\ngwbdist nonsense\n```\n")
    with pytest.raises(InputError, match="nonsense"):
        run_page(page, tmp_path)
