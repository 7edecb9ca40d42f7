"""A model analysed: exactly, independently, and on request by hand."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from hardy.analysis.actions import Actions
from hardy.analysis.checks import BY_HAND, EXACT, Check, Tolerances, check_response, moment_scale
from hardy.analysis.frame import Frame
from hardy.analysis.independent import Reference, solve_directly
from hardy.analysis.kinematics import Kinematics
from hardy.analysis.solution import Solution
from hardy.analysis.stability import require_stable
from hardy.analysis.symmetry import Asymmetry, Mirror
from hardy.analysis.working import Unsolvable, within_the_digits
from hardy.model.model import Model, loadings_of
from hardy.model.options import Options
from hardy.model.structure import Beam
from hardy.working.numbers import largest, places_for
from hardy.working.pencil import FULL_PRECISION, Pencil

# Imported where they are used, so that a model with no envelope or influence line does not pay for them.
if TYPE_CHECKING:
    from hardy.analysis.envelope.extremes import Envelope
    from hardy.analysis.influence.study import Traced

# Past these a table is no longer something that a person would check.
HAND_MEMBERS, HAND_SWAYS = 30, 6
AXIAL_WARNING = 0.05
_FEWEST_FIGURES, _MOST_FIGURES = 4, 12


class Study:
    """`exact` holds each method's converged solution at full precision; the checks are made on those.

    `reported` is what the JSON and the API give: the first method's, as far as `decimals` and `cycles` take it.
    """

    def __init__(self, model: Model, options: Options) -> None:
        self.model, self.options = model, options
        self.frame = self._frame_for(FULL_PRECISION)
        self.kinematics = Kinematics(self.frame)
        require_stable(self.frame, self.kinematics)
        self.asymmetries: list[str] = []
        self._halves = self._find_symmetry() if options.symmetry else None
        self._by_hand: dict[str, Solution] = {}
        self._envelopes: dict[Solution, Envelope] = {}
        # The stiffness method is too like the independent solution to rely on that alone.
        methods = dict.fromkeys([*options.methods, *["distribution"] * ("stiffness" in options.methods)])
        self.exact = {method: self._solve(method, self.frame, converge=True) for method in methods}
        self.references = self._solve_independently(options.axial)
        self.checks = {method: self.check(solution, EXACT) for method, solution in self.exact.items()}

    @property
    def ok(self) -> bool:
        return all(check.passed for by_case in self.checks.values() for checks in by_case.values() for check in checks)

    @property
    def hand_sized(self) -> bool:
        return int(self.frame.core.sum()) <= HAND_MEMBERS and len(self.kinematics.props) <= HAND_SWAYS

    @property
    def cut_short(self) -> bool:
        """Whether the user has fixed the digits or the cycles, so that a distance from exact is no failure."""
        return self.options.decimals is not None or self.options.cycles is not None

    @property
    def converged(self) -> Solution:
        """The first method's exact solution."""
        return self.exact[self.options.methods[0]]

    @cached_property
    def reported(self) -> Solution:
        return self.recorded(self.options.methods[0]) if self.cut_short else self.converged

    def recorded(self, method: str) -> Solution:
        """The reported precision, with every row of the tables kept."""
        if self.options.decimals is not None:
            return self.by_hand(method)
        return self._solve(method, self.frame, record=True)

    def by_hand(self, method: str) -> Solution:
        """Worked in the digits that it prints: the fewest with which every check passes."""
        if method not in self._by_hand:
            self._by_hand[method] = self._work_by_hand(method)
        return self._by_hand[method]

    def check(self, solution: Solution, tolerances: Tolerances) -> dict[str, list[Check]]:
        """By loading. The checks of patterns and influence lines belong to none, and are under the empty name."""
        checks = {name: check_response(r, self.references[name], tolerances) for name, r in solution.responses.items()}
        if self.model.patterned and self.envelope(solution).sums.patterned:
            from hardy.analysis.envelope.checks import check_envelope

            checks[""] = check_envelope(self.envelope(solution), self._part_references, tolerances)
        if self.influences:
            from hardy.analysis.influence.study import check_lines

            checks[""] = [*checks.get("", ()), check_lines(self.influences)]
        return checks

    def envelope(self, solution: Solution) -> Envelope:
        from hardy.analysis.envelope.extremes import Envelope

        if solution not in self._envelopes:
            with within_the_digits(self.model):
                self._envelopes[solution] = Envelope(solution)
        return self._envelopes[solution]

    @cached_property
    def influences(self) -> list[Traced]:
        """Always at full precision."""
        if not self.model.influences:
            return []
        from hardy.analysis.influence.study import trace

        with within_the_digits(self.model):
            return trace(self.converged, self.model.influences)

    @cached_property
    def _part_references(self) -> list[Reference]:
        from hardy.analysis.envelope.checks import part_references

        return part_references(self.envelope(self.converged), self.references)

    def distance(self, solution: Solution) -> float:
        """Of a solution's end moments from the independent ones, as a share of the peak."""
        checks = self.check(solution, BY_HAND).values()
        return max(check.error for by_case in checks for check in by_case if check.key == "end_moments")

    @cached_property
    def moment_scales(self) -> dict[str, float]:
        responses = self.converged.responses
        return {name: moment_scale(response, self.references[name]) for name, response in responses.items()}

    @cached_property
    def axial_effect(self) -> dict[str, float] | None:
        """How far end moments change when members may stretch, as a share of the peak moment."""
        if all(m.keeps_length(True) == m.keeps_length(self.options.axial) for m in self.model.members.values()):
            return None
        responses, effects = self.converged.responses, {}
        for name, stretched in self._solve_independently(axial=True).items():
            change = largest(stretched.moments - self.references[name].moments)
            peak = max(responses[name].peak_moment, self.moment_scales[name], largest(stretched.moments))
            effects[name] = change / peak if peak else 0.0
        return effects

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        warnings = [*self.model.warnings, *self.asymmetries]
        if self.model.patterned and len(self.model.cases) > 1 and not self.model.combinations:
            warnings.append("The envelope takes each case by itself. To add the cases together, give [combinations].")
        for m in self.kinematics.shallow[:3]:
            warnings.append(
                f"Member {self.frame.members[m].name} is within 3° of being in line with the members or supports that "
                "hold its ends, and is taken to act with them as a very flat arch. If they should be in line, give "
                "exact coordinates; if not, give each member an area A and set axial = true."
            )
        effect = max((self.axial_effect or {}).values(), default=0.0)
        if effect > AXIAL_WARNING:
            warnings.append(
                f"Neglecting axial strain changes an end moment by {100 * effect:.0f} % of the peak moment. "
                "Set axial = true to include it."
            )
        rigid = [member for member in self.frame.members if self.options.axial and member.keeps_length(True)]
        if len(rigid) == len(self.frame.members):
            warnings.append("axial = true changes nothing, because no member has an axial stiffness. Give E and A.")
        elif lacking := [member.name for member in rigid if isinstance(member.section, Beam) and member.section.area]:
            warnings.append(f"Member {lacking[0]} keeps its length, because it has A and EI but no E. Give E as well.")
        if not self.model.relative and self._largest_movement() > self.frame.lengths.max():
            warnings.append("The deflection is larger than the longest span. Check the units of E, I and the loads.")
        return tuple(warnings)

    def _largest_movement(self) -> float:
        sizes = []
        for response in self.converged.cases.values():
            sizes.append(largest(response.displacements[:, :2]))
            for m in response.actions.member_loads:
                sizes += [abs(peak.value) for peak in response.deflection_peaks[m] or ()]
                if m in response.bar_forces:
                    sizes.append(largest(response.truss_movements(m)))
        return max(sizes)

    def _solve(self, method: str, frame: Frame, converge: bool = False, record: bool = False) -> Solution:
        options = replace(self.options, cycles=None) if converge else self.options
        with within_the_digits(self.model):
            return Solution(frame, self.kinematics, method, options, self._halves, record)

    def _solve_independently(self, axial: bool) -> dict[str, Reference]:
        factors = loadings_of(self.model)
        loadings = [self.model.loads_in(by_case) for by_case in factors.values()]
        with within_the_digits(self.model):
            return dict(zip(factors, solve_directly(self.model, axial, loadings), strict=True))

    def _find_symmetry(self) -> tuple[Mirror, dict[str, int]] | None:
        try:
            mirror = Mirror(self.frame, self.kinematics)
        except Asymmetry as fault:
            self.asymmetries.append(f"The structure is not symmetric: {fault}. The whole of it is worked.")
            return None
        parities = {}
        for case in self.model.cases:
            try:
                parities[case] = mirror.parity_of(Actions(self.frame, self.model.loads_in({case: 1.0})))
            except Asymmetry as fault:
                where = f" in case {case}" if len(self.model.cases) > 1 else ""
                self.asymmetries.append(f"Symmetry is not used{where}, because {fault}. The whole structure is worked.")
        return mirror, parities

    def _frame_for(self, pencil: Pencil) -> Frame:
        with within_the_digits(self.model):
            return Frame(self.model, self.options.axial, pencil)

    def _work_by_hand(self, method: str) -> Solution:
        peaks = [self.moment_scales[case] for case in self.model.cases if self.moment_scales[case]] or [100.0]
        # A case that is all but unloaded beside the others does not set the digits for them.
        peak = min(peak for peak in peaks if peak >= 1e-6 * max(peaks))
        fixed = self.options.decimals
        least = _FEWEST_FIGURES if fixed is None else max(fixed - places_for(max(peaks), 0), _FEWEST_FIGURES)
        # Reactions then come from stretch times stiffness, and with four figures would visibly miss the loads.
        least += self.options.axial and fixed is None
        for figures in range(min(least, _MOST_FIGURES), _MOST_FIGURES + 1):
            try:
                frame = self._frame_for(
                    Pencil(places_for(peak, figures) if fixed is None else fixed, figures - 1, figures)
                )
                solution = self._solve(method, frame, converge=fixed is None, record=True)
            except Unsolvable:
                if figures == _MOST_FIGURES:
                    raise
                continue
            if fixed is not None:
                return solution
            if all(check.passed for checks in self.check(solution, BY_HAND).values() for check in checks):
                break
        return self._solve(method, frame, record=True) if self.options.cycles else solution
