"""The sightline program on coverage: `cover`, and `view` of segments and routes. Usage: cover_test.py PROGRAM"""

from __future__ import annotations

import json
import math
import re
import unittest
from pathlib import Path

from running import SQUARE, ProgramTest, areas, rings, rows, texts, write

HALL = "POLYGON((0 0,10 0,10 10,0 10,0 0),(4 4,4 6,6 6,6 4,4 4))"


class CoverTest(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        write("hall.wkt", HALL)

    def covered(self, line: str, stdin: str = "", edits: str | None = None) -> list[float]:
        return areas(self.run_program("cover " + line, stdin=stdin, edits=edits).stdout)


class Cover(CoverTest):
    def test_points_segments_and_routes_give_one_line(self):
        self.assertEqual(self.covered("hall.wkt --from=5,0"), [79])
        self.assertEqual(self.covered("hall.wkt --from=4,0,6,0"), [88])
        self.assertEqual(self.covered("hall.wkt --from=4,0,6,0 --from=5,10"), [96])
        done = self.run_program("cover hall.wkt --from=1,1,9,1,9,9")
        self.assertEqual((areas(done.stdout), len(rings(done.stdout))), ([96], 2))

    def test_observers_of_a_file(self):
        self.assertEqual(self.covered("hall.wkt --observers=-", stdin="LINESTRING(4 0,6 0) POINT(5 10)"), [96])

    def test_unseen_and_the_share(self):
        for flag, wanted in (("", 88), ("--unseen", 8)):
            done = self.run_program(f"cover hall.wkt --from=4,0,6,0 --stats {flag}")
            self.assertEqual(areas(done.stdout), [wanted])
            self.assertIn("91.6667% of the free space, whose area is 96", done.stderr)

    def test_no_observer(self):
        done = self.run_program("cover hall.wkt --stats")
        self.assertEqual(done.stdout, "POLYGON EMPTY\n")
        self.assertRegex(done.stderr, r"(?s)there is no observer.* 0% of the free space")
        self.assertEqual(self.covered("hall.wkt --unseen"), [96])

    def test_range_and_field_of_view(self):
        (stadium,) = self.covered("square.wkt --from=3,5,7,5 --range=1")
        self.assertAlmostEqual(stadium, 8 + math.pi, delta=1e-3)
        done = self.run_program("cover square.wkt --from=3,5,7,5 --from=1,1 --range=1 --fov=0,90")
        self.assertAlmostEqual(areas(done.stdout)[0], 8 + 1.25 * math.pi, delta=1e-3)
        self.assertIn("sees all around", done.stderr)

    def test_clipping(self):
        self.assertEqual(self.covered("hall.wkt --from=4,0,6,0 --clip=0,5,10,10"), [40])
        self.assertIn("no free space in the box",
                      self.run_program("cover hall.wkt --from=1,1 --clip=20,20,30,30 --stats").stderr)
        ring = "square.wkt --from=-5,-5,15,-5,15,15,-5,15"
        done = self.run_program(f"cover {ring} --stats")
        self.assertEqual(areas(done.stdout), [24 * 24 - 100])
        self.assertIn("100% of the free space in the box (-7, -7)-(17, 17)", done.stderr)
        (beyond,) = self.covered("square.wkt --from=-20,5 --range=10")
        self.assertAlmostEqual(beyond, 100 * math.pi, delta=0.1)

    def test_a_route_through_a_wall_and_in_an_obstacle(self):
        plan = SQUARE + "LINESTRING(5 0,5 10)"
        self.assertEqual(self.covered("- --from=1,1,2,2", stdin=plan), [50])
        self.assertEqual(self.covered("- --from=1,1,8,2", stdin=plan), [100])
        done = self.run_program("cover square.wkt --as=obstacles --from=1,1,2,2")
        self.assertEqual(done.stdout, "POLYGON EMPTY\n")
        self.assertIn("in an obstacle", done.stderr)
        self.assertNotIn("in an obstacle", self.run_program("cover square.wkt --as=obstacles --from=1,1,20,2").stderr)

    def test_edits(self):
        edits = "add-obstacle 4 4 6 4 6 6 4 6\nshift 1 0 2\nremove 1"
        line = "square.wkt --as=floor --from=4,0,6,0"
        self.assertEqual(self.covered(line + " --each", edits=edits), [100, 88, 92, 100])
        self.assertEqual(self.covered(line + " --each --unseen", edits=edits), [0, 8, 4, 0])
        self.assertEqual(self.covered("square.wkt --from=4,0,6,0", edits="insert-ring 4 4 6 4 6 6 4 6"), [88])
        self.assertIn("edits.txt:1:", self.run_program("cover " + line, edits="remove 7", status=1).stderr)

    def test_an_edit_that_widens_the_map_or_passes_a_point(self):
        self.assertEqual(self.covered("square.wkt --from=1,1 --each", edits="insert 1 2 30 5"), [100, 200])
        done = self.run_program("cover square.wkt --repair --from=1,1,1,2 --from=5,5", edits="add-obstacle 4 4 6 4 5 7")
        self.assertIn("passed over the observer (5, 5), which is now outside", done.stderr)

    def test_the_geodesic_engine_only_queries(self):
        self.assertEqual(self.covered("ell.wkt --from=8,2 --engine=geodesic"), [44])
        self.assertEqual(self.seen("ell.wkt --from=9,2,8,2,2,2 --engine=geodesic"), [64])
        for command, status in (("cover", 2), ("view", 1)):
            done = self.run_program(command + " ell.wkt --from=9,2,8,2,2,2 --engine=geodesic", edits="", status=status)
            self.assertIn("needs the mesh engine", done.stderr)

    def test_geojson_and_pictures(self):
        self.run_program("cover square.wkt --from=4,0,6,0 --each -o out.json", edits="insert-ring 4 4 6 4 6 6 4 6")
        features = json.loads(Path("out.json").read_text())["features"]
        self.assertEqual([f["properties"] for f in features], [{"step": 0, "area": 100}, {"step": 1, "area": 88}])
        self.run_program("cover hall.wkt --from=4,0,6,0 --from=1,1 -o seen.svg")
        self.assertLessEqual({"visible", "observer", "observer segment"}, set(texts("seen.svg")))
        self.run_program("cover hall.wkt --from=4,0,6,0 --unseen -o unseen.svg")
        self.assertIn("unseen", texts("unseen.svg"))

    def test_metres(self):
        yard = "POLYGON((24.999 59.999,25.001 59.999,25.001 60.001,24.999 60.001))"
        done = self.run_program("cover - --metres --from=24.9998,60,25.0002,60 --range=10 --stats --format=geojson",
                                stdin=yard)
        (feature,) = json.loads(done.stdout)["features"]
        stadium = 20 * 0.0004 * 55800 + 100 * math.pi
        self.assertAlmostEqual(feature["properties"]["area"], stadium, delta=0.1)
        self.assertAlmostEqual(max(y for _, y in feature["geometry"]["coordinates"][0]), 60 + 10 / 111412.3, delta=1e-8)
        (share,) = re.findall(r"([\d.]+)% of", done.stderr)
        self.assertAlmostEqual(float(share), 100 * stadium / (111.6 * 222.8246), delta=1e-3)

    def test_metres_keep_holes(self):
        yard = "POLYGON((25 60,25.01 60,25.01 60.01,25 60.01),(25.004 60.004,25.006 60.004,25.005 60.006))"
        done = self.run_program("cover - --metres --from=25,60,25.01,60,25.01,60.01,25,60.01", stdin=yard)
        self.assertTrue(done.stdout.startswith("POLYGON("), done.stdout)
        self.assertEqual([len(ring) for ring in rings(done.stdout)], [5, 4])
        self.assertIn((25.005, 60.006), rings(done.stdout)[1])

    def test_wrong_usage(self):
        for line in ("--from=1", "--from=1,2,3,4,5", "--from=1,1 -o out.csv", "--from=1,1 --measures=all"):
            with self.subTest(line):
                self.assertIn("cover --help", self.run_program("cover hall.wkt " + line, status=2).stderr)


class View(CoverTest):
    def test_each_observer_has_a_line(self):
        for more in ("", "--repair"):
            self.assertEqual(self.seen(f"hall.wkt --from=4,0,6,0 --from=5,0 --from=1,1,9,1,9,9 {more}"), [88, 79, 96])
        self.assertAlmostEqual(self.seen("square.wkt --from=3,5,7,5 --range=1")[0], 8 + math.pi, delta=1e-3)

    def test_edits_keep_regions_and_coverages_in_order(self):
        done = self.run_program("view hall.wkt --from=4,0,6,0 --from=5,0 --each", edits="erase-ring 4")
        self.assertEqual(areas(done.stdout), [88, 79, 100, 100])

    def test_records(self):
        (row,) = rows(self.run_program("view hall.wkt --from=1,1,9,1,9,9 --format=csv").stdout)
        self.assertEqual([row[name] for name in ("x1", "y1", "area", "perimeter", "occlusivity", "drift")],
                         ["9", "9", "96", "48", "", ""])
        done = self.run_program("view hall.wkt --observers=- --format=geojson --measures=perimeter",
                                stdin="name,wkt\nround,LINESTRING(1 1,9 1,9 9)")
        self.assertEqual(json.loads(done.stdout)["features"][0]["properties"],
                         {"name": "round", "observer": [[1, 1], [9, 1], [9, 9]], "perimeter": 48, "area": 96})


if __name__ == "__main__":
    unittest.main()
