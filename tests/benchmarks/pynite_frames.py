"""The other side of the benchmark: PyNite solves regular frames and prints their end moments.

Each argument is STOREYSxBAYS. The frame is the one that `tests.support.structures.regular_frame` describes.
"""

import json
import sys

from Pynite import FEModel3D


def end_moments(storeys, bays):
    model = FEModel3D()
    model.add_material("steel", 2e8, 8e7, 0.25, 0)
    # The very large area stands for members that keep their length.
    for section, inertia in (("C", 8e-4), ("B", 4e-4)):
        model.add_section(section, 1e4, inertia, inertia, inertia)
    for level in range(storeys + 1):
        for line in range(bays + 1):
            joint = model.add_node(f"J{level}_{line}", 6.0 * line, 3.5 * level, 0)
            if not level:
                model.def_support(joint, *[True] * 6)
                continue
            model.add_member(f"C{level}_{line}", f"J{level - 1}_{line}", joint, "steel", "C")
            if line:
                beam = model.add_member(f"B{level}_{line}", f"J{level}_{line - 1}", joint, "steel", "B")
                model.add_member_dist_load(beam, "FY", -20, -20)
            else:
                model.add_node_load(joint, "FX", 10)
    # PyNite's quickest way: a linear analysis, without its own search for instability.
    model.analyze_linear(check_stability=False)
    return {name: (-member.F()[[5, 11], 0]).tolist() for name, member in model.members.items()}


if __name__ == "__main__":
    for size in sys.argv[1:]:
        print(json.dumps(end_moments(*map(int, size.split("x")))))
