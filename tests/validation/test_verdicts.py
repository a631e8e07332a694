import numpy as np
import pytest
from gwbdist import InputError
from gwbdist.inputs.storage import write_table
from gwbdist.validation.checks import Check, checks_table, require_passed

GOOD = [Check("p", 0.3, low=1e-3), Check("ratio", 1.0, 0.99, 1.01), Check("a figure", 14.0)]


def test_only_checks_with_limits_count_as_passed(tmp_path):
    write_table(tmp_path / "a.csv", checks_table(GOOD))
    assert require_passed([tmp_path / "a.csv"]) == {str(tmp_path / "a.csv"): 2}


@pytest.mark.parametrize("value", [0.9, 1.1, np.nan])
def test_a_failed_check_is_an_error_that_names_it(tmp_path, value):
    write_table(tmp_path / "a.csv", checks_table([*GOOD, Check("the culprit", value, 0.99, 1.01)]))
    with pytest.raises(InputError, match=f"a.csv: the culprit = {value}"):
        require_passed([tmp_path / "a.csv"])
