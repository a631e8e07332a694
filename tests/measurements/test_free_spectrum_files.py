"""Free spectra in the forms that ceffyl, PTMCMCSampler, la_forge and the arrays' releases have."""

import gzip
import pickle
import shutil
import zipfile

import h5py
import numpy as np
import pandas as pd
import pytest
from gwbdist.constants import YEAR
from gwbdist.errors import InputError, InputWarning
from gwbdist.inputs.downloads import DownloadError
from gwbdist.inputs.free_spectrum_download import download_free_spectra
from gwbdist.measurements.free_spectrum import FreeSpectrum
from loopback import Loopback, Reply
from scipy.stats import norm

T, AMPLITUDE, WIDTH = 16 * YEAR, 2e-15, 0.1
F, GRID = np.arange(1, 13) / T, np.linspace(-11, -4, 1401)
NAMES = [f"gw_hd_log10_rho_{k}" for k in range(12)]
pytestmark = pytest.mark.filterwarnings("error::gwbdist.errors.InputWarning")


def centres(f=F):
    """ceffyl's power law, for γ = 13/3."""
    return np.log10(AMPLITUDE**2 / (12 * np.pi**2) * YEAR ** (3 - 13 / 3) * f ** (-13 / 3) / T) / 2


def ceffyl(folder, f=F, change=lambda log_density: log_density[None]):
    folder.mkdir(parents=True)
    np.save(folder / "freqs.npy", f)
    np.save(folder / "log10rhogrid.npy", GRID)
    np.save(folder / "density.npy", change(np.maximum(norm.logpdf(GRID, centres(f)[:, None], WIDTH), -36.04)))
    return folder


def samples(size=2000):
    return np.random.default_rng(0).normal(centres(), WIDTH, (size, 12))


def is_the_power_law(spectrum):
    amplitude = spectrum.power_law().amplitude
    assert spectrum.duration == pytest.approx(T, rel=2e-3) and spectrum.prior_edge is None
    assert amplitude.median == pytest.approx(AMPLITUDE, rel=0.02, abs=0)
    spread = 1.645 * WIDTH / spectrum.frequencies.size**0.5
    assert np.log10(amplitude.high / amplitude.median) == pytest.approx(spread, rel=0.2)
    return True


def release(folder):
    """As NANOGrav's: several spectra, one of whose folders ends in a space, packed on a Mac."""
    for name, f in (("30f_fs{hd}_ceffyl ", F), ("30f_fs{cp}_ceffyl", F[:5])):
        ceffyl(folder / "all" / "ceffyl_data" / name, f)
    with zipfile.ZipFile(shutil.make_archive(folder / "release", "zip", folder / "all"), "a") as archive:
        archive.writestr("__MACOSX/ceffyl_data/x/density.npy", b"junk")
    return folder / "release.zip"


@pytest.mark.parametrize(
    "change",
    [
        lambda d: d,
        lambda d: d[None].astype("f4"),
        np.exp,
        lambda d: np.where(d > -36, d, -np.inf),
        lambda d: np.where(d > -36, d, np.nan),
    ],
)
def test_ceffyls_densities_however_they_were_stored(tmp_path, change):
    assert is_the_power_law(FreeSpectrum.read(ceffyl(tmp_path / "a", change=change)))


def test_a_zip_a_parent_folder_and_the_density_file_lead_to_the_same(tmp_path):
    folder = ceffyl(tmp_path / "top" / "a")
    plain = FreeSpectrum.read(folder, bins=5)
    for path in (shutil.make_archive(tmp_path / "a", "zip", folder), folder.parent, folder / "density.npy"):
        assert np.array_equal(FreeSpectrum.read(path, bins=5).density, plain.density)
    assert plain.frequencies.size == 5


def test_one_of_several_spectra_must_be_named(tmp_path):
    archive = release(tmp_path)
    with pytest.raises(InputError, match=r"several spectra.*30f_fs\{cp\}"):
        FreeSpectrum.read(archive)
    with pytest.raises(InputError, match="has no spectrum 'hd'"):
        FreeSpectrum.read(archive, name="hd")
    assert FreeSpectrum.read(archive, name="30f_fs{hd}_ceffyl").frequencies.size == 12


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return open, (str(self.path), "w")


def test_nothing_is_unpickled(tmp_path):
    folder, trap = ceffyl(tmp_path / "a"), Trap(tmp_path / "sprung")
    np.save(folder / "freqs.npy", np.array([trap]), allow_pickle=True)
    (tmp_path / "old.core").write_bytes(pickle.dumps(trap))
    for path in (folder, shutil.make_archive(tmp_path / "a", "zip", folder), tmp_path / "old.core"):
        with pytest.raises(InputError, match="pickle"):
            FreeSpectrum.read(path)
    assert not trap.path.exists()


@pytest.mark.parametrize(
    ("file", "content", "cause"),
    [
        ("density.npy", np.zeros((3, 12, GRID.size)), "3 single pulsars"),
        ("density.npy", np.zeros((GRID.size, 12)), "has the shape"),
        ("density.npy", np.ones((12, GRID.size)), "integrates to"),
        ("density.npy", b"version https://git-lfs.github.com/spec/v1\n", "LFS pointer"),
        ("log10rhogrid.npy", 10**GRID, "rising values of log10"),
        ("freqs.npy", F * 1e9, "in Hz"),
        ("freqs.npy", None, "but not freqs.npy"),
    ],
)
def test_a_bad_part_is_named(tmp_path, file, content, cause):
    (path := ceffyl(tmp_path / "a") / file).unlink()
    if content is not None:
        path.write_bytes(content) if isinstance(content, bytes) else np.save(path, content)
    with pytest.raises(InputError, match=cause):
        FreeSpectrum.read(path.parent)


def test_densities_that_are_not_normalised_warn(tmp_path):
    with pytest.warns(InputWarning, match="scaled to 1"):
        assert is_the_power_law(FreeSpectrum.read(ceffyl(tmp_path / "a", change=lambda d: d - 2)))


def test_frequencies_that_are_not_multiples_of_the_first(tmp_path):
    for name, f in {"from the second": F[1:], "shifted": F + 0.4 / T}.items():
        with pytest.warns(InputWarning, match="from their spacing: 16 yr"):
            assert is_the_power_law(FreeSpectrum.read(ceffyl(tmp_path / name, f)))
    assert is_the_power_law(FreeSpectrum.read(ceffyl(tmp_path / "rounded", np.round(F, 11))))


def test_uneven_frequencies_need_a_duration_and_must_not_overlap(tmp_path):
    sparse = ceffyl(tmp_path / "sparse", np.array([1, 2, 3, 4.4, 6.3, 9.1]) / T)
    with pytest.raises(InputError, match="not evenly spaced"):
        FreeSpectrum.read(sparse)
    assert is_the_power_law(FreeSpectrum.read(sparse, duration="16 yr"))
    assert is_the_power_law(FreeSpectrum.read(sparse, bins=3))
    with pytest.raises(InputError, match="overlap"):
        FreeSpectrum.read(ceffyl(tmp_path / "dense", np.geomspace(1, 5, 12) / T), duration=T)


def test_a_raw_chain_loses_its_burn_in_and_the_pulsars_own_noise(tmp_path):
    names = sorted([*NAMES, "J1909-3744_red_noise_log10_rho_0"])  # by their letters, so that 10 precedes 2
    table = pd.DataFrame(samples(), columns=NAMES).assign(**{names[0]: -5.0})[names].to_numpy(copy=True)
    table[:400] += 1
    (folder := tmp_path / "chains").mkdir()
    np.savetxt(folder / "chain_1.txt", np.hstack([table, np.ones((2000, 4))]), delimiter="\t")
    (folder / "pars.txt").write_text("\n".join(names))
    with pytest.raises(InputError, match="give `duration`"):
        FreeSpectrum.read(folder)
    assert is_the_power_law(FreeSpectrum.read(shutil.make_archive(tmp_path / "a", "zip", folder), duration=T))
    np.savetxt(folder / "freqs.txt", F)
    assert is_the_power_law(FreeSpectrum.read(folder / "chain_1.txt"))
    assert FreeSpectrum.read(folder, burn=0).density[0, -150:].max() > 0.1  # the burn-in shows if it is kept


def test_a_core_of_la_forge(tmp_path):
    with h5py.File(tmp_path / "hd.core", "w") as core:
        core.create_dataset("params", data=np.array([*NAMES, "lnlike"], "O"), dtype=h5py.special_dtype(vlen=str))
        chain = np.hstack([samples(), np.ones((2000, 1))])
        chain[:100] = np.nan
        core.create_dataset("chain", data=chain, compression="gzip")
        core["metadata/burn"], core["rn_freqs"], core["cov"] = 100, np.arange(1, 31) / T, np.eye(12)
    assert is_the_power_law(FreeSpectrum.read(tmp_path / "hd.core"))


def test_tables_with_and_without_names(tmp_path):
    frame = pd.DataFrame(samples(), columns=NAMES)
    frame.to_csv(tmp_path / "named.csv")
    pd.DataFrame(samples()).to_csv(tmp_path / "indexed.csv")
    np.savetxt(tmp_path / "bare.dat", samples())
    (tmp_path / "bare.gz").write_bytes(gzip.compress((tmp_path / "bare.dat").read_bytes()))
    np.save(tmp_path / "bare.npy", samples())
    np.savez(tmp_path / "named.npz", **frame)
    files = list(tmp_path.iterdir())
    np.savetxt(tmp_path / "f.txt", F, header="Hz")
    assert is_the_power_law(reference := FreeSpectrum.read(frame, duration=T))
    for path in files:
        assert FreeSpectrum.read(path, frequencies=tmp_path / "f.txt").density == pytest.approx(reference.density)


def test_one_of_several_tables_must_be_named(tmp_path):
    np.savez(tmp_path / "two.npz", hd=samples(), crn=samples() + 1)
    with pytest.raises(InputError, match="with `name`"):
        FreeSpectrum.read(tmp_path / "two.npz", duration=T)
    assert is_the_power_law(FreeSpectrum.read(tmp_path / "two.npz", name="hd", duration=T))


def test_weights_count():
    frame = pd.DataFrame(np.vstack([samples(), samples() + 0.5]), columns=NAMES).assign(weight=np.repeat([1, 0], 2000))
    assert is_the_power_law(FreeSpectrum.read(frame, duration=T))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda frame: frame.assign(gw_crn_log10_rho_0=-7.0), "choose a free spectrum with `name`.*gw_hd, gw_crn"),
        (lambda frame: frame.drop(columns=NAMES[3]), "without gaps"),
        (lambda frame: 10**frame, "row 1: bin 1 is .* but must be log10"),
        (lambda frame: frame.assign(nmodel=0.3), "one model"),
        (lambda frame: frame[:50], "too few"),
    ],
)
def test_a_chain_that_cannot_be_used_says_why(change, cause):
    with pytest.raises(InputError, match=cause):
        FreeSpectrum.read(change(pd.DataFrame(samples(200), columns=NAMES)), duration=T)


def test_a_priors_edge_is_found_in_a_chain_and_continued_flat():
    chain = samples(4000)
    chain[:, 6:] = np.random.default_rng(1).uniform(-8.0, -7.2, (4000, 6))  # upper limits; the truth is below −7.9
    frame = pd.DataFrame(chain[:, [0, 1, 2, *range(6, 12)]], columns=NAMES[:9])
    f = np.array([1, 2, 3, *range(20, 26)]) / T
    spectrum, naive = (FreeSpectrum.read(frame, frequencies=f, prior_edge=edge) for edge in ("auto", None))
    assert spectrum.prior_edge == pytest.approx(-8.0, abs=0.02)
    assert spectrum.power_law().amplitude.median == pytest.approx(AMPLITUDE, rel=0.03, abs=0)
    assert spectrum.density[3:, 0] == pytest.approx(1 / 0.8, rel=0.1)
    assert naive.density[3:, 0].max() < 1e-9


@pytest.mark.parametrize("width", [0.03, 0.1, 0.12, 0.14, 0.17, 0.2, 0.4])
def test_bins_that_are_all_detected_at_one_level_have_no_edge(width):
    frame = pd.DataFrame(np.random.default_rng(0).normal(-7.5, width, (3000, 12)), columns=NAMES)
    assert FreeSpectrum.read(frame, duration=T).prior_edge is None


def test_the_download_is_saved_only_if_it_is_whole(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    good, saved = release(tmp_path).read_bytes(), tmp_path / "saved.zip"
    with Loopback() as server:
        for bad in (Reply(status=404), "<html>Sign in</html>", Reply(good[:-500], content_length=False)):
            with pytest.raises(DownloadError, match="fit.data"):
                download_free_spectra(server.serve("/bad", bad), saved, retries=0)
            assert not saved.exists()
        url = server.serve("/a.zip?download=1", Reply(status=503, headers={"Retry-After": "0"}), good)
        assert download_free_spectra(url, saved)["bytes"] == len(good)
    assert is_the_power_law(FreeSpectrum.read(saved, name="30f_fs{hd}_ceffyl"))
