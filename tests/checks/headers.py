"""headers.py SCRATCH CLANG FLAG..., from the project's root.

Each header compiles alone and cleanly, and outside io/ without exceptions. Each released one is still
there, with its names. To save time, the largest of a few headers that it includes anyway comes precompiled.
"""
import functools
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path("include/sightline")
ONLY_AS_A_PAIR = {"kernel/detail/prologue.hpp", "kernel/detail/epilogue.hpp"}


@functools.cache
def included_by(header: str) -> frozenset[str]:
    """Our headers that it includes, directly or not."""
    direct = set(re.findall(r'^#include "sightline/(.*)"', (ROOT / header).read_text("utf-8"), re.MULTILINE))
    return frozenset(direct.union(*map(included_by, direct)) - ONLY_AS_A_PAIR)


@functools.cache
def weight(header: str) -> int:
    """A guess at the time to compile it, in which a header of others counts as much as five of ours."""
    ours = included_by(header) | {header}
    texts = "\n".join((ROOT / name).read_text("utf-8") for name in ours)
    return len(ours) + 5 * len(set(re.findall(r"^#include <(.*)>", texts, re.MULTILINE)))


def choose_bases(headers: list[str]) -> dict[str, str]:
    """For the headers that gain by one, the header to precompile. Each must save three times its own weight."""
    bases: dict[str, str] = {}

    def gains(base: str) -> dict[str, int]:
        found = {header: weight(base) - (weight(bases[header]) if header in bases else 0)
                 for header in headers if base in included_by(header)}
        return {header: gain for header, gain in found.items() if gain > 0}

    def profit(base: str) -> int:
        return sum(gains(base).values()) - 3 * weight(base)

    candidates = sorted(frozenset().union(*map(included_by, headers)))
    while profit(best := max(candidates, key=profit)) > 0:
        bases.update(dict.fromkeys(gains(best), best))
    return bases


def check(headers: list[str], released: dict[str, list[str]], folder: Path, command: list[str]) -> list[str]:
    """Returns the headers that fail."""
    folder.mkdir(parents=True)
    bases = choose_bases(headers)
    precompiled = {}
    for number, base in enumerate(sorted(set(bases.values()))):
        stub = folder / f"{number}.hpp"
        stub.write_text(f"#include <sightline/{base}>\n", "utf-8")
        subprocess.run([*command, "-fpch-instantiate-templates", "-x", "c++-header", stub, "-o", f"{stub}.pch"],
                       check=True)
        precompiled[base] = ["-include-pch", f"{stub}.pch"]

    def compiles(header: str) -> bool:
        text = f"#include <sightline/{header}>\n"
        text += "".join(f"using sightline::{name};\n" for name in released.get(header, []))
        flags = precompiled.get(header if header in precompiled else bases.get(header, ""), [])
        return not subprocess.run([*command, *flags, "-fsyntax-only", "-xc++", "-"], input=text.encode()).returncode

    return [header for header in headers if not compiles(header)]


def main() -> None:
    scratch, command = Path(sys.argv[1]), sys.argv[2:]
    shutil.rmtree(scratch, ignore_errors=True)
    lines = map(str.split, Path("tests/released/headers.txt").read_text("utf-8").splitlines())
    released = {header: names for header, *names in lines if header != "#"}
    headers = {path.relative_to(ROOT).as_posix() for path in ROOT.rglob("*.hpp")}
    if gone := released.keys() - headers:
        sys.exit(f"released headers are gone: {sorted(gone)}")

    io = {header for header in headers if header.startswith("io/")}
    failed = check(sorted(headers - io - ONLY_AS_A_PAIR), released, scratch / "core", [*command, "-fno-exceptions"])
    failed += check(sorted(io), released, scratch / "io", command)
    shutil.rmtree(scratch)
    if failed:
        sys.exit(f"these do not compile alone, or have lost a released name: {failed}")


if __name__ == "__main__":
    main()
