"""The sightline program on scenes, with many observers, and in degrees. Usage: scenes_test.py PROGRAM"""

import json
import math
import unittest
from pathlib import Path
from xml.etree import ElementTree

from running import SQUARE, SVG, ProgramTest, areas, rings, rows, texts, write

TERRACE = "POLYGON((0 0,1 0,1 1,0 1)) POLYGON((1 0,2 0,2 1,1 1))"
BOW = "POLYGON((0 0,4 4,4 0,0 4))"
PARTITION = "LINESTRING(5 0,5 4) LINESTRING(5 6,5 10)"


class Roles(ProgramTest):
    def test_the_first_observer_decides(self):
        done = self.run_program("view - --from=0.5,0.5 --from=1,-1", stdin=TERRACE)
        self.assertEqual(areas(done.stdout), [2, 0])
        self.assertRegex(done.stderr, r"\A.*note: .*2 polygons as floor.*\n.*1 observer is not .*off the floor\n\Z")
        done = self.run_program("view - --from=1,-1 --from=0.5,0.5 --clip=-1,-1,3,2", stdin=TERRACE)
        self.assertEqual(areas(done.stdout), [5, 0])
        self.assertRegex(done.stderr, r"\A.*2 polygons as obstacles.*\n.*in an obstacle, shape 0\n\Z")

    def test_options_decide(self):
        write("walls.wkt", "LINESTRING(5 0,5 10)")
        write("crate.wkt", "POLYGON((0 0,2 0,2 10,0 10))")
        self.assertEqual(self.seen("--walls walls.wkt square.wkt --obstacles=crate.wkt --from=3,3"), [30])
        self.assertEqual(self.seen("square.wkt --walls=crate.wkt --walls=walls.wkt --from=1,1 --from=3,3"), [20, 30])
        self.assertEqual(self.seen("square.wkt --as=walls --from=1,1 --from=5,-1 --clip=0,-2,10,10"), [100, 20])
        done = self.run_program("view square.wkt --as=obstacles --from=1,1")
        self.assertEqual(done.stdout, "POLYGON EMPTY\n")
        self.assertNotIn("is a scene", done.stderr)

    def test_one_invalid_polygon_needs_repair(self):
        self.assertRegex(self.refusal("view - --from=1,2", stdin=BOW), "crosses.*--repair")
        self.assertRegex(self.refusal("view - --from=1,2", stdin="POLYGON((0 0,1 1))"), ":1:9: a ring needs.*--repair")
        self.assertEqual(self.seen("- --from=1,2 --repair", stdin=BOW), [4])

    def test_one_note_counts_flawed_rings(self):
        table = f'id,wkt\na,"{SQUARE}"\nb,"{BOW}"\nc,"POLYGON((1 1,2 2,1 1))"\nd,"POLYGON((1 1,2 2,3 3))"'
        done = self.run_program("view - --from=1,1", stdin=table)
        self.assertEqual(areas(done.stdout), [100])
        self.assertRegex(done.stderr, r'\A.*2 collapsed rings .* 1 ring that crosses .* shape 1, "b" .*\(2, 2\)\n\Z')

    def test_snapping_closes_a_gap(self):
        plan = SQUARE + "LINESTRING(5 0.01,5 9.99)"
        self.run_program("path - --from=1,1 --to=9,1", stdin=plan)
        self.assertIn("no path", self.refusal("path - --from=1,1 --to=9,1 --snap=0.02", stdin=plan))
        self.assertEqual(self.seen("square.wkt --from=-0.01,5 --snap=0.02"), [100])

    def test_what_a_scene_lacks(self):
        self.assertIn("mesh engine", self.refusal("view - --from=1,1 --engine=geodesic", stdin=TERRACE))
        write("grid.wkt", "SRID=27700;" + SQUARE)
        self.assertIn("EPSG:2154", self.refusal("check grid.wkt --walls=-", stdin="SRID=2154;" + SQUARE))

    def test_wrong_usage(self):
        for options in ("--as=roof", "--snap=-1", "--snap=nan", "--repair --engine=geodesic", "--walls=- --obstacles=-",
                        "--walls=ell.wkt -o ell.wkt", "--walls-layer=a", "--measures=area", "--measures=x --format=csv",
                        "--metres --range=1e6"):
            with self.subTest(options):
                self.run_program("view square.wkt --from=1,1 " + options, status=2)


class Commands(ProgramTest):
    def setUp(self):
        super().setUp()
        write("plan.wkt", SQUARE + PARTITION)
        write("crate.wkt", "POLYGON((8 8,12 8,12 12,8 12))")

    def test_edits_number_the_shapes_of_all_files(self):
        script = ("add-wall 5 4 5 6\nremove 1\nremove 2\nremove 4\n"
                  "shift 3 0 -2\nremove 3\nadd-floor 10 0 12 0 12 10 10 10")
        done = self.run_program("view plan.wkt --obstacles=crate.wkt --from=0,5 --each", edits=script)
        self.assertEqual(areas(done.stdout)[1], 50)
        self.assertEqual(areas(done.stdout)[-3:], [92, 100, 120])

    def test_refused_edits(self):
        done = self.run_program("view plan.wkt --from=1,1 --keep-going", status=1,
                                edits="remove 1\nremove 1\nshift 3 1 1\nerase 0\nadd-wall 0 0 1e99 0")
        self.assertRegex(done.stderr, ":2: shape 1 was removed\n.*:3: there is no shape 3.*\n"
                                      ".*:4: erase is an edit of a polygon.*\n.*:5: .*exact range")
        self.assertIn("--as=floor", self.run_program("view square.wkt --from=1,1", edits="remove 0", status=1).stderr)

    def test_an_obstacle_may_cover_an_observer(self):
        done = self.run_program("view plan.wkt --from=1,1 --each -o film.svg", edits="add-obstacle 0 0 3 0 0 3")
        self.assertIn("now outside free space", done.stderr)
        self.assertLessEqual({"edit 1 of 1: add-obstacle", "obstacle", "thin wall"}, set(texts("film.svg")))

    def test_every_shape_may_go(self):
        done = self.run_program("view square.wkt --repair --from=3,3", edits="remove 0")
        self.assertEqual(areas(done.stdout), [5.76])
        self.run_program("view square.wkt --repair --from=3,3 --hull -o empty.svg", edits="remove 0")

    def test_paths(self):
        self.assertEqual(self.run_program("path plan.wkt --from=1,1 --to=9,1").stdout, "LINESTRING(1 1,5 4,9 1)\n")
        self.assertRegex(self.refusal("path plan.wkt --obstacles=crate.wkt --from=1,1 --to=9,9"),
                         r"no path.*\(9, 9\) is in an obstacle, shape 3")

    def test_check(self):
        self.assertIn("--repair", self.refusal("check plan.wkt"))
        self.assertIn("overlaps", self.refusal("check -", stdin=TERRACE))
        self.assertRegex(self.run_program("check plan.wkt --obstacles=crate.wkt").stdout,
                         r"(?s)is a scene.*floors +1\nobstacles +1\nwalls +2\ncrossings +2\n.*area +96\n")
        self.assertRegex(self.run_program("check square.wkt --as=obstacles").stdout, "area +unbounded")
        self.run_program("check plan.wkt --obstacles=crate.wkt -o merged.wkt")
        self.assertEqual(self.seen("merged.wkt --from=1,2 --from=7,7"),
                         self.seen("plan.wkt --obstacles=crate.wkt --from=1,2 --from=7,7"))

    def test_a_field_in_the_open_is_bounded(self):
        done = self.run_program("field square.wkt --as=obstacles --cells=12")
        self.assertEqual(len(rows(done.stdout)), 44)
        self.assertTrue(all(12 <= float(row["area"]) <= 44 for row in rows(done.stdout)))
        self.assertIn("from (-1, -1) to (11, 11)", done.stderr)

    def test_a_field_needs_free_space(self):
        self.assertIn("no cell has its middle in free space", self.refusal("field square.wkt --obstacles=square.wkt"))

    def test_a_map_whose_y_runs_down_is_not_mirrored(self):
        write("level.map", "type octile\nheight 4\nwidth 2\nmap\n..\n..\n..\n..\n")
        write("level.uvtt", json.dumps({"line_of_sight": [[{"x": 0, "y": 0}, {"x": 2, "y": 4}]]}))
        for name, runs_down in (("level.map", True), ("level.uvtt", True), ("plan.wkt", False)):
            self.run_program(f"view {name} --from=1,0.5 --from=1,3.5 -o out.svg")
            first, second = [float(dot.get("cy")) for dot in ElementTree.parse("out.svg").iter(SVG + "circle")][:2]
            self.assertEqual(first < second, runs_down)
        self.assertIn("only be the MAP", self.refusal("check square.wkt --obstacles=level.map"))


class Observers(ProgramTest):
    NAME = '=HYPERLINK("<a>",1)'

    def setUp(self):
        super().setUp()
        write("eyes.csv", 'id,name,x,y\n7,"=HYPERLINK(""<a>"",1)",8,2\n8,Tür,1,1\n')

    def test_names_stay_text(self):
        table = rows(self.run_program("view ell.wkt --observers=eyes.csv --format=csv").stdout)
        self.assertEqual([(row["id"], row["name"], row["area"]) for row in table],
                         [("7", "'" + self.NAME, "44"), ("8", "Tür", "64")])
        self.run_program("view ell.wkt --observers=eyes.csv --measures=nearest -o out.geojson")
        first = json.loads(Path("out.geojson").read_bytes())["features"][0]["properties"]
        self.assertEqual((first["id"], first["name"], first["nearest"]), (7, self.NAME, 2))
        self.run_program("view ell.wkt --observers=eyes.csv -o out.svg")
        self.assertLessEqual({self.NAME, "Tür"}, set(texts("out.svg")))

    def test_measures(self):
        table = self.run_program("view square.wkt --from=2,1 --from=1,1,2,2 --format=csv").stdout
        self.assertEqual(table.splitlines(), ["x,y,x1,y1,area,perimeter,occlusivity,compactness,drift,nearest,farthest",
                                              f"2,1,,,100,40,0,{math.pi / 4},5,1,{math.hypot(8, 9)}",
                                              f"1,1,2,2,100,40,0,{math.pi / 4},,,"])
        self.assertEqual(self.run_program("field square.wkt --cells=1 --measures=nearest,perimeter").stdout,
                         "x,y,nearest,perimeter\n5,5,5,40\n")
        self.run_program("field ell.wkt --cells=5 --measures=occlusivity -o field.svg")
        self.assertIn("length of windows", texts("field.svg"))

    def test_a_line_is_one_observer(self):
        line = "name,wkt\nround,LINESTRING(9 2,8 2,2 2)"
        table = rows(self.run_program("view ell.wkt --observers=- --format=csv", stdin=line).stdout)
        self.assertEqual([(row["name"], row["area"]) for row in table], [("round", "64")])
        self.assertIn("is for points", self.refusal("view ell.wkt --observers=- --fov=0,9", stdin=line))


class Metres(ProgramTest):
    EAST, NORTH = 55800.0, 111412.3  # the metres in a degree at 60 degrees north
    YARD = "SRID=4326;POLYGON((24.999 59.999,25.001 59.999,25.001 60.001,24.999 60.001,24.999 59.999))"

    def measure(self, options, name, **more):
        return float(rows(self.run_program(f"view - --metres --format=csv {options}", **more).stdout)[-1][name])

    def test_lengths_and_areas_are_in_metres(self):
        area = 4e-6 * self.EAST * self.NORTH
        self.assertAlmostEqual(self.measure("--from=25,60", "area", stdin=self.YARD), area, delta=0.1)
        self.assertIn(f"area        {int(area)}.", self.run_program("check - --metres", stdin=self.YARD).stdout)
        done = self.run_program("path - --metres --from=25,60 --to=25.001,60.001 --format=geojson", stdin=self.YARD)
        path = json.loads(done.stdout)
        self.assertAlmostEqual(path["properties"]["length"], math.hypot(self.EAST, self.NORTH) / 1000, delta=0.01)
        self.assertEqual(path["geometry"]["coordinates"], [[25, 60], [25.001, 60.001]])

    def test_coordinates_stay_degrees(self):
        (ring,) = rings(self.run_program("view - --metres --from=25,60", stdin=self.YARD).stdout)
        self.assertEqual(set(ring), set(rings(self.YARD)[0]))
        self.assertIn("(25, 60)-(25.001, 60.001)", self.refusal(
            "check - --metres", stdin="POLYGON((25 60,25.001 60.001,25.001 60,25 60.001))"))

    def test_ranges_and_angles_are_true_far_from_the_middle(self):
        wide = "POLYGON((24 59.5,26 59.5,26 60.1,24 60.1))"
        (ring,) = rings(self.run_program("view - --metres --from=25,60 --range=50 --fov=0,45", stdin=wide).stdout)
        steps = [((x - 25) * self.EAST, (y - 60) * self.NORTH) for x, y in ring if (x, y) != (25, 60)]
        self.assertLess(max(abs(math.hypot(*step) - 50) for step in steps), 0.001)
        self.assertAlmostEqual(max(math.degrees(math.atan2(y, x)) for x, y in steps), 45, 2)
        for row in rows(self.run_program("field - --metres --cells=4 --range=10", stdin=wide).stdout):
            self.assertAlmostEqual(float(row["area"]), 100 * math.pi)

    def test_edits_are_in_degrees(self):
        done = self.run_program("view - --metres --from=25,60", stdin=self.YARD, edits="add-wall 1 1 2 2", status=1)
        self.assertIn("edits.txt:1: (1, 1) is too far", done.stderr)
        script = "add-wall 24.9 60.0005 25.1 60.0005\nshift 1 0 -0.0004"
        nearest = self.measure("--repair --from=25,60", "nearest", stdin=self.YARD, edits=script)
        self.assertAlmostEqual(nearest, self.NORTH / 10000, 3)

    def test_notes_and_refusals(self):
        self.assertIn("give --metres", self.run_program("view - --from=25,60 --range=50", stdin=self.YARD).stderr)
        self.assertEqual(self.run_program("view - --from=25,60 --range=50 --metres", stdin=self.YARD).stderr, "")
        self.assertIn("too wide for one flat projection", self.refusal("check square.wkt --metres"))
        self.assertIn("not a longitude", self.refusal("check - --metres", stdin="LINESTRING(500000 0,500001 0)"))
        self.assertIn("too far from the map", self.refusal("view - --metres --from=60,25", stdin=self.YARD))


unittest.main()
