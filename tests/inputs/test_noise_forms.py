"""One noise curve gives one ASD, however it is written."""

import numpy as np
import pandas as pd
import pytest
from astropy import units
from gwbdist.errors import InputError, InputWarning
from gwbdist.inputs.noise import NoiseCurve, read_noise_curve
from table_forms import WRITERS, written

pytestmark = pytest.mark.filterwarnings("error::gwbdist.errors.InputWarning", "ignore::UserWarning:astropy")
F = np.array([5.0, 8, 10, 20, 40, 100, 200, 500, 1000, 2000, 4000])
ASD = 2.066e-24 * ((F / 100) ** -2 + (F / 100) ** 0.5) / 2


def lines(*columns, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


@pytest.fixture
def read(tmp_path):
    def curve(text, **keys):
        (tmp_path / "noise.txt").write_text(text)
        return read_noise_curve(tmp_path / "noise.txt", **keys)

    return curve


def assert_is(curve, f=F, asd=ASD):
    np.testing.assert_allclose([curve.frequency, curve.asd], [f, asd], rtol=1e-9)


# pandas' JSON rounds such small numbers to zero.
@pytest.mark.parametrize("form", [form for form in WRITERS if "json" not in form or form == "json lists"])
def test_any_form_gives_the_same_curve(tmp_path, form):
    for seed in range(3):
        rng = np.random.default_rng([seed, *form.encode()])
        title, values = [("asd", ASD), ("PSD", ASD**2), ("characteristic_strain", ASD * F**0.5)][seed]
        padding = rng.choice([0, np.nan] if form == "xlsx" else [0, np.nan, np.inf], 3)
        columns = {"frequency": np.append(F, [0, 2, 5000]), title: np.append(values, padding)}
        frame = pd.DataFrame(columns).sort_values("frequency", ascending=bool(rng.integers(2)), ignore_index=True)
        assert_is(read_noise_curve(written(tmp_path / "noise", frame[rng.permutation(frame.columns)], form)))


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("# frequency characteristic_strain\n" + lines(F, ASD * F**0.5), {}),
        ("f [Hz],h_c\n" + lines(F, ASD * F**0.5, separator=","), {}),
        (lines(F, ASD * F**0.5), {"kind": "characteristic_strain"}),
        ('"","freq","asd"\n' + lines([f'"{k + 1}"' for k in range(11)], F, ASD, separator=","), {"column": 3}),
        ('"freq" "asd"\n' + lines([f'"{k + 1}"' for k in range(11)], F, ASD), {}),
        (",frequency,asd\n" + lines(range(11), F, ASD, separator=","), {"column": 3}),
        (",frequency,asd\n" + lines(range(11), F, ASD, separator=","), {"column": "asd"}),
        (lines(range(11), F, ASD), {}),
        ("0 3e-21\n" + lines(F, ASD), {}),
        ("0 0\n2 0\n" + lines(F, ASD**2), {}),
        ("1 inf\n2 inf\n" + lines(F, ASD**2) + "8000 nan\n", {}),
        ("f [kHz]\tASD\n" + lines(F / 1e3, ASD, separator="\t"), {}),
    ],
)
def test_forms_that_programs_write(read, text, keys):
    curve = read(text, **keys)
    assert_is(curve)
    assert curve.psd(100.0) ** 0.5 / 2.066e-24 == pytest.approx(1)


@pytest.mark.parametrize("bad", [0, np.inf, np.nan, -1e-23])
def test_bad_values_within_the_range_are_an_error(read, bad):
    with pytest.raises(InputError, match="line 4: the noise is"):
        read(lines(F, np.where(F == 20, bad, ASD)))


def test_a_remark_that_names_characteristic_strain_gets_a_warning(read):
    with pytest.warns(InputWarning, match="`detector.kind`"):
        assert_is(read("# The characteristic strain of our design\n" + lines(F, ASD * F**0.5)))


def test_a_space_detectors_curve(read):
    """After the instrument noise of Robson, Cornish & Liu (2019), without its transfer function."""
    f = np.geomspace(1e-5, 1, 200)
    acceleration = 9e-30 * (1 + (4e-4 / f) ** 2) * (1 + (f / 8e-3) ** 4) / (2 * np.pi * f) ** 4
    asd = np.sqrt(10 / 3 * (2.25e-22 * (1 + (2e-3 / f) ** 4) + 4 * acceleration)) / 2.5e9
    for header, values in (("f ASD", asd), ("f Sn", asd**2), ("f h_c", asd * f**0.5)):
        assert_is(read(f"# {header}\n" + lines(f, values)), f, asd)
    assert_is(read("f[mHz] ASD\n" + lines(f * 1e3, asd)), f, asd)
    with pytest.warns(InputWarning, match="`detector.kind`"):
        read(lines(f, asd))


def test_arrays_and_tables_in_memory():
    assert_is(NoiseCurve.from_arrays(F / 1e3 * units.kHz, ASD**2))
    assert_is(NoiseCurve.from_arrays([0, *F], [0, *ASD * F**0.5], "characteristic_strain"))
    assert_is(read_noise_curve(pd.DataFrame({"asd": ASD}, index=pd.Index(F, name="frequency"))))
    curve = NoiseCurve.from_arrays(F, (ASD * units.Hz**-0.5).to("kHz(-1/2)"))
    assert curve.psd(0.1 * units.kHz) ** 0.5 / 2.066e-24 == pytest.approx(1)
    with pytest.raises(InputError, match="one length"):
        NoiseCurve.from_arrays(F, ASD[1:])
