"""What pattern loading costs, beside the same loads as separate load cases.

Run from the top of the repository: python -m tests.benchmarks.patterns
"""

import json
import time

import hardy
from tests.support.structures import UNITS, regular_frame


def beam(spans):
    joints = {f"J{j}": [6.0 * j + 0.4 * (j % 3), 0] for j in range(spans + 1)}
    members = {f"S{m}": {"from": f"J{m}", "to": f"J{m + 1}", "EI": 1e5} for m in range(spans)}
    supports = dict.fromkeys(joints, "roller") | {"J0": "pin"}
    loads = [{"member": name, "w": 20} for name in members]
    return {"units": UNITS, "joints": joints, "supports": supports, "members": members, "loads": loads}


def frame(storeys, bays):
    model = regular_frame(storeys, bays)
    return model | {"loads": [load for load in model["loads"] if "member" in load]}


def seconds(data, repeats):
    """Processor time to read, solve, check and write the JSON: the least of several runs."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        report = hardy.solve(hardy.Model.from_dict(data)).to_dict()
        json.dumps(report)
        times.append(time.process_time() - start)
        assert report["checks"]["passed"]
    return min(times)


def main():
    print(f"{'structure':<22}{'shares':>7}{'patterned':>12}{'as cases':>12}{'ratio':>7}")
    for name, data, repeats in (("30-span beam", beam(30), 7), ("10 × 5 frame", frame(10, 5), 2)):
        patterned = seconds(data | {"cases": {"default": {"pattern": True}}}, repeats)
        cases = seconds(data | {"loads": [load | {"case": load["member"]} for load in data["loads"]]}, repeats)
        print(f"{name:<22}{len(data['loads']):>7}{patterned:>11.3f}s{cases:>11.3f}s{patterned / cases:>7.2f}")


if __name__ == "__main__":
    main()
