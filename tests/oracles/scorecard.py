"""The figures of the reference scorecard, which works them out from the output of `score` alone."""
import contextlib
import runpy
import sys
from pathlib import Path


def drives(script: str, executable: str, folder: str) -> dict[str, float]:
    with contextlib.redirect_stdout(sys.stderr):
        figures: dict[str, dict[str, float]] = runpy.run_path(script)["measure"](executable, Path(folder))
    return figures["drives"]
