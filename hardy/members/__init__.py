"""Member constants and fixed-end actions. Nothing downstream asks what kind a member is."""

from __future__ import annotations

from hardy.members.base import Element
from hardy.members.given import GivenElement
from hardy.members.prismatic import PrismaticElement
from hardy.members.truss import TrussElement
from hardy.members.variable import VariableElement
from hardy.model.model import Model
from hardy.model.structure import Constants, Member, Truss
from hardy.working.pencil import Pencil


def element_for(member: Member, model: Model, axial: bool, pencil: Pencil) -> Element:
    section = member.section
    if isinstance(section, Truss):
        return TrussElement(member, section, model, axial, pencil)
    if isinstance(section, Constants):
        return GivenElement(member, section, model, axial, pencil)
    if section.uniform and section.shear_rigidity is None:
        return PrismaticElement(member, section, model, axial, pencil)
    return VariableElement(member, section, model, axial, pencil)
