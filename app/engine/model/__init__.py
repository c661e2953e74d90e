"""The frozen description of a project. Every value is in N, mm, MPa or degrees."""

from app.engine.model.envelope import EnvelopePoint, ForcesSource, LoadCase, Support
from app.engine.model.judgement import Departure, Fire
from app.engine.model.limits import DesignLimits
from app.engine.model.loads import Beam, Combination, LineLoad, PointLoad, SectionForces
from app.engine.model.member import Member, Options, Override, Specimen
from app.engine.model.project import Project, TitleBlock, UnitCost
from app.engine.model.section import Bars, Concrete, Section, Stirrups
from app.engine.model.strengthening import Material, Obstruction, Strengthening
from app.engine.model.validation import InputError, Problem, problems

__all__ = [
    "Bars",
    "Beam",
    "Combination",
    "Concrete",
    "Departure",
    "DesignLimits",
    "EnvelopePoint",
    "Fire",
    "ForcesSource",
    "InputError",
    "LineLoad",
    "LoadCase",
    "Material",
    "Member",
    "Obstruction",
    "Options",
    "Override",
    "PointLoad",
    "Problem",
    "Project",
    "Section",
    "SectionForces",
    "Specimen",
    "Stirrups",
    "Strengthening",
    "Support",
    "TitleBlock",
    "UnitCost",
    "problems",
]
