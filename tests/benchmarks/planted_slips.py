"""How often `hardy check` passes right tables, and finds and names a planted slip.

    python -m tests.benchmarks.planted_slips [--first SEED] [--count N] [--show]

Each seed gives a problem, worked twice in one mixture of conventions: rightly, and with one slip.
"""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

import hardy
from tests.checking.student.writing import script


def measure(seeds, folder, show=False):
    """Counts by (group, outcome). The groups are "all", "sway" and each cause."""
    counts, path = Counter(), Path(folder) / "work.txt"
    for seed in seeds:
        for work in (script(seed, slip=False), script(seed, slip=True)):
            path.write_text(work.text, encoding="utf-8")
            try:
                marked = hardy.check(hardy.Model.from_dict(work.model), path)
                slips = [(slip.row, slip.column, slip.cause) for slip in marked.slips]
            except hardy.HardyError as error:
                slips = [(0, "refused", str(error))]
            if work.cause is None:
                outcomes = {"right": True, "false alarm": bool(slips)}
                good = not slips
            else:
                located = bool(slips) and slips[0][:2] == work.cell
                named = located and slips[0][2] == work.cause
                outcomes = {"planted": True, "cell": located, "cause": named, "once": located and len(slips) == 1}
                good = all(outcomes.values())
            for group in filter(None, ("all", "sway" * work.sways, work.cause)):
                counts.update({(group, outcome): int(happened) for outcome, happened in outcomes.items()})
            if show and not good:
                print(seed, work.cause, work.cell, slips[:4])
    return counts


def report(counts):
    for group in ("all", "sway"):
        print(f"Right tables, {group}: {counts[group, 'right']}, with {counts[group, 'false alarm']} false alarms")
    print(f"\n{'Planted slips':24}{'Number':>8}{'Exact cell':>12}{'And cause':>12}{'Only once':>12}")
    for group in ["all", "sway", *sorted({group for group, _ in counts} - {"all", "sway"})]:
        planted = counts[group, "planted"]
        shares = (f"{100 * counts[group, outcome] / max(planted, 1):10.1f} %" for outcome in ("cell", "cause", "once"))
        print(f"{group:24}{planted:8}{''.join(shares)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--first", type=int, default=2_000_000, help="the first seed")
    parser.add_argument("--count", type=int, default=2000, help="the number of seeds")
    parser.add_argument("--show", action="store_true", help="list each table that is marked wrongly")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        report(measure(range(arguments.first, arguments.first + arguments.count), scratch, arguments.show))
