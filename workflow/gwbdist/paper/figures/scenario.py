"""Fit one of the paper's figures to another scenario, whose curves may lie anywhere."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from gwbdist.plots import style

_CORNERS = ("lower left", "upper right", "lower right", "upper left", "lower center", "center left")


def is_clear(legend: Legend, axes: Axes) -> bool:
    """Whether the legend lies within the axes and on none of their curves."""
    box = legend.get_window_extent()
    paths = (line.get_transform().transform_path(line.get_path()) for line in axes.lines if len(line.get_path()))
    is_inside = axes.bbox.contains(box.x0, box.y0) and axes.bbox.contains(box.x1, box.y1)
    return is_inside and not any(path.intersects_bbox(box, filled=False) for path in paths)


def _clear(legend: Legend, axes: Axes) -> bool:
    """Leave the legend where it is, or move it to a free corner. False if there is none."""
    for corner in _CORNERS:
        if is_clear(legend, axes):
            return True
        legend.set_loc(corner)  # type: ignore[arg-type]
    return is_clear(legend, axes)


def _lay_out(figure: Figure) -> None:
    if engine := figure.get_layout_engine():
        engine.execute(figure)


@style.styled
def named(figure: Figure, title: str) -> Figure:
    """The figure under a title. Where a legend finds no free place, all of them go above their panels."""
    figure.suptitle(style.literal(title), fontsize=9, weight="bold", wrap=True)
    figure.set_figheight(figure.get_figheight() + 0.2)
    for outer in figure.legends:
        outer.set_loc("outside lower center")
    legends = [(legend, axes) for axes in figure.axes if (legend := axes.get_legend())]
    _lay_out(figure)
    placed = [_clear(*both) for both in legends]
    if not all(placed):
        for legend, axes in legends:
            columns = 2 if axes.bbox.width > 2.5 * figure.dpi else 1
            heading = legend.get_title().get_text()
            axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns, title=heading or None)
            height = axes.get_legend().get_window_extent().height / figure.dpi  # type: ignore[union-attr]
            axes.set_title(axes.get_title(), pad=72 * height + 8)
        rows = len({round(axes.bbox.y1) for _, axes in legends})
        figure.set_figheight(figure.get_figheight() + rows * height)
    return figure
