"""The paper's figures for sources that are unlike the paper's."""

from importlib import import_module

import numpy as np
import pytest
from gwbdist import Background
from gwbdist.paper.figures import scenario
from gwbdist.paper.figures.frequencies import frequencies
from gwbdist.plots import style
from scenarios import background

HEAVY = {"population": {"model": "power_law_peak", "mmin": 60, "mmax": 200, "mpp": 100}}


def test_the_frequencies_are_the_papers_unless_no_source_reaches_them():
    assert all(paper == ours for paper, ours in frequencies(background("paper")).items())
    heavy = Background.from_scenario("corrected", HEAVY)
    assert heavy.omega_gw(2000) == 0
    for other in (heavy, background("pta")):
        assert np.all(other.omega_gw(list(frequencies(other).values())) > 0)


@pytest.mark.filterwarnings("error::UserWarning:matplotlib")
@pytest.mark.parametrize("name", ["fig02_generating_function", "fig05_distributions", "fig06_short_observations"])
def test_a_figure_names_its_scenario_and_keeps_its_legends_clear(name, tmp_path):
    curves = import_module(f"gwbdist.paper.figures.{name}.table").compute(Background.from_scenario("corrected", HEAVY))
    figure = scenario.named(import_module(f"gwbdist.paper.figures.{name}.plot").draw(*curves), "Scenario my_$1")
    style.save(figure, [tmp_path / "figure.png"])
    assert figure.get_suptitle() == r"Scenario my_\$1"
    assert all(scenario.is_clear(axes.get_legend(), axes) for axes in figure.axes if axes.get_legend())


def test_a_legend_with_no_free_place_leaves_its_panel():
    figure = style.new_figure(style.COLUMN, 2.5)
    axes = figure.subplots()
    axes.plot(np.arange(200) % 2, label="everywhere")
    axes.legend(loc="center")
    figure.draw_without_rendering()
    assert not scenario.is_clear(axes.get_legend(), axes)
    scenario.named(figure, "full").draw_without_rendering()
    assert axes.get_legend().get_window_extent().y0 >= axes.bbox.y1


def test_a_mantissa_never_reads_ten():
    assert style.scientific(0.99996, 1) == r"1.0\times10^{0}"
