"""The plots of docs/performance.md. One whose measures were not run is left out."""

import math
from pathlib import Path
from typing import Optional

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter

from tables import CORRIDOR, SEVEN, Measures, Results, number

OURS, OTHER = "#0072b2", "#d55e00"
STYLE = {"svg.fonttype": "none", "svg.hashsalt": "sightline", "font.size": 10, "legend.frameon": False,
         "axes.spines.top": False, "axes.spines.right": False}


def beside_cgal(r: Results, group: str, maps: list[str], label: str) -> Optional[Figure]:
    """A dot for each library on each map. The scale is logarithmic, so the gap between them is the ratio."""
    rows = [(m, r(f"{group}/sightline/{m}"), r(f"{group}/cgal/{m}")) for m in maps]
    rows = [row for row in rows if not math.isnan(row[1] + row[2])]
    if not rows:
        return None
    figure = Figure(figsize=(7.5, 1.2 + 0.3 * len(rows)), layout="constrained")
    axes = figure.subplots()
    names, ours, cgal = zip(*rows)
    axes.hlines(names, ours, cgal, color="#bbbbbb")
    axes.plot(ours, names, "o", color=OURS, label="sightline")
    axes.plot(cgal, names, "s", color=OTHER, label="CGAL")
    for name, a, b in rows:
        axes.annotate(f"{number(b / a)}×", (max(a, b), name), xytext=(8, 0), textcoords="offset points", va="center")
    axes.set(xscale="log", xlabel=f"{label} (labels: CGAL's time over ours)")
    axes.margins(x=0.1)
    axes.xaxis.set_major_formatter(EngFormatter("s"))
    axes.invert_yaxis()
    axes.legend(ncol=2, loc="lower center", bbox_to_anchor=(0.5, 1))
    return figure


def corridor(r: Results) -> Optional[Figure]:
    maps = r.maps("corridor_query/geodesic")
    if not maps:
        return None
    figure = Figure(figsize=(7.5, 3), layout="constrained")
    panels = figure.subplots(1, len(CORRIDOR), sharey=True)
    for axes, (group, field, wording) in zip(panels, CORRIDOR):
        for engine, style, colour in (("geodesic", "o-", OURS), ("mesh", "s-", OTHER)):
            axes.loglog([int(m.split("_")[1]) for m in maps], [r(f"{group}/{engine}/{m}", field) for m in maps],
                        style, color=colour, label=f"{engine} engine")
        axes.set(title=wording.capitalize(), xlabel="Vertices")
        axes.yaxis.set_major_formatter(EngFormatter("s"))
    panels[0].legend()
    return figure


def draw_all(results: Measures, folder: Path) -> list[Path]:
    """Writes the plots into `folder`, and returns their paths."""
    r = Results(results)
    folder.mkdir(exist_ok=True)
    paths = []
    with matplotlib.rc_context(STYLE):
        figures = {"queries": beside_cgal(r, "query", SEVEN, "One point query"),
                   "construction": beside_cgal(r, "construct", r.maps("construct/sightline"), "Construction"),
                   "corridor": corridor(r)}
        for name, figure in figures.items():
            if figure:
                paths.append(folder / f"{name}.svg")
                figure.savefig(paths[-1], metadata={"Date": None})
    return paths
