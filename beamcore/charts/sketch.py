"""Any study's sketch, drawn without solving it."""

from beamcore.charts.member_sketch import member_sketch
from beamcore.charts.truss_sketch import TrussSketch
from beamcore.model.cases import Cases
from beamcore.model.study import MemberStudy, Study, TrussStudy
from beamcore.model.truss_cases import TrussCases


def sketch_of(study: Study, width: int = 900) -> str:
    if isinstance(study, MemberStudy):
        return member_sketch(study, width)
    assert isinstance(study, TrussStudy)
    return TrussSketch(TrussCases(Cases(study)), "Sketch of the truss", width).as_built()
