"""A study as plain data: the JSON of `hardy solve`."""

from __future__ import annotations

from typing import Any

import numpy as np

from hardy.analysis.checks import worst_checks
from hardy.analysis.distribution import Distribution
from hardy.analysis.frame import Frame
from hardy.analysis.response import Response
from hardy.analysis.solution import Solution
from hardy.analysis.study import Study
from hardy.analysis.table import Table
from hardy.members.piecewise import Peak
from hardy.members.truss import TrussElement
from hardy.model.structure import Truss
from hardy.working.numbers import Array, largest

JSON_FORMAT = 1
Data = dict[str, Any]


def study_data(study: Study, tables: bool) -> Data:
    solution, model = study.reported, study.model
    cases = {name: _response(response) for name, response in solution.cases.items()}
    if tables:
        recorded = study.recorded("distribution")
        for name, case in cases.items():
            case["tables"] = _tables(recorded, name)
    return {
        "format": JSON_FORMAT,
        "units": {"force": model.units.force, "length": model.units.length},
        "method": solution.method,
        "relative_stiffness": bool(model.relative),
        "constants": _constants(solution.frame),
        "cases": cases,
        "combinations": {name: _response(response) for name, response in solution.combinations.items()},
        "envelope": _envelope(study),
        "influence": [traced.data() for traced in study.influences],
        "checks": _checks(study),
        "warnings": list(study.warnings),
    }


def _envelope(study: Study) -> Data:
    if not (study.model.combinations or study.model.patterned):
        return {}
    from hardy.analysis.envelope.report import envelope_data

    return envelope_data(study.envelope(study.reported))


def _clean(values: Array) -> Any:
    """As lists, without the dust that binary arithmetic leaves where the answer is zero."""
    return np.where(np.abs(values) > 1e-14 * largest(values), values, 0.0).tolist()


def by_end(frame: Frame, values: Array) -> Data:
    """From members × 2 to {member: {joint: value}}."""
    pairs = zip(frame.members, _clean(values), strict=True)
    return {member.name: dict(zip(member.joints, pair, strict=True)) for member, pair in pairs}


def _by_joint(frame: Frame, values: Array, keys: tuple[str, str, str]) -> Data:
    rows = zip(frame.joints, _clean(values[:, :2]), _clean(values[:, 2]), strict=True)
    return {joint.name: dict(zip(keys, (*pair, last), strict=True)) for joint, pair, last in rows}


def _extremes(peaks: tuple[Peak, Peak], key: str, scale: float) -> Data:
    return {
        name: {key: peak.value if abs(peak.value) > 1e-14 * scale else 0.0, "at": peak.at}
        for name, peak in zip(("max", "min"), peaks, strict=True)
    }


def _response(response: Response) -> Data:
    frame = response.frame
    names = [member.name for member in frame.members]
    reactions = _by_joint(frame, response.reactions, ("Fx", "Fy", "M"))
    # The table starts an overhang from its static moments, but these are with both ends fixed.
    fixed = np.where(frame.core[:, None], frame.by_member(response.fixed_end_moments), response.actions.fixed[:, 1:])
    bar_forces = {}
    for m, forces in response.bar_forces.items():
        truss = frame.members[m].section
        assert isinstance(truss, Truss)
        bar_forces[names[m]] = dict(zip((bar.name for bar in truss.bars), _clean(forces.totals), strict=True))
    return {
        "fixed_end_moments": by_end(frame, fixed),
        "end_moments": by_end(frame, frame.by_member(response.moments)),
        "end_shears": by_end(frame, response.end_shears),
        "axial_forces": by_end(frame, response.end_tensions),
        "end_rotations": by_end(frame, frame.by_member(response.rotations)),
        "reactions": {name: reactions[name] for name in frame.model.supports},
        "displacements": _by_joint(frame, response.displacements, ("dx", "dy", "rotation")),
        "extremes": {
            n: _extremes(p, "M", response.peak_moment) for n, p in zip(names, response.moment_peaks, strict=True)
        },
        "contraflexure": {name: response.contraflexure(m) for m, name in enumerate(names)},
        "deflections": {
            name: _extremes(peaks, "deflection", max(peaks[0].value, -peaks[1].value))
            for name, peaks in zip(names, response.deflection_peaks, strict=True)
            if peaks
        },
        "bar_forces": bar_forces,
    }


def _constants(frame: Frame) -> Data:
    constants: Data = {}
    for member, element in zip(frame.members, frame.elements, strict=True):
        constants[member.name] = {
            "K": {joint: float(element.stiffness[1 + s, 1 + s]) for s, joint in enumerate(member.joints)},
            "carry_over": {joint: element.carry_over(s) for s, joint in enumerate(member.joints)},
        }
        if isinstance(element, TrussElement):
            found = {redundant.axis: redundant.flexibility.value for redundant in element.redundants}
            sums = {key: found.get(axis, 0.0) for key, axis in (("C_x", "x"), ("C_y", "y"), ("C_theta", "θ"))}
            constants[member.name]["truss"] = sums | {"c": element.centre_y, "a": element.centre_x}
    return constants


def _tables(solution: Solution, case: str) -> list[Data]:
    working, loading = solution.working_for(case)
    assert isinstance(working, Distribution)
    frame, scheme = working.frame, working.scheme

    def data(stage: str, factor: float, table: Table) -> Data:
        rows = [
            ("df", scheme.factors),
            ("fem", table.fixed),
            *((r.kind, r.values) for r in table.rows),
            ("total", table.total),
        ]
        return {
            "stage": stage,
            "factor": factor + 0.0,
            "columns": [list(frame.columns[column][:2]) for column in scheme.shown],
            "rows": [{"kind": kind, "values": (values[scheme.shown] + 0.0).tolist()} for kind, values in rows],
            "joint_couples": {
                frame.node_name(node): float(table.couples[node]) for node in np.flatnonzero(table.couples).tolist()
            },
        }

    sways = (
        zip(working.factors[:, loading].tolist(), working.sway_tables, strict=True) if working.swaying[loading] else ()
    )
    return [
        data("no-sway", 1.0, working.tables[loading]),
        *(data(f"sway {i}", *sway) for i, sway in enumerate(sways, 1)),
    ]


def _checks(study: Study) -> Data:
    data: Data = {"passed": study.ok}
    for key, check in worst_checks(study.checks.values()).items():
        data[key] = {"error": check.error, "tolerance": check.tolerance, "passed": check.passed}
    if study.cut_short:
        data["distance_from_exact"] = study.distance(study.reported)
    if study.axial_effect:
        data["axial_strain_effect"] = max(study.axial_effect.values())
    return data
