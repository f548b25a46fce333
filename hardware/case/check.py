#!/usr/bin/env python3
"""Exports the case's parts, and checks that each is one closed solid and that nothing collides."""
import argparse
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

HERE = Path(__file__).resolve().parent
Point = tuple[float, ...]


def export(target: Path, settings: list[str]) -> list[Point]:
    """The corners of the triangles, three to each. Empty when the model is."""
    target.unlink(missing_ok=True)
    command = ["openscad", "--export-format", "asciistl", "-o", str(target), str(HERE / "case.scad")]
    run = subprocess.run(command + [f"-D{each}" for each in settings], capture_output=True, text=True)
    empty = "top level object is empty" in run.stderr
    if "ERROR" in run.stderr or "WARNING" in run.stderr or (run.returncode and not empty):
        sys.exit(f"OpenSCAD could not make {target.name}:\n{run.stderr}")
    if empty:
        return []
    lines = (line.split() for line in target.read_text().splitlines())
    return [tuple(map(float, words[1:])) for words in lines if words[:1] == ["vertex"]]


def is_one_solid(corners: list[Point]) -> bool:
    """Every edge is used once in each direction, and every corner can be reached from the first."""
    edges = Counter((corners[i + k], corners[i + (k + 1) % 3]) for i in range(0, len(corners), 3) for k in range(3))
    if not edges or any(count != 1 or edges[b, a] != 1 for (a, b), count in edges.items()):
        return False
    unseen: dict[Point, list[Point]] = {}
    for a, b in edges:
        unseen.setdefault(a, []).append(b)
    stack = [corners[0]]
    while stack:
        stack += unseen.pop(stack.pop(), [])
    return not unseen


def report(good: bool, claim: str) -> bool:
    print("ok  " if good else "FAIL", claim, flush=True)
    return good


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("settings", nargs="*", metavar="NAME=VALUE", help="a value of case.scad, such as model=4")
    parser.add_argument("--out", type=Path, default=HERE.parents[1] / "artifacts" / "case", help="folder for the STLs")
    args = parser.parse_args()
    if shutil.which("openscad") is None:
        sys.exit("openscad is not installed (Debian package openscad).")
    args.out.mkdir(parents=True, exist_ok=True)

    good = True
    for part in ("base", "lid", "clip"):
        corners = export(args.out / f"{part}.stl", [*args.settings, f'part="{part}"'])
        size = " x ".join(f"{max(axis) - min(axis):.1f}" for axis in zip(*corners))
        good &= report(is_one_solid(corners), f"{part}.stl is one closed solid, {size} mm")
    for test, claim in (
        ("base", "the base clears the Pi on its way in, its plugs and the other parts"),
        ("lid", "the lid clears the base and everything in it"),
        ("parts", "the Pi, the driver board and the lid's parts clear each other"),
        ("control", "a Pi moved by 2 mm is seen to collide"),
    ):
        target = args.out / f"clash-{test}.stl"
        passed = bool(export(target, [*args.settings, 'part="clash"', f'test="{test}"'])) == (test == "control")
        good &= report(passed, claim if passed else f"{claim}: see {target}")
        if passed:
            target.unlink(missing_ok=True)
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
