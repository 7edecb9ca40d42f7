"""The order of a calculation sheet."""

from __future__ import annotations

from pathlib import PurePath

from hardy.analysis.distribution import Distribution
from hardy.analysis.slope_deflection import SlopeDeflection
from hardy.analysis.solution import Solution
from hardy.analysis.stiffness import Stiffness
from hardy.analysis.study import Study
from hardy.analysis.symmetry import PARITY_NAMES
from hardy.document.blocks import Document
from hardy.errors import InputError, Problem, nearest_word
from hardy.model.model import Model
from hardy.model.source import Source
from hardy.sheets.basis import write_basis, write_model_file
from hardy.sheets.checks import write_checks
from hardy.sheets.combinations import write_combinations
from hardy.sheets.envelope.section import write_envelope
from hardy.sheets.influence import stand_trains, write_influences
from hardy.sheets.members.constants import write_constants
from hardy.sheets.members.fixed_end import write_fixed_end_moments
from hardy.sheets.methods.distribution import write_distribution, write_factors
from hardy.sheets.methods.slope_deflection import write_slope_deflection
from hardy.sheets.methods.stiffness import write_stiffness
from hardy.sheets.methods.sway import write_sway
from hardy.sheets.results import write_results
from hardy.sheets.summary import write_summary
from hardy.sheets.writer import Writer
from hardy.version import __version__

DETAILS = ("full", "summary")


def subject_of(model: Model) -> str:
    return model.title or PurePath(model.source.name).stem or "Structural analysis"


def stamp_of(source: Source) -> str:
    digest = f"SHA-256 {source.digest[:16]}…" if source.digest else ""
    return " · ".join(filter(None, (f"hardy {__version__}", PurePath(source.name).name, digest)))


def printed_solutions(study: Study, detail: str | None) -> list[Solution]:
    """The solution of each method whose numbers a sheet prints: by hand, unless only a large summary is wanted."""
    by_hand = detail == "full" or study.hand_sized or study.cut_short
    return [study.by_hand(method) if by_hand else study.exact[method] for method in study.options.methods]


def calculation_sheet(study: Study, detail: str | None = None) -> Document:
    """`detail` of None shows all the working of a structure that is small enough to check by hand."""
    if detail not in (None, *DETAILS):
        raise InputError(Problem(f'There is no detail "{detail}".', nearest_word(str(detail), DETAILS)))
    model, shown = study.model, detail or ("full" if study.hand_sized else "summary")
    w, solutions = Writer(study), printed_solutions(study, detail)
    write_summary(w, subject_of(model), solutions)
    write_basis(w, solutions, shown, chosen=detail is not None)
    # A structure with only a moving load is worked for its trains, once the influence lines have placed them.
    standing = bool(model.loads) or not model.influences
    if standing and shown == "full":
        _write_working(w, solutions)
    if standing:
        write_results(w, solutions[0], working=shown == "full")
        write_envelope(w, solutions[0], working=shown == "full")
    write_influences(w)
    if not standing and shown == "full" and study.ok and (trains := stand_trains(w)):
        w.study, w.model, solutions = trains, trains.model, printed_solutions(trains, detail)
        _write_working(w, solutions)
        write_results(w, solutions[0], working=True)
    if w.model.loads or standing or not study.ok:
        write_checks(w, solutions)
    write_model_file(w)
    return Document(subject_of(model), tuple(w.blocks), model.project, stamp_of(model.source))


def _write_working(w: Writer, solutions: list[Solution]) -> None:
    first = solutions[0]
    write_constants(w, first.frame)
    for solution in solutions:
        several = len(solution.groups) > 1
        suffixes = [f": {PARITY_NAMES.get(g.working.scheme.parity, 'other')} cases" * several for g in solution.groups]
        for group, suffix in zip(solution.groups, suffixes, strict=True):
            if isinstance(group.working, Distribution):
                write_factors(w, group.working.scheme, suffix)
        if solution is first:
            write_fixed_end_moments(w, first)
        for group, suffix in zip(solution.groups, suffixes, strict=True):
            if isinstance(group.working, Distribution):
                write_distribution(w, group.working, group.cases, suffix)
                write_sway(w, group.working, group.cases, suffix)
            elif isinstance(group.working, SlopeDeflection):
                write_slope_deflection(w, group.working, group.cases, suffix)
            elif isinstance(group.working, Stiffness):
                write_stiffness(w, group.working, group.cases, suffix)
    write_combinations(w, first)
