"""Draw any figure that a results file describes."""

import warnings
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from viscount import results
from viscount.files import plain

# After Okabe and Ito: they stay apart for colour-blind readers.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#999933")
STYLES: dict[str, dict[str, Any]] = {
    "points": {"marker": "o", "linestyle": "", "zorder": 3},
    "rings": {"marker": "o", "linestyle": "", "markerfacecolor": "none"},
    "line": {},
    "dashes": {"linestyle": "--"},
    "linked": {"marker": "o", "linewidth": 0.9},
}
SETTINGS: Any = {
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.grid": True,
    "font.size": 10,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Helvetica", "Arial"],
    "grid.alpha": 0.25,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.linewidth": 1.5,
    "lines.markersize": 4.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "viscount",  # or else every run has other element ids
    "text.parse_math": False,
}
SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def draw_for_print(figure: results.Figure, path: Path, title: str) -> None:
    """On white, at 300 dots to the inch, with its fonts inside."""
    with matplotlib.rc_context({"pdf.fonttype": 42, "savefig.dpi": 300, "savefig.bbox": "tight"}):
        draw(plain(figure), path, title, transparent=False)


def draw(description: dict[str, Any], path: Path, title: str = "", *, transparent: bool = True) -> None:
    panels = description["panels"]
    with_curves = not all(panel["residuals"] for panel in panels)
    heights = [1.5 if panel["residuals"] and with_curves else 3.0 for panel in panels]
    labelled = len({trace["label"] for panel in panels for trace in panel["traces"]} - {""})
    legend_height = 0.22 * -(-labelled // 3) + 0.1
    with matplotlib.rc_context(SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Data has no positive values|Glyph")
        # Fixed margins: a layout engine would take longer than all the drawing.
        figure = Figure(figsize=(6.4, (height := sum(heights) + 0.55 + legend_height)))
        margins = {
            "left": 0.125,
            "right": 0.975,
            "bottom": 0.55 / height,
            "top": 1 - legend_height / height,
            "hspace": 0.1,
        }
        axes = figure.subplots(len(panels), sharex=True, squeeze=False, height_ratios=heights, gridspec_kw=margins)[
            :, 0
        ]
        for one, panel in zip(axes, panels, strict=True):
            _draw_panel(one, panel)
        if description["log_x"]:
            axes[-1].set_xscale("log")
            _label_logarithmic(axes[-1].xaxis)
        axes[-1].set_xlabel(description["x_label"])
        # A label that two panels share is listed once, with its first look.
        entries: dict[str, Any] = {}
        for one in axes:
            for handle, label in zip(*one.get_legend_handles_labels(), strict=True):
                entries.setdefault(label, handle)
        if entries:
            top: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 1), "borderaxespad": 0.1}
            figure.legend(entries.values(), entries.keys(), ncols=3, **top)
        if title:
            figure.text(0.5, 1.01, title, horizontalalignment="center", verticalalignment="bottom", fontsize=11)
        undated = {".svg": {"Date": None, "Creator": None}, ".pdf": {"CreationDate": None}}.get(path.suffix.lower())
        figure.savefig(path, transparent=transparent, metadata=undated)


def _draw_panel(axes: Axes, panel: dict[str, Any]) -> None:
    for trace in panel["traces"]:
        x, y = np.array(trace["x"], float), np.array(trace["y"], float)
        look: dict[str, Any] = {"color": COLOURS[trace["colour"] % len(COLOURS)], "label": trace["label"]}
        if trace["style"] == "band":
            axes.fill_between(x, y, np.array(trace["upper"], float), alpha=0.2, linewidth=0, **look)
        else:
            axes.plot(x, y, **look, **STYLES[trace["style"]])
    if panel["residuals"]:
        axes.axhline(0, color="black", linewidth=0.6)
        lowest, highest = axes.get_ylim()
        axes.set_ylim(min(lowest, -0.05), max(highest, 0.05))  # smaller ones are noise, and their labels too long
    if panel["log_y"]:
        axes.set_yscale("log")
        _label_logarithmic(axes.yaxis)
    axes.set_ylabel(panel["y_label"], fontsize=9 if panel["residuals"] else 10)
    axes.yaxis.set_label_coords(-0.105, 0.5)


def _label_logarithmic(axis: Axis) -> None:
    decades = np.ptp(np.log10(axis.get_view_interval()))
    axis.set_major_locator(MaxNLocator(5) if decades < 0.8 else LogLocator(subs=(1, 2, 5) if decades < 3 else (1,)))
    axis.set_minor_locator(NullLocator())
    powers = not 1e-3 < axis.get_view_interval()[1] < 1e5 and decades >= 3

    def label(value: float, _: Any) -> str:
        return "10" + str(round(np.log10(value))).translate(SUPERSCRIPT) if powers else f"{value:g}"

    axis.set_major_formatter(FuncFormatter(label))
