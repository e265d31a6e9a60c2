"""The formats that the program reads through other libraries. Usage: formats_test.py PROGRAM READERS

READERS names those of gdal, yaml and png that the program was built with.
"""

import json
import math
import shutil
import struct
import subprocess
import sys
import unittest
import zlib
from pathlib import Path

from running import SQUARE, ProgramTest, rings, rows, write

READERS = sys.argv.pop(1)

YAML = "image: map.pgm\nresolution: 0.5\norigin: [10, 20, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"
# Only the two cells at the top left are free. 205 is what map_saver writes for unknown.
PIXELS = [[255, 206, 205], [0, 100, 0]]
FREE = {(10, 20.5), (11, 20.5), (11, 21), (10, 21)}

KML = """<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>yard</name><Placemark><Polygon><outerBoundaryIs><LinearRing>
<coordinates>0,0,5 4,0,5 4,3,5 0,3,5 0,0,5</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder>
<Folder><name>posts</name><Placemark><name>Tür</name><Point><coordinates>1,2</coordinates></Point></Placemark></Folder>
</Document></kml>
"""

OSM = """<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
<node id="-4" lon="0" lat="0"/><node id="2" lon="4" lat="0"/><node id="1" lon="4" lat="3"/>
<node id="3" lon="9" lat="9"/>
<way id="7"><nd ref="-4"/><nd ref="2"/><nd ref="1"/><nd ref="-4"/><tag k="building" v="yes"/></way>
<way id="8"><nd ref="2"/><nd ref="1"/><nd ref="3"/><nd ref="2"/><tag k="landuse" v="grass"/></way>
</osm>
"""


def spellings(text):
    windows = text.replace("\n", "\r\n")
    return [text, windows, "\ufeff" + windows, text.replace("\n", " \n"), text.rstrip()]


def dxf(*entities):
    words = "999 drawn 0 SECTION 2 ENTITIES " + " ".join(entities) + " 0 ENDSEC 0 EOF"
    return "\n".join(words.split()) + "\n"


def png(lines, kind, depth=8, size=(3, 2), interlace=0, extra=()):
    chunks = [(b"IHDR", struct.pack(">IIBBBBB", *size, depth, kind, 0, 0, interlace)), *extra,
              (b"IDAT", zlib.compress(b"".join(b"\0" + bytes(line) for line in lines))), (b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(body)) + name + body + struct.pack(">I", zlib.crc32(name + body))
        for name, body in chunks)


def spread(samples):
    return [[sample for pixel in row for sample in samples(pixel)] for row in PIXELS]


class RosTest(ProgramTest):
    def setUp(self):
        super().setUp()
        Path("maps").mkdir()
        Path("maps/map.pgm").write_bytes(b"P5\n# saved\n3 2\n255\n" + bytes(PIXELS[0] + PIXELS[1]))

    def check(self, yaml=YAML, image=None, status=0):
        write("maps/map.yaml", yaml)
        if image is not None:
            Path("maps/map.pgm").write_bytes(image)
        return self.run_program("check maps/map.yaml --repair --format=wkt", status=status)

    def corners(self, yaml=YAML, image=None):
        return {(round(x, 9), round(y, 9)) for ring in rings(self.check(yaml, image).stdout) for x, y in ring}


@unittest.skipUnless("yaml" in READERS, "built without yaml-cpp")
class Ros(RosTest):
    def test_spellings(self):
        for yaml in (*spellings(YAML), "%YAML 1.1\n---\n# a map\n" + YAML + "mode: Trinary",
                     "{" + YAML.strip().replace("\n", ", ") + "}", YAML.replace("negate: 0", "negate : False"),
                     YAML.replace("[10, 20, 0]", "\n  - 1e1\n  - 20.0\n  - -0.0").replace("map.pgm", "'./map.pgm'"),
                     YAML.replace("map.pgm", str(Path("maps/map.pgm").resolve())), YAML + "mode: scale"):
            with self.subTest(yaml):
                self.assertEqual(self.corners(yaml), FREE)

    def test_kinds_of_pgm(self):
        wide = b"".join(struct.pack(">H", 257 * pixel) for pixel in PIXELS[0] + PIXELS[1])
        for image in (b"P5 3 2 65535\n" + wide, b"P2\r\n3 2 # size\r\n10\r\n10 9 8\r\n0 4 0",
                      b"P5\r\n3 2\r\n255\r\n" + bytes(PIXELS[0] + PIXELS[1])):
            self.assertEqual(self.corners(image=image), FREE)

    def test_thresholds_modes_and_yaw(self):
        self.assertEqual(self.corners(YAML.replace("0.196", "0.25")), {(10, 20.5), (11.5, 20.5), (11.5, 21), (10, 21)})
        black = {(x, y) for x in (10, 10.5, 11, 11.5) for y in (20, 20.5)}
        self.assertEqual(self.corners(YAML.replace("negate: 0", "negate: 1")), black)
        self.assertEqual(self.corners(YAML + "mode: raw"), black)
        self.assertEqual(self.corners(YAML.replace("20, 0]", f"20, {math.pi / 2}]")),
                         {(9.5, 20), (9.5, 21), (9, 21), (9, 20)})

    def test_faults(self):
        for old, new, message in (("0.5", "0,5", ":2:13: expected a resolution"), (", 0]", "]", ":3:9: .*yaw"),
                                  ("0]", "0", r":\d+:\d+: this is not valid YAML"), ("0.65", "65", ":5:18: .*0 to 1"),
                                  ("free_thresh: 0.196", "", ": .*no free_thresh"),
                                  ("map.pgm", "lost.pgm", ":1:8: .*lost"),
                                  ("negate: 0", "origin: 0", ":4:1: .*twice"),
                                  ("0.196", "0.1\nmode: x", ":7:7: .*raw")):
            self.assertRegex(self.check(YAML.replace(old, new), status=1).stderr, "map.yaml" + message)
        for image, message in ((b"P5 3 2 255\nabcd", "byte 15: .*cut off.*row 2 of 2"), (b"P5 3 x", "byte 5: .*height"),
                               (b"P5 99999 99999 255\n", "the limit for a grid"), (b"BM", "byte 0: .*PGM or PNG"),
                               (b"P5 1 1 9\nz", "byte 9: .*brighter")):
            self.assertRegex(self.check(image=image, status=1).stderr, "map.pgm: " + message)


@unittest.skipUnless("yaml" in READERS and "png" in READERS, "built without yaml-cpp or libpng")
class Png(RosTest):
    def test_kinds(self):
        (a, b, c), below = PIXELS
        palette = (b"PLTE", bytes([255, 255, 255, 0, 255, 255]))
        for image in (png(PIXELS, 0), png(spread(lambda v: [v, v]), 0, 16), png([[0b11000000], [0]], 0, 1),
                      png(spread(lambda v: [v] * 3), 2), png(spread(lambda v: [255, 255 if v > 205 else 254]), 4),
                      png(spread(lambda v: [v, v, v, 255]), 6), png([[0, 0, 1], [1, 1, 1]], 3, extra=[palette]),
                      png([[a], [c], [b], below], 0, interlace=1), png(PIXELS, 0, extra=[(b"gAMA", b"\0\1\x86\xa0")])):
            self.assertEqual(self.corners(image=image), FREE)

    def test_faults(self):
        whole = png(PIXELS, 0)
        for image, message in ((whole[:50], "byte 50: the image is cut off"), (whole[:30] + b"x" + whole[31:], ".*CRC"),
                               (png(PIXELS, 0, size=(99999, 99999)), "the limit for a grid")):
            self.assertRegex(self.check(image=image, status=1).stderr, "map.pgm: " + message)


@unittest.skipUnless("gdal" in READERS, "built without GDAL")
class Gdal(ProgramTest):
    PLAN = dxf("0 LWPOLYLINE 8 Walls 90 4 70 1 10 0 20 0 10 10 20 0 10 10 20 10 10 0 20 10",
               "0 LINE 8 Doors 10 4 20 0 11 4 21 10", "0 CIRCLE 8 Pillars 10 2 20 2 40 1",
               "0 LINE 8 Walls 67 1 10 0 20 8 11 10 21 8", "0 TEXT 8 Walls 10 1 20 1 1 Hall")

    def test_a_drawing_has_layers_and_curves(self):
        for text in (*spellings(self.PLAN), self.PLAN.lower(), self.PLAN.replace("LINE\n", "LINE \n"), self.PLAN):
            write("plan.dxf", text)
            self.assertEqual(self.seen("plan.dxf --from=9,9 --layer=walls --layer=Doors"), [60])
        self.assertEqual(self.seen("plan.dxf --from=9,9 --layer=Walls"), [100])
        self.assertAlmostEqual(self.seen("plan.dxf --from=2,2")[0], math.pi, 3)
        self.assertIn('"Doors", "Pillars", "Walls"', self.run_program("check plan.dxf --repair").stderr)
        self.assertIn('no layer "Roof"', self.refusal("check plan.dxf --layer=Roof"))

    def test_kml(self):
        for text in spellings(KML):
            write("site.kml", text)
            done = self.run_program("view site.kml --layer=yard --observers=site.kml --observers-layer=posts",
                                    "--format=csv")
            self.assertEqual([(row["name"], row["area"]) for row in rows(done.stdout)], [("Tür", "12")])
        self.assertIn('--layer: "yard", "posts"', self.refusal("check site.kml"))
        self.assertIn("no layers", self.refusal("check square.wkt --layer=yard"))

    def test_open_street_map(self):
        for text in spellings(OSM):
            write("town.osm", text)
            self.assertRegex(self.run_program("check town.osm --layer=buildings").stdout, "(?s)EPSG:4326.*area +6\n")
        self.assertRegex(self.run_program("check town.osm --layer=multipolygons --repair").stdout, "floors +2")
        self.assertIn('"buildings", "points"', self.refusal("check town.osm"))

    def test_cut_off_text(self):
        for name, text, layer in (("plan.dxf", self.PLAN, "Walls"), ("site.kml", KML, "yard"),
                                  ("town.osm", OSM, "buildings")):
            for share in (0.5, 0.8):
                write(name, text[:text.rindex("\n", 0, int(len(text) * share)) + 1])
                self.assertRegex(self.refusal(f"check {name} --repair --layer={layer}"), name + r": .*line \d+")

    def test_a_name_is_only_ever_a_local_file(self):
        self.assertIn("No such file", self.refusal("check /vsimem/plan.dxf"))
        write("GPKG:site.kml", KML)
        self.assertEqual(self.seen("GPKG:site.kml --from=1,1 --layer=yard"), [12])
        write("link.vrt", '<OGRVRTDataSource><OGRVRTLayer name="yard"><SrcDataSource>./GPKG:site.kml'
                          "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
        self.assertIn("this is XML", self.refusal("check link.vrt --repair"))


@unittest.skipUnless("gdal" in READERS and shutil.which("ogr2ogr"), "needs GDAL and its ogr2ogr")
class BinaryFormats(ProgramTest):
    @staticmethod
    def convert(*arguments):
        return subprocess.run(["ogr2ogr", *arguments], check=True, capture_output=True, encoding="utf-8").stdout

    def test_reading_and_cutting(self):
        write("map.csv", f'WKT,name\n"{SQUARE}",a\n"POLYGON((10 0,20 0,20 10,10 10,10 0))",b\n')
        for name in ("map.shp", "map.gpkg", "map.fgb"):
            with self.subTest(name):
                self.convert("-a_srs", "EPSG:27700", name, "map.csv")
                self.assertRegex(self.run_program(f"check {name} --repair").stdout, "(?s)EPSG:27700\n.*area +200\n")
                Path(name).write_bytes(Path(name).read_bytes()[:-5000 if name == "map.gpkg" else -40])
                self.assertRegex(self.refusal(f"check {name} --repair"), name + ": .*(cut off|malformed)")

    def test_curves_and_a_system_without_a_code(self):
        write("map.csv", 'WKT,name\n"CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))",a\n')
        self.convert("-a_srs", "+proj=tmerc +lon_0=7.25 +lat_0=50 +datum=WGS84", "map.gpkg", "map.csv")
        self.assertAlmostEqual(self.seen("map.gpkg --from=1,0")[0], math.pi, 3)
        self.run_program("view map.gpkg --from=1,0 -o seen.geojson")
        self.convert("-t_srs", "EPSG:4326", "back.geojson", "seen.geojson")
        x, y = json.loads(Path("back.geojson").read_text())["features"][0]["geometry"]["coordinates"][0][0]
        self.assertEqual((round(x, 3), round(y, 3)), (7.25, 50))


class Lookalikes(ProgramTest):
    def test_titles_do_not_make_a_ros_map(self):
        table = "image: scan.png\nresolution: fine\norigin: top\nx,y\n0,0\n4,0\n4,3\n"
        self.assertEqual(self.seen("- --from=3,1", stdin=table), [6])


class LeftOut(RosTest):
    @unittest.skipIf("gdal" in READERS, "built with GDAL")
    def test_gdal(self):
        write("site.kml", KML)
        self.assertRegex(self.refusal("check site.kml"), "KML .*libgdal-dev")

    @unittest.skipIf("yaml" in READERS, "built with yaml-cpp")
    def test_yaml(self):
        self.assertRegex(self.check(status=1).stderr, "ROS map .*libyaml-cpp-dev")

    @unittest.skipIf("png" in READERS or "yaml" not in READERS, "built with libpng, or without yaml-cpp")
    def test_png(self):
        self.assertRegex(self.check(image=png(PIXELS, 0), status=1).stderr, "PNG .*libpng-dev")


unittest.main()
