"""Runs the sightline program as a user would. Usage: program_test.py PROGRAM"""

import gzip
import json
import math
import os
import pty
import signal
import subprocess
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

from running import PROGRAM, SQUARE, SVG, ProgramTest, area, areas, rings, texts

ENGINES = ["mesh", "geodesic"]


class View(ProgramTest):
    def test_points_and_segments_in_order(self):
        for engine in ENGINES:
            done = self.run_program(f"view ell.wkt --from=8,2 --from 1,1 --from=8,2,2,2 --engine={engine}")
            self.assertEqual(areas(done.stdout), [44, 64, 64])
            self.assertEqual(done.stderr, "")

    def test_standard_input(self):
        self.assertEqual(areas(self.run_program("view - --from=1,1", stdin=SQUARE).stdout), [100])
        self.assertEqual(areas(self.run_program("view square.wkt --from=8,1 --edits=-", stdin="erase 3").stdout), [50])

    def test_an_unbounded_region_is_clipped_to_the_padded_box(self):
        (ring,) = rings(self.run_program("view square.wkt --from -10,0").stdout)
        self.assertEqual(set(ring), {(-12, -2), (12, -2), (12, 0), (10, 0), (0, 0), (0, 10), (2, 12), (-12, 12)})

    def test_clipping_gives_no_part_or_several(self):
        self.assertEqual(self.run_program("view ell.wkt --from=1,1 --clip=20,20,30,30").stdout, "POLYGON EMPTY\n")
        parts = self.run_program("view square.wkt --from=-5,5 --clip=1,-20,5,30").stdout
        self.assertEqual((parts[:12], len(rings(parts)), areas(parts)), ("MULTIPOLYGON", 2, [2 * 4 * 17]))

    def test_arcs_are_sampled_every_degree(self):
        wkt = self.run_program("view square.wkt --from=5,5 --range=2 --fov=0,90").stdout
        self.assertIn(len(rings(wkt)[0]), (93, 94))
        self.assertAlmostEqual(area(wkt), math.pi, 3)

    def test_geojson_names_observer_area_and_windows(self):
        self.run_program("view ell.wkt --from=8,2 --from=1,1,2,2 -o out.geojson")
        point, segment = json.loads(Path("out.geojson").read_text())["features"]
        self.assertEqual((point["properties"]["observer"], point["properties"]["area"]), ([8, 2], 44))
        self.assertEqual(segment["properties"]["observer"], [[1, 1], [2, 2]])
        ring, sides = point["geometry"]["coordinates"][0], point["properties"]["sides"][0]
        self.assertEqual([ring[i:i + 2] for i, side in enumerate(sides) if side == "window"], [[[4, 4], [0, 6]]])

    def test_geojson_reads_back(self):
        self.run_program("view ell.wkt --from=8.1,2.3 -o out.json")
        self.assertEqual(self.run_program("check out.json --format=wkt").stdout,
                         self.run_program("view ell.wkt --from=8.1,2.3").stdout)

    def test_text_stays_text(self):
        title = "<script>alert('&')</script> \"é\""
        self.run_program("view ell.wkt --from=8,2 --hull -o out.svg", "--title=" + title)
        self.assertLessEqual({title, "window", "convex hull", "observer"}, set(texts("out.svg")))


class Edits(ProgramTest):
    SCRIPT = "insert 2 3 5 6\n# the next is refused\ninsert 0 1 5 20\nmove 4 5 8\nerase 4\n"

    def test_each_state_and_refusals(self):
        for engine in ENGINES:
            done = self.run_program(f"view square.wkt --from=5,1 --each --keep-going --engine={engine}",
                                    edits=self.SCRIPT, status=1)
            self.assertEqual(areas(done.stdout), [100, 80, 80, 90, 100])
            self.assertRegex(done.stderr, r"\Aedits\.txt:3: .*cross.*\n\Z")

    def test_a_refusal_stops_the_run(self):
        self.assertEqual(self.run_program("view square.wkt --from=5,1", edits=self.SCRIPT, status=1).stdout, "")
        done = self.run_program("view square.wkt --from=5,1 --each", edits=self.SCRIPT, status=1)
        self.assertEqual(areas(done.stdout), [100, 80, 80])

    def test_numbers_that_name_no_vertex(self):
        done = self.run_program("view square.wkt --from=8,1 --keep-going", edits="erase 4\nerase 3\nerase 3", status=1)
        self.assertRegex(done.stderr, "edits.txt:1: there is no vertex 4.*\nedits.txt:3: vertex 3 was erased")

    def test_rings_take_the_next_numbers(self):
        script = "insert-ring 4 4 6 4 6 6 4 6 4 4\ninsert 0 1 5 -2\nerase 8\nerase-ring 7\n"
        done = self.run_program("view square.wkt --from=5,2 --each", edits=script)
        self.assertEqual(areas(done.stdout), [100, 70, 80, 70, 100])

    def test_passing_over_an_observer_is_no_refusal(self):
        done = self.run_program("view square.wkt --from=1,8", edits="erase 3")
        self.assertRegex(done.stderr, r"line 1 passed over the observer \(1, 8\), which is now outside")
        self.assertNotRegex(done.stderr, r":\d+:")

    def test_a_segment_must_stay_inside(self):
        refused = self.run_program("view square.wkt --from=1,8,8,1", edits="erase 3", status=1)
        self.assertIn("edits.txt:1:", refused.stderr)

    def test_a_malformed_file_is_refused_whole(self):
        done = self.run_program("view square.wkt --from=8,1 --each", edits="erase 3\nerase x", status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn("edits.txt:2:7: expected a vertex number", done.stderr)

    def test_statistics(self):
        done = self.run_program("view square.wkt --from=5,1 --keep-going --stats", edits=self.SCRIPT, status=1)
        for fact in ("4 vertices", "3 accepted, 1 refused", "median", "4 corners, area 100"):
            self.assertIn(fact, done.stderr)

    def test_an_animation_keeps_the_first_and_last_state(self):
        script = "".join(f"move 2 10 {11 + i}\n" for i in range(20))
        self.run_program("view square.wkt --from=5,1 --each --frames=3 -o film.svg", edits=script)
        self.assertEqual(texts("film.svg")[:3], ["before the edits", "edit 10 of 20: move", "edit 20 of 20: move"])
        self.assertEqual(len(list(ElementTree.parse("film.svg").iter(SVG + "animate"))), 3)


class OtherCommands(ProgramTest):
    def test_path(self):
        for engine in ENGINES:
            done = self.run_program(f"path ell.wkt --from=8,1 --to=1,8 --engine={engine}")
            self.assertEqual(done.stdout, "LINESTRING(8 1,4 4,1 8)\n")
        feature = json.loads(self.run_program("path ell.wkt --from=8,1 --to=1,8 --format=geojson").stdout)
        self.assertEqual(feature["properties"]["length"], 10)
        self.run_program("path ell.wkt --from=8,1 --to=1,8 -o path.svg")
        self.assertIn("length 10", texts("path.svg"))
        self.assertIn("(9, 9) is outside", self.run_program("path ell.wkt --from=8,1 --to=9,9", status=1).stderr)

    def test_check_describes_and_converts(self):
        self.assertRegex(self.run_program("check ell.wkt").stdout, r"(?s)valid.*vertices +6\narea +64\n")
        self.assertEqual(self.run_program("check - --format=wkt", stdin="y;x\n0;0\n0;4,5\n3;0").stdout,
                         "POLYGON((0 0,4.5 0,0 3,0 0))\n")

    def test_check_names_and_draws_a_fault(self):
        Path("bow.wkt").write_text("POLYGON((0 0,4 4,4 0,0 4))")
        done = self.run_program("check bow.wkt -o fault.svg", status=1)
        self.assertRegex(done.stderr, r"bow.wkt: the wall \(.*\) crosses the wall \(.*\) at \(2, 2\)")
        self.assertEqual(texts("fault.svg")[0], "fault at (2, 2)")

    def test_the_coordinate_system_is_carried_to_geojson(self):
        Path("grid.wkt").write_text("SRID=27700;" + SQUARE)
        crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}
        self.run_program("view grid.wkt --from=1,1 --from=2,2 -o seen.geojson")
        self.assertEqual(json.loads(Path("seen.geojson").read_text())["crs"], crs)
        path = self.run_program("path grid.wkt --from=1,1 --to=2,2 --format=geojson")
        self.assertEqual(json.loads(path.stdout)["crs"], crs)
        self.assertRegex(self.run_program("check grid.wkt").stdout, r"\ncrs +EPSG:27700\n")
        self.assertEqual(self.run_program("check grid.wkt --format=wkt").stdout, SQUARE + "\n")
        self.assertNotIn("crs", self.run_program("view square.wkt --from=1,1 --format=geojson").stdout)

    def test_an_empty_row_parts_a_hole_or_earns_a_note(self):
        done = self.run_program("check -", stdin="0 0\n10 0\n10 10\n0 10\n\n3 6\n6 6\n6 3\n3 3\n")
        self.assertRegex(done.stdout, r"(?s)holes +1\n.*area +91\n")
        self.assertEqual(done.stderr, "")
        done = self.run_program("check -", stdin="0 0\n2 -1\n4 0\n\n4 3\n2 4\n0 3\n")
        self.assertRegex(done.stdout, r"area +16\n")
        self.assertRegex(done.stderr, r"\Asightline: note: <stdin>:4:1: .*one ring.*\n\Z")

    def test_names_with_accents(self):
        Path("Höhe 地图.wkt").write_text(SQUARE)
        self.run_program("check", "Höhe 地图.wkt", "-o", "été.wkt")
        self.assertEqual(Path("été.wkt").read_bytes(), SQUARE.encode() + b"\n")
        self.assertIn("où.wkt: cannot read", self.run_program("check où.wkt", status=1).stderr)

    def test_a_compressed_map_is_named(self):
        Path("map.wkt.gz").write_bytes(gzip.compress(SQUARE.encode()))
        self.assertIn("compressed with gzip", self.run_program("check map.wkt.gz", status=1).stderr)

    def test_field(self):
        table = self.run_program("field ell.wkt --cells=5 --threads=1").stdout
        self.assertEqual(self.run_program("field ell.wkt --cells=5 --threads=3").stdout, table)
        rows = table.splitlines()
        self.assertEqual((rows[:2], len(rows)), (["x,y,area", "1,1,64"], 1 + 16))
        self.run_program("field ell.wkt -o field.svg")
        self.assertLessEqual({"visible area", "50"}, set(texts("field.svg")))

    def test_help_and_version(self):
        self.assertRegex(self.run_program("--version").stdout, r"\Asightline \d+\.\d+\.\d+\n\Z")
        for command in ("", "view", "path", "check", "field"):
            self.assertRegex(self.run_program(command + " --help").stdout, r"Examples?:\n  sightline " + command)

    def test_wrong_usage(self):
        view = "view square.wkt --from=1,1 "
        for line in ("", "look", "view square.wkt", "view square.wkt --from=1,2,3", "view square.wkt --from=1,nan",
                     "path square.wkt --from=1,1", "field square.wkt --cells=0", view + "--range=-1",
                     view + "--fov=5,5", view + "--clip=0,0,0,1", view + "--engine=x", view + "-o out.png",
                     view + "-o square.wkt", view + "--from=1,1,2,2 --fov=0,9", "view - --from=1,1 --edits=-"):
            with self.subTest(line):
                self.assertIn("--help", self.run_program(line, status=2).stderr)


class Output(ProgramTest):
    def assert_untouched(self):
        self.assertEqual(Path("out.wkt").read_text(), "good")
        self.assertEqual(list(Path().glob(".*")), [])

    def test_a_failed_run_leaves_the_file(self):
        Path("out.wkt").write_text("good")
        self.run_program("view square.wkt --from=5,1 --each -o out.wkt", edits=Edits.SCRIPT, status=1)
        self.run_program("view square.wkt --from=5,1 --from=1,1,20,1 -o out.wkt", status=1)
        self.assert_untouched()
        self.assertIn("cannot write", self.run_program("check square.wkt -o no/out.wkt", status=1).stderr)

    def test_an_interrupted_run_leaves_the_file(self):
        Path("out.wkt").write_text("good")
        with subprocess.Popen([PROGRAM, "check", "-", "-o", "out.wkt"], stdin=subprocess.PIPE) as process:
            while not list(Path().glob(".*")) and process.poll() is None:
                time.sleep(0.01)
            time.sleep(0.1)
            process.terminate()
            self.assertEqual(process.wait(), -signal.SIGTERM)
        self.assert_untouched()

    def test_links_and_permissions_stay(self):
        Path("out.wkt").write_text("old")
        Path("out.wkt").chmod(0o600)
        Path("link.wkt").symlink_to("out.wkt")
        self.run_program("check square.wkt -o link.wkt")
        self.assertEqual((Path("out.wkt").read_text(), Path("out.wkt").stat().st_mode & 0o777), (SQUARE + "\n", 0o600))

    def test_long_work_shows_progress_on_a_terminal(self):
        circle = (f"{math.cos(i / 5000)} {math.sin(i / 5000)}" for i in range(31000))
        Path("circle.txt").write_text("\n".join(circle))
        screen, terminal = pty.openpty()
        command = [PROGRAM, "field", "circle.txt", "--cells=1000", "-o", "out.csv"]
        with subprocess.Popen(command, stderr=terminal) as process:
            os.close(terminal)
            shown = os.read(screen, 200).decode()
            process.terminate()
        os.close(screen)
        self.assertRegex(shown, r"\[[#.]+\] \d+%")


unittest.main()
