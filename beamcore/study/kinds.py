"""Every kind of study. Its class is its record: its fields, and its answers to `StudyBase`."""

from beamcore.study.beam_study import BeamStudy
from beamcore.study.column_study import ColumnStudy
from beamcore.study.document import Study
from beamcore.study.modes_study import ModesStudy
from beamcore.study.truss_study import TrussStudy

KINDS: dict[str, type[Study]] = {
    "beam": BeamStudy,
    "truss": TrussStudy,
    "column": ColumnStudy,
    "modes": ModesStudy,
}
