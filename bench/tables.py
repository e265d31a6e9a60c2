"""The tables of docs/performance.md. A row whose measures were not run is left out."""

import math
import statistics
from collections.abc import Callable, Container, Iterable, Iterator
from typing import Optional

# The counters of each measure, by the name of the measure.
Measures = dict[str, dict[str, float]]

SEVEN = ["orthogonal", "fpg", "game_map", "st_sernin", "maze", "von_koch", "britain"]
SIMPLE = ["st_sernin", "von_koch", "britain", "australia"]
TOWNS = ["terraces_400000", "staggered_400000", "blocks_400000"]
STYLES = ["terraces", "staggered"]
WORN_TOWNS = ["terraces_1000", "staggered_40000"]
COVERED = ["game_map", "maze", "terraces_4000"]
COVERAGES = [("cover_segment", "a segment"), ("cover_cameras", "1,000 cameras"),
             ("cover_range", "1,000 cameras with a range")]
MISSING = math.nan


def number(value: float) -> str:
    """Three significant digits, with no exponent."""
    if math.isnan(value):
        return "–"
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)):
        if seconds >= size:
            return f"{number(seconds / size)} {unit}"
    return "–"


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    rows = [row for row in rows if any(cell != "–" for cell in row[1:])]
    lines = [header, ["---"] * len(header), *rows] if rows else []
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


class Results:
    """Figures by name. One that is missing is NaN, and so is everything computed from it."""

    def __init__(self, results: Measures) -> None:
        self.results = results

    def __call__(self, name: str, field: str = "time") -> float:
        return self.results.get(name, {}).get(field, MISSING)

    def ratio(self, above: str, below: str, field: str = "time") -> float:
        return self(above, field) / self(below, field)

    def per_corner(self, name: str) -> float:
        return self(name) / self(name, "size")

    def over_cgal(self, group: str, field: str = "time") -> list[float]:
        return [self.ratio(f"{group}/sightline/{m}", f"{group}/cgal/{m}", field) for m in SEVEN]

    def wear(self, m: str, what: str, edits: str = "edits") -> float:
        name = f"endurance/million_{edits}/{m}"
        return self(name, f"worn_{what}") / self(name, f"fresh_{what}")

    def scene_query(self, m: str) -> float:
        """Over that in the merged polygon."""
        return self(f"scene_query/both/{m}") / self(f"scene_query/both/{m}", "merged")

    def scene_edit(self, edit: str, m: str, group: str = "scene_edit") -> float:
        """The median of `insert_ring`; of a scene's edit, that of its slower direction."""
        ways = ["insert"] if edit == "insert_ring" else ["insert", "erase"]
        return worst(self(f"{group}/{edit}/{m}", f"{way}_median") for way in ways)

    def names(self, *prefixes: str) -> list[str]:
        return [name for name in self.results if name.startswith(prefixes)]

    def maps(self, prefix: str) -> list[str]:
        return [name.split("/")[2] for name in self.names(prefix + "/")]


def worst(values: Iterable[float]) -> float:
    values = list(values)
    return MISSING if any(map(math.isnan, values)) else max(values)


def summary_rows(r: Results) -> Iterator[tuple[str, float]]:
    """Each as its wording and its figure."""
    query = r.over_cgal("query")
    yield "Point query: times as fast as CGAL, geometric mean", 1 / statistics.geometric_mean(query)
    yield "The same on the worst map", 1 / worst(query)
    yield "Small edit with one maintainer over CGAL's bare edit, worst map", worst(r.over_cgal("edit"))
    yield ("The same over the edit alone and a fresh query, worst map",
           worst(r(f"edit/sightline/{m}") / (r(f"edit/no_maintainer/{m}") + r(f"query/sightline/{m}")) for m in SEVEN))
    yield "Construction over CGAL's triangulation, worst map", worst(r.over_cgal("construct"))
    yield "Compile time over CGAL's", r.ratio("compile/sightline/O2", "compile/cgal/O2")
    yield "The same with `sightline::compiled`", r.ratio("compile/compiled/O2", "compile/cgal/O2")
    yield ("Bytes a vertex, `eurasia`",
           r("memory/mesh/eurasia", "bytes") / r("memory/mesh/eurasia", "size"))
    yield ("Peak MB to load `eurasia` and edit it 100,000 times with a maintainer",
           r("peak/maintained_edits/eurasia", "peak_bytes") / 1e6)
    for what, wording in (("query", "Query time"), ("bytes", "Memory")):
        yield (f"{wording} after a million edits over a fresh copy's, worst map",
               worst(r.wear(m, what) for m in SEVEN))
    for group, wording in (("construct", "Construction"), ("edit", "Small edit")):
        yield (f"{wording}: growth from 100,000 to 1,000,000 vertices",
               r.ratio(f"{group}/sightline/coast_1000000", f"{group}/sightline/coast_100000"))
    point = "query/sightline/australia"
    yield "Small edit: times as fast as a fresh query, `australia`", r.ratio(point, "edit/sightline/australia")
    yield ("Exterior over interior query, per corner, `australia`",
           r.per_corner("query/exterior/australia") / r.per_corner(point))
    yield "Range 0.5: times as fast as no limit, `australia`", r.ratio(point, "query/range_0.5/australia")
    yield ("Hull update: times as fast as `convex_hull`, `australia`",
           r.ratio("hull/boost/australia", "hull/update/australia"))
    yield ("Median path tree update: times as fast as a new tree, `australia`",
           r("tree/build/australia") / r("tree/update/australia", "median"))
    yield ("Weak over point query, per corner, worst map",
           worst(r.per_corner(f"weak/query/{m}") / r.per_corner(f"query/sightline/{m}") for m in SIMPLE))
    for kind, wording in (("insert", "insertion"), ("erase", "deletion")):
        yield (f"Median weak {wording}: times as fast as a weak query, `australia`",
               r("weak/query/australia") / r("weak/edit/australia", f"{kind}_median"))
    yield ("`move_to` over a new maintainer, `britain`",
           r.ratio("observer/move_to/britain", "observer/attach/britain"))
    yield ("Edit among 10,000 maintainers: times as fast as visiting each",
           r.ratio("crowd/visiting_each/game_map", "crowd/indexed/game_map"))
    yield ("Crate among 500 lights over queries for those that change, worst map",
           worst(r.ratio(f"crowd/crate/{m}", f"crowd/crate_queries/{m}") for m in ("fpg", "game_map", "maze")))
    yield ("`visible_areas`: times as fast as a region each, geometric mean",
           statistics.geometric_mean(r.ratio(f"query/sightline/{m}", f"batch/areas/{m}") for m in SEVEN))
    yield ("Two threads: times as fast as one",
           r.ratio("batch/one_thread/game_map", "batch/two_threads/game_map"))
    yield "MB of WKT read in a second, `eurasia`", 1e-6 / r.per_corner("read/wkt/eurasia")
    for group, field, wording in CORRIDOR:
        large = f"{group}/geodesic/corridor_1000000"
        yield (f"Corridor {wording}, geodesic engine: growth from 1,000 to 1,000,000 vertices",
               r.ratio(large, f"{group}/geodesic/corridor_1000", field))
        yield (f"Corridor {wording} at a million: times as fast as on the mesh engine",
               r.ratio(f"{group}/mesh/corridor_1000000", large, field))
    yield ("Query on `britain`: geodesic over mesh engine",
           r.ratio("query/geodesic/britain", "query/sightline/britain"))
    yield ("Peak MB for a million vertices, geodesic engine",
           r("memory/geodesic/corridor_1000000", "peak_bytes") / 1e6)
    yield ("Scene of 100,000 houses: times as fast as GEOS's union, worst town",
           1 / worst(r.ratio(f"town/sightline/{m}", f"town/geos/{m}") for m in TOWNS))
    yield ("Bytes a vertex of that scene, worst town",
           worst(r(f"memory/scene/{m}", "bytes") / r(f"memory/scene/{m}", "size") for m in TOWNS))
    yield "Query in a scene over the merged polygon's, worst town", worst(map(r.scene_query, TOWNS))
    for edit, wording in (("door", "Toggling a door"), ("crate", "Shifting a crate")):
        yield (f"{wording} over `insert_ring`, worst town",
               worst(r.scene_edit(edit, m) / r.scene_edit("insert_ring", m)
                     for style in STYLES for m in (f"{style}_1000", f"{style}_1000000")))
        yield (f"{wording}: growth from 1,000 to 1,000,000 vertices, worst town",
               worst(r.scene_edit(edit, f"{style}_1000000") / r.scene_edit(edit, f"{style}_1000") for style in STYLES))
    for what, wording in (("query", "Query time"), ("bytes", "Memory")):
        yield (f"{wording} after a million shifts over a fresh scene's, worst town",
               worst(r.wear(m, what, "shifts") for m in WORN_TOWNS))
    for group, wording in COVERAGES:
        yield (f"Coverage of {wording}: times as fast as GEOS's union, worst map",
               1 / worst(r.ratio(f"{group}/sightline/{m}", f"{group}/geos/{m}") for m in COVERED))
    yield ("Coverage of a segment: growth in a town a hundred times as large",
           r.ratio("cover_segment/quarter_of_100/terraces_4000", "cover_segment/quarter_alone/terraces_4000"))


CORRIDOR = [("corridor_query", "time", "query"), ("corridor_spike", "insert_median", "insertion"),
            ("corridor_spike", "erase_median", "deletion")]


def summary(r: Results) -> str:
    return table(["Measure", "Result"], ([wording, number(value)] for wording, value in summary_rows(r)))


def queries(r: Results) -> str:
    def row(m: str) -> list[str]:
        ours, cgal = f"query/sightline/{m}", f"query/cgal/{m}"
        special = [number(r.per_corner(f"query/{kind}/{m}") / r.per_corner(ours))
                   for kind in ("on_vertices", "on_integers", "exterior")]
        return [f"`{m}`", number(r(ours, "size")), duration(r(ours)), duration(r(cgal)),
                number(r.ratio(cgal, ours)), duration(r(f"query/in_range/{m}")), *special]
    return table(["Map", "Corners", "sightline", "CGAL", "Times as fast", "With a range", "From vertices",
                  "From integers", "From outside"], map(row, r.maps("query/sightline")))


def edits(r: Results) -> str:
    def row(m: str) -> list[str]:
        ours, cgal = f"edit/sightline/{m}", f"edit/cgal/{m}"
        times = [r(ours), r(ours, "median"), r(ours, "p99"), r(f"edit/no_maintainer/{m}"),
                 r(f"edit/any_wall/{m}"), r(cgal)]
        return [f"`{m}`", *map(duration, times), number(r.ratio(ours, cgal))]
    return table(["Map", "Mean", "Median", "99th percentile", "No maintainer", "Any wall", "CGAL, bare",
                  "Mean over CGAL's"], map(row, r.maps("edit/sightline")))


def construction(r: Results) -> str:
    def row(m: str) -> list[str]:
        ours, cgal = f"construct/sightline/{m}", f"construct/cgal/{m}"
        size = r(ours, "size")
        return [f"`{m}`", f"{size:,.0f}", duration(r(ours)), duration(r(cgal)), number(r.ratio(ours, cgal)),
                number(r(f"memory/mesh/{m}", "bytes") / size)]
    return table(["Map", "Vertices", "sightline", "CGAL", "Over CGAL's", "Bytes a vertex"],
                 map(row, r.maps("construct/sightline")))


def endurance(r: Results) -> str:
    return table(["Map", "One edit", "Query time over a fresh copy's", "Memory over a fresh copy's"],
                 ([f"`{m}`", duration(r(f"endurance/million_edits/{m}")), number(r.wear(m, "query")),
                   number(r.wear(m, "bytes"))] for m in SEVEN))


def weak(r: Results) -> str:
    def row(m: str) -> list[str]:
        query = f"weak/query/{m}"
        times = [r(f"weak/edit/{m}", f"{kind}_{part}") for kind in ("insert", "erase") for part in ("median", "p99")]
        return [f"`{m}`", number(r(query, "size")), duration(r(query)),
                number(r.per_corner(query) / r.per_corner(f"query/sightline/{m}")), *map(duration, times)]
    return table(["Map", "Corners", "Query", "Over a point's, per corner", "Insertion, median", "99th percentile",
                  "Deletion, median", "99th percentile"], map(row, SIMPLE))


def corridor(r: Results) -> str:
    columns = [(group, field, wording, engine) for group, field, wording in CORRIDOR for engine in ("geodesic", "mesh")]
    return table(["Map"] + [f"{wording.capitalize()}, {engine}" for _, _, wording, engine in columns],
                 ([f"`{m}`"] + [duration(r(f"{group}/{engine}/{m}", field)) for group, field, _, engine in columns]
                  for m in r.maps("corridor_query/geodesic")))


def towns(r: Results) -> str:
    def row(m: str) -> list[str]:
        ours, geos, memory = f"town/sightline/{m}", f"town/geos/{m}", f"memory/scene/{m}"
        return [f"`{m}`", number(r(memory, "crossings")), duration(r(ours)), duration(r(geos)),
                number(r.ratio(geos, ours)), number(r(memory, "bytes") / r(memory, "size")),
                duration(r(f"scene_query/both/{m}")), number(r.scene_query(m))]
    return table(["Town", "Crossings", "Scene", "GEOS's union", "Times as fast", "Bytes a vertex", "Query",
                  "Over the merged polygon's"], map(row, [*TOWNS, "terraces_1000", "staggered_1000"]))


def as_scenes(r: Results) -> str:
    columns = {"region": "Region", "from_vertex": "From vertices", "in_range": "With a range", "areas": "Areas",
               "path": "Path", "move_to": "`move_to`", "crate": "Crate"}
    return table(["Map", *columns.values()],
                 ([f"`{m}`"] + [number(r(f"as_scene/{work}/{m}") / r(f"as_scene/{work}/{m}", "polygon"))
                                for work in columns] for m in SEVEN))


def scene_edits(r: Results) -> str:
    def row(style: str, edit: str) -> list[str]:
        cases = [("scene_edit", f"{style}_1000"), ("scene_edit", f"{style}_1000000"),
                 ("scene_edit_anywhere", f"{style}_1000000")]
        times = [r.scene_edit(edit, m, group) for group, m in cases]
        rings = [r.scene_edit("insert_ring", m, group) for group, m in cases]
        cells = ["–" if math.isnan(time) else f"{duration(time)} ({number(time / ring)})"
                 for time, ring in zip(times, rings)]
        return [f"`{edit}`, `{style}`", *cells, *(number(time / times[0]) for time in times[1:])]
    return table(["Edit, town", "1,000 vertices", "1,000,000", "1,000,000, anywhere", "Growth", "Growth, anywhere"],
                 (row(style, edit) for style in STYLES
                  for edit in ("insert_ring", "door", "crate", "crate_into_houses")))


def scene_endurance(r: Results) -> str:
    return table(["Town", "One shift", "Query time over a fresh scene's", "Memory over a fresh scene's"],
                 ([f"`{m}`", duration(r(f"endurance/million_shifts/{m}")), number(r.wear(m, "query", "shifts")),
                   number(r.wear(m, "bytes", "shifts"))] for m in WORN_TOWNS))


def coverages(r: Results) -> str:
    def row(group: str, wording: str, m: str) -> list[str]:
        ours, geos = f"{group}/sightline/{m}", f"{group}/geos/{m}"
        share = r.ratio(geos, ours, "area")
        return [f"`{m}`, {wording}", number(r(ours, "size")), duration(r(ours)), duration(r(geos)),
                number(r.ratio(geos, ours)), "–" if math.isnan(share) else f"{share:.6f}"]
    return table(["Map, observers", "Corners", "sightline", "GEOS's union", "Times as fast", "GEOS's area over ours"],
                 (row(group, wording, m) for group, wording in COVERAGES for m in COVERED))


def coverage_edits(r: Results) -> str:
    def row(m: str) -> list[str]:
        name = f"cover_edit/crate/{m}"
        times = [r(name, "median"), r(name, "p99"), r(name, "merge"), r(f"cover_cameras/sightline/{m}")]
        return [f"`{m}`", number(r(name, "legs")), *map(duration, times)]
    return table(["Map", "Cameras redone", "Update, median", "99th percentile", "Next outline", "From scratch"],
                 map(row, COVERED))


def others(r: Results) -> str:
    names = r.names("component/", "query/range", "query/quarter", "query/geodesic", "edit/geodesic",
                    "edit/longest", "hull/", "tree/", "observer/", "crowd/", "batch/", "read/", "compile/")
    return table(["Measure", "Mean", "Median", "99th percentile"],
                 ([f"`{name}`"] + [duration(r(name, field)) for field in ("time", "median", "p99")]
                  for name in sorted(names)))


SECTIONS: list[tuple[str, Callable[[Results], str], str, Optional[str]]] = [
    ("Summary", summary, "", None),
    ("Point queries", queries,
     "The last three columns give the time per corner, over that of uniform interior observers.", "queries"),
    ("Small edits", edits,
     "A lit wall, with one maintainer. *Any wall* takes walls at random, so most are hidden.", None),
    ("Construction", construction, "", "construction"),
    ("After a million edits", endurance, "", None),
    ("Weak visibility", weak, "", None),
    ("The corridor", corridor, "", "corridor"),
    ("Scenes", towns, "", None),
    ("Maps as scenes", as_scenes, "The time in a scene whose one floor is the map, over that in its polygon.", None),
    ("Edits of scenes", scene_edits, "Medians. In brackets is the time over that of `insert_ring`.", None),
    ("After a million shifts", scene_endurance, "", None),
    ("Coverage", coverages, "For a segment, GEOS unites 100 views along it, which miss some of what it sees.", None),
    ("Edits under coverage", coverage_edits, "A crate comes and goes among 1,000 cameras.", None),
    ("Other operations", others, "", None),
]


def render(results: Measures, pictures: Container[str]) -> str:
    parts: list[str] = []
    for title, make, note, picture in SECTIONS:
        body = make(Results(results))
        if body:
            parts += [f"## {title}\n", note and f"{note}\n", body,
                      f"![{title}](plots/{picture}.svg)\n" if picture in pictures else ""]
    return "\n".join(filter(None, parts))
