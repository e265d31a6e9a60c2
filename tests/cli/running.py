"""What the program's tests share. Importing it takes the program's path from the arguments."""

from __future__ import annotations

import csv
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

PROGRAM = os.path.abspath(sys.argv.pop(1))
SVG = "{http://www.w3.org/2000/svg}"

SQUARE = "POLYGON((0 0,10 0,10 10,0 10,0 0))"
ELL = "POLYGON((0 0,10 0,10 4,4 4,4 10,0 10,0 0))"


def rings(wkt: str) -> list[list[tuple[float, ...]]]:
    return [[tuple(map(float, point.split())) for point in body.split(",")]
            for body in re.findall(r"\(([^()]+)\)", wkt)]


def area(wkt: str) -> float:
    return sum(a[0] * b[1] - a[1] * b[0] for ring in rings(wkt) for a, b in zip(ring, ring[1:])) / 2


def areas(output: str) -> list[float]:
    return [round(area(line), 9) for line in output.splitlines()]


def rows(table: str) -> list[dict[str, str]]:
    return list(csv.DictReader(table.splitlines()))


def texts(picture: str) -> list[str | None]:
    return [node.text for node in ElementTree.parse(picture).iter(SVG + "text")]


def write(name: str, text: str) -> None:
    Path(name).write_bytes(text.encode())


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        write("square.wkt", SQUARE)
        write("ell.wkt", ELL)

    def run_program(self, line: str, *more: str, status: int = 0, edits: str | None = None,
                    stdin: str = "") -> subprocess.CompletedProcess[str]:
        if edits is not None:
            write("edits.txt", edits)
            more += ("--edits=edits.txt",)
        done = subprocess.run([PROGRAM, *line.split(), *more], input=stdin, capture_output=True,
                              encoding="utf-8", timeout=60)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def seen(self, line: str, stdin: str = "") -> list[float]:
        """The area of each region that `view` prints."""
        return areas(self.run_program("view " + line, stdin=stdin).stdout)

    def refusal(self, line: str, stdin: str = "") -> str:
        return self.run_program(line, status=1, stdin=stdin).stderr
