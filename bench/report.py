"""Runs the benchmarks, and writes their tables as Markdown and their plots as SVG."""

import argparse
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path

import plots
import tables

BENCH = Path(__file__).resolve().parent
DOCS = BENCH.parent / "docs"
START, END = "<!-- results -->", "<!-- end of results -->"
# A process has one peak of memory, so each of these measures gets a process to itself.
ALONE = ("peak/", "memory/")


def run_measures(program: Path, maps: Path, only: str) -> tables.Measures:
    """The counters of each measure by name, with its time in seconds as `time`."""
    listing = [str(program), str(maps), "--benchmark_list_tests", f"--benchmark_filter={only}"]
    names = subprocess.run(listing, stdout=subprocess.PIPE, text=True, check=False).stdout.split()
    alone = [name for name in names if name.startswith(ALONE)]
    batches = [[name] for name in alone] + [[name for name in names if name not in alone]]
    output = program.with_suffix(".json")
    results = {}
    for batch in filter(None, batches):
        pattern = "^(" + "|".join(batch) + ")$"
        options = [f"--benchmark_filter={pattern}", "--benchmark_min_time=0.3", f"--benchmark_out={output}"]
        subprocess.run([program, maps, *options], stdout=sys.stderr, check=True)
        for row in json.loads(output.read_text())["benchmarks"]:
            if row.get("error_occurred"):
                continue
            parts = row["name"].split("/")
            elapsed = parts[-1] in ("manual_time", "real_time")
            results["/".join(parts[:3])] = {**row, "time": row["real_time" if elapsed else "cpu_time"] * 1e-6}
    return results


def compiler_of(build: Path) -> str:
    return re.findall(r"^CMAKE_CXX_COMPILER:\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.M)[0]


def run_compiles(build: Path, only: str) -> tables.Measures:
    """The processor time that it takes to compile each file of compile/."""
    results = {}
    for way, library, flags in (("sightline", "sightline", ""), ("compiled", "sightline", "-DSIGHTLINE_COMPILED"),
                                ("cgal", "cgal", "")):
        name = f"compile/{way}/O2"
        if not re.search(only, name):
            continue
        command = [compiler_of(build), "-std=c++20", "-O2", "-DNDEBUG", f"-I{BENCH.parent / 'include'}", "-c",
                   *flags.split(), f"{BENCH}/compile/with_{library}.cpp", "-o", f"{build}/compiled.o"]
        before = os.times()
        compiled = subprocess.run(command, env={**os.environ, "CCACHE_DISABLE": "1"}, check=False)
        after = os.times()
        if compiled.returncode == 0:
            seconds = after.children_user + after.children_system - before.children_user - before.children_system
            results[name] = {"time": seconds}
    return results


def fastest_of(runs: int, build: Path, maps: Path, only: str) -> tables.Measures:
    """Each measure's fastest run. A shared machine is slow for minutes at a time, so whole runs are repeated."""
    best: tables.Measures = {}
    for _ in range(runs):
        latest = run_measures(build / "bench" / "sightline_bench", maps, only) | run_compiles(build, only)
        best |= {name: row for name, row in latest.items() if name not in best or row["time"] < best[name]["time"]}
    return best


def machine(build: Path) -> str:
    info = Path("/proc/cpuinfo")
    text = info.read_text() if info.exists() else ""
    model = re.search(r"model name\s*: (.*)", text)
    lanes = " and AVX-512" if " avx512dq" in text else " and AVX2" if " avx2" in text else ""
    version = subprocess.run([compiler_of(build), "--version"], capture_output=True, text=True, check=True)
    return (f"Measured on {model[1] if model else platform.machine()} with {os.cpu_count()} cores{lanes}, "
            f"with {version.stdout.splitlines()[0]} and `-O3 -DNDEBUG`.")


def update_docs(text: str, pictures: list[Path]) -> None:
    page = DOCS / "performance.md"
    before, rest = page.read_text().split(START)
    page.write_text(f"{before}{START}\n{text}{END}{rest.split(END)[1]}")
    (DOCS / "plots").mkdir(exist_ok=True)
    for picture in pictures:
        shutil.copy(picture, DOCS / "plots")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("maps", type=Path, help="the folder of NAME.wkt and NAME.wkt.gz files")
    parser.add_argument("--build", type=Path, required=True, help="a build with the benchmarks on")
    parser.add_argument("--only", default=".", metavar="REGEX", help="run only the measures that match")
    parser.add_argument("--runs", type=int, default=1, metavar="N", help="keep each measure's fastest of N runs")
    parser.add_argument("--reuse", action="store_true", help="keep earlier results for the other measures")
    parser.add_argument("--update-docs", action="store_true", help="put the results into docs/performance.md")
    options = parser.parse_args()
    if not options.maps.is_dir():
        parser.error(f"{options.maps} is not a folder")
    if options.runs < 1:
        parser.error("--runs must be at least 1")

    started = time.monotonic()
    store = options.build / "results.json"
    results = json.loads(store.read_text()) if options.reuse and store.exists() else {}
    results.update(fastest_of(options.runs, options.build, options.maps, options.only))
    if not results:
        sys.exit(f"no measure matches {options.only}")
    store.write_text(json.dumps(results, indent=1))

    pictures = plots.draw_all(results, options.build / "plots")
    text = f"{machine(options.build)}\n\n{tables.render(results, {picture.stem for picture in pictures})}"
    (options.build / "results.md").write_text(text)
    if options.update_docs:
        update_docs(text, pictures)
    print(text)
    print(f"{time.monotonic() - started:.0f} s; see {options.build / 'results.md'}", file=sys.stderr)


if __name__ == "__main__":
    main()
