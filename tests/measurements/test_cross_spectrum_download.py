"""The LVK's spectra, from a loopback server."""

import json

import pytest
from gwbdist.inputs.downloads import DownloadError
from gwbdist.inputs.manifest import CROSS_SPECTRUM_FILES
from gwbdist.measurements.cross_spectrum import CrossSpectrum
from gwbdist.measurements.cross_spectrum_download import download_cross_spectrum
from loopback import Loopback
from project import Project

LAST = CROSS_SPECTRUM_FILES[-1]


@pytest.fixture
def server(monkeypatch):
    """The k-th file holds k times 1e-9 at 20 Hz, and all but the first notch 25 Hz."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Loopback() as server:
        for k, name in enumerate(CROSS_SPECTRUM_FILES):
            rows = f"20 {k}e-9 1e-8\n25 0 {'inf' if k else '1e-8'}\n30 0 1e-8\n"
            server.serve(f"/lvk/{name}", "# Frequency [Hz]\t\tC(f)\t\tsigma(f)\n" + rows)
        yield server


def is_the_combination(path):
    spectrum = CrossSpectrum.read(path)
    return [1e9 * spectrum.values[0], *(1e-8 / spectrum.sigma) ** 2] == pytest.approx([2, 5, 1, 5])


def test_saves_the_combination_and_where_each_part_is_from(server, tmp_path):
    record = download_cross_spectrum(server.url("/lvk/"), tmp_path / "C.dat", retries=0)
    assert is_the_combination(tmp_path / "C.dat")
    assert record == json.loads((tmp_path / "C.dat.json").read_text())
    assert record["parts"][-1]["url"] == server.url(f"/lvk/{LAST}")


@pytest.mark.parametrize("body", ["<html><body>Log in</body></html>\n", "20 1e-23\n30 1e-23\n", ""])
def test_one_bad_part_leaves_the_earlier_download(server, tmp_path, body):
    download_cross_spectrum(server.url("/lvk"), tmp_path / "C.dat", retries=0)
    server.serve(f"/lvk/{LAST}", body)
    with pytest.raises(DownloadError, match=f"(?s){LAST}.*saved copy"):
        download_cross_spectrum(server.url("/lvk"), tmp_path / "C.dat", retries=0)
    assert is_the_combination(tmp_path / "C.dat")


@pytest.mark.workflow
def test_the_rule_fetches_once(server, tmp_path):
    project = Project(tmp_path)
    project.configure(download={"cross_spectrum_url": server.url("/lvk/")})
    for _ in range(2):
        project.run("cross_spectrum", "--cores=1")
    assert is_the_combination(tmp_path / "results/downloads/C_O1_O2_O3.dat")
    assert len(server.requests) == len(CROSS_SPECTRUM_FILES)
