"""A model's dictionary solved by PyNite, the outside solver, and read back in hardy's signs.

It takes prismatic members with `from`, `to`, `E` and `I`, and trusses under node loads with `axial = true`.
Only the layout of a truss's bars comes from hardy.
"""

import math

from Pynite import FEModel3D

import hardy

_RIGID_AREA, _RIGID_INERTIA = 1e3, 1e3
_HOLDS = {"fixed": ["x", "y", "rotation"], "pin": ["x", "y"], "roller": ["y"], "roller-x": ["x"], "free": []}
_DIRECTIONS = {"down": (0, -1), "up": (0, 1), "left": (-1, 0), "right": (1, 0)}
_MOVEMENTS = [("dx", "DX", 1, "kx", "Fx"), ("settlement", "DY", -1, "ky", "Fy"), ("rotation", "RZ", -1, "kr", "M")]
_COMBINATION = "Combo 1"


class PyniteSolution:
    def __init__(self, data):
        self.data, self.model, self._pulls = data, FEModel3D(), {}
        self.axial = data.get("analysis", {}).get("axial", False)
        for name, (x, y) in data["joints"].items():
            self._add_joint(name, x, y)
        for index, (name, member) in enumerate(data["members"].items()):
            if "truss" in member:
                self._add_truss(name, member, offset=1e-8 * (index + 1))
            else:
                area = member["A"] if self.axial and "A" in member else _RIGID_AREA
                self._add_beam(name, member["from"], member["to"], member["E"], member["I"], area)
                start, end = (member[key] in member.get("hinges", []) for key in ("from", "to"))
                self.model.def_releases(name, Rzi=start, Rzj=end)
        for load in data["loads"]:
            (self._add_joint_load if "joint" in load else self._add_member_load)(load)
        self.model.analyze_linear(check_stability=False)

    def _add_joint(self, name, x, y):
        support = self.data["supports"].get(name, "free")
        support = {"hold": _HOLDS[support]} if isinstance(support, str) else support
        held = support.get("hold", [])
        self.model.add_node(name, x, y, 0)
        self.model.def_support(name, "x" in held, "y" in held, True, True, True, "rotation" in held)
        for key, freedom in (("kx", "DX"), ("ky", "DY"), ("kr", "RZ")):
            if key in support:
                self.model.def_support_spring(name, freedom, support[key])

    def _add_beam(self, name, start, end, modulus, inertia, area):
        self.model.add_material(name, modulus, modulus / 2.5, 0.25, 0)
        self.model.add_section(name, area, inertia, inertia, 1e-12)
        self.model.add_member(name, start, end, name, name)

    def _add_truss(self, name, member, offset):
        """The nodes stand a hair out of the plane, or PyNite would join them to any column that they lie on."""
        truss = hardy.Model.from_dict(self.data).members[name].section
        left, level = self.data["joints"][member["from"]]
        joints = {bearing: member[key] for (bearing, _), key in zip(truss.ends, ("from", "to"), strict=True)}
        hinges = member.get("hinges", [])
        arms = {tied: joints[bearing] for bearing, tied in truss.ends if joints[bearing] not in hinges}
        for node, (x, y) in truss.nodes.items():
            if node not in joints:
                joints[node] = self.model.add_node(f"{name} {node}", left + x, level + y, offset)
                self.model.def_support(joints[node], False, False, True, True, True, node not in arms)
        for node, joint in arms.items():
            self._add_beam(f"{name} arm {node}", joint, joints[node], truss.modulus, _RIGID_INERTIA, 1e-12)
        for bar in truss.bars:
            stiffness = truss.modulus * bar.area / math.dist(truss.nodes[bar.start], truss.nodes[bar.end])
            self.model.add_spring(f"{name} {bar.name}", joints[bar.start], joints[bar.end], stiffness)

    def _add_joint_load(self, load):
        for key, direction, sign in (("Fx", "FX", 1), ("Fy", "FY", 1), ("M", "MZ", -1)):
            if key in load:
                self.model.add_node_load(load["joint"], direction, sign * load[key])
        for key, direction, sign, spring, force in _MOVEMENTS:
            if key in load and spring in (support := self.data["supports"][load["joint"]]):
                # Moving a spring's foot is the same as a force at its head, which is then part of the reaction.
                pull = support[spring] * load[key] * (-1 if key == "settlement" else 1)
                self._pulls[load["joint"], force] = pull
                self._add_joint_load({"joint": load["joint"], force: pull})
            elif key in load:
                self.model.def_node_disp(load["joint"], direction, sign * load[key])

    def _add_member_load(self, load):
        name = load["member"]
        if "node" in load:
            self._add_joint_load(load | {"joint": f"{name} {load['node']}"})
        elif "M" in load:
            self.model.add_member_pt_load(name, "MZ", -load["M"], load["at"])
        else:
            cos, sin = self.model.members[name].T()[0, :2]
            x, y = (_DIRECTIONS | {"normal": (sin, -cos)})[load.get("direction", "down")]
            scale = abs(x * sin - y * cos) if load.get("projected") else 1
            for direction, share in (("FX", x * scale), ("FY", y * scale)):
                if "P" in load:
                    self.model.add_member_pt_load(name, direction, share * load["P"], load["at"])
                else:
                    w1, w2 = load["w"] if isinstance(load["w"], list) else [load["w"]] * 2
                    extent = load.get("start"), load.get("end")
                    self.model.add_member_dist_load(name, direction, share * w1, share * w2, *extent)

    def _by_end(self, read):
        beams = {name: member for name, member in self.data["members"].items() if "truss" not in member}
        return {
            name: {member[key]: float(read(self.model.members[name], side)) for side, key in enumerate(("from", "to"))}
            for name, member in beams.items()
        }

    def end_moments(self):
        return self._by_end(lambda member, side: -member.F()[6 * side + 5, 0])

    def end_shears(self):
        return self._by_end(lambda member, side: (1 - 2 * side) * member.T()[2, 2] * member.f()[6 * side + 1, 0])

    def axial_forces(self):
        return self._by_end(lambda member, side: (2 * side - 1) * member.f()[6 * side, 0])

    def reactions(self):
        nodes = {name: self.model.nodes[name] for name, kind in self.data["supports"].items() if kind != "free"}
        reactions = {
            name: {"Fx": n.RxnFX[_COMBINATION], "Fy": n.RxnFY[_COMBINATION], "M": -n.RxnMZ[_COMBINATION]}
            for name, n in nodes.items()
        }
        for (name, force), pull in self._pulls.items():
            reactions[name][force] += pull
        return reactions

    def displacements(self):
        nodes = {name: self.model.nodes[name] for name in self.data["joints"]}
        return {
            name: {"dx": n.DX[_COMBINATION], "dy": n.DY[_COMBINATION], "rotation": -n.RZ[_COMBINATION]}
            for name, n in nodes.items()
        }

    def bar_forces(self):
        forces = {}
        for key, spring in self.model.springs.items():
            name, bar = key.split()
            forces.setdefault(name, {})[bar] = float(spring.f()[6, 0])
        return forces

    def bending_moment(self, name, x):
        member = self.model.members[name]
        return -member.T()[2, 2] * member.moment("Mz", x)

    def deflection(self, name, x):
        member = self.model.members[name]
        return -member.T()[2, 2] * member.deflection("dy", x)
