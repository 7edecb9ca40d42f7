"""Times hardy against PyNite as whole processes, run in turn, and prints Markdown tables.

Run from the top of the repository, on Linux or macOS: python -m tests.benchmarks.against_pynite
"""

import argparse
import json
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).parents[2]))

from tests.support.structures import regular_frame
from tests.support.toml_text import to_toml

FRAMES = [(1, 1), (10, 5), (40, 10)]
# With five bays each storey adds eleven members.
GROWTH = [(9, 5), (23, 5), (45, 5), (91, 5)]
PACKAGE = [(1 + index % 2, 1 + index // 2 % 2) for index in range(100)]

HARDY = [sys.executable, "-m", "hardy"]
PYNITE = [sys.executable, str(Path(__file__).with_name("pynite_frames.py"))]


class Run(NamedTuple):
    seconds: float
    megabytes: float

    def cells(self, other=None):
        ratio = [f"{self.seconds / other.seconds:.2f}"] if other else []
        return [f"{self.seconds:.2f}", *ratio, f"{self.megabytes:.0f}"]


def run(command, output):
    with output.open("wb") as file:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=file)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"Exit status {process.returncode} from {' '.join(map(str, command[:6]))}")
    return Run(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def in_turn(commands, folder, repeats):
    """The median time and the greatest memory of each command. A first round, to warm the caches, is dropped."""
    rounds = [{name: run(c, folder / f"{name}.out") for name, c in commands.items()} for _ in range(1 + repeats)][1:]
    return {
        name: Run(statistics.median(r[name].seconds for r in rounds), max(r[name].megabytes for r in rounds))
        for name in commands
    }


def write_model(folder, name, storeys, bays):
    path = folder / f"{name}.toml"
    path.write_text(to_toml(regular_frame(storeys, bays)), encoding="utf-8")
    return path


def require_agreement(folder):
    """Times are worth comparing only if both programs solved the same frame."""
    ours = json.loads((folder / "solve.out").read_text())["cases"]["default"]["end_moments"]
    theirs = json.loads((folder / "pynite.out").read_text())
    pairs = [pair for name in theirs for pair in zip(ours[name].values(), theirs[name], strict=True)]
    if max(abs(a - b) for a, b in pairs) > 1e-3 * max(abs(b) for _, b in pairs):
        raise SystemExit("hardy and PyNite disagree on the end moments")


def print_table(title, headings, rows):
    print(f"\n## {title}\n")
    for row in [headings, ["---", *["---:"] * (len(headings) - 1)], *rows]:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def compare_frames(title, sizes, folder, repeats):
    rows = []
    for storeys, bays in sizes:
        model = write_model(folder, "frame", storeys, bays)
        commands = {
            "pynite": [*PYNITE, f"{storeys}x{bays}"],
            "solve": [*HARDY, "solve", model, "--json"],
            "sheet": [*HARDY, "sheet", model, "-o", folder / "frame.pdf"],
        }
        pynite, solve, sheet = in_turn(commands, folder, repeats).values()
        require_agreement(folder)
        size = [f"{storeys} × {bays}", storeys * (2 * bays + 1)]
        rows.append([*size, *pynite.cells(), *solve.cells(pynite), *sheet.cells(pynite)])
    headings = ["Storeys × bays", "Members", "PyNite, s", "MB", "`solve --json`, s", "Ratio", "MB"]
    print_table(title, [*headings, "`sheet`, s", "Ratio", "MB"], rows)


def compare_package(folder, repeats):
    models = [write_model(folder, f"model-{index:03}", *size) for index, size in enumerate(PACKAGE)]
    commands = {
        "pynite": [*PYNITE, *(f"{storeys}x{bays}" for storeys, bays in PACKAGE)],
        "sheet": [*HARDY, "sheet", *models, "-o", folder / "package.pdf"],
    }
    pynite, sheet = in_turn(commands, folder, repeats).values()
    rows = [["PyNite, end moments only", *pynite.cells()], ["`hardy sheet`, one PDF", *sheet.cells()]]
    print_table(f"A package of {len(PACKAGE)} frames, from 1 × 1 to 2 × 2", ["One process", "s", "MB"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--only", choices=["frames", "growth", "package"])
    arguments = parser.parse_args()
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}, {os.cpu_count()} cores.")
    print(f"Median wall time and peak memory of {arguments.repeats} run(s). A ratio is hardy's time over PyNite's.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # Both programs run from compiled bytecode, as they do once installed.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
        if arguments.only in (None, "frames"):
            compare_frames("Against PyNite", FRAMES, folder, arguments.repeats)
        if arguments.only in (None, "growth"):
            compare_frames("From 100 to 1,000 members", GROWTH, folder, arguments.repeats)
        if arguments.only in (None, "package"):
            compare_package(folder, arguments.repeats)


if __name__ == "__main__":
    main()
