"""Any study's sketch, drawn without solving it."""

from beamcore.study.batch import Batch
from beamcore.study.document import MemberStudy, Study, TrussStudy
from beamcore.study.truss_batch import TrussBatch
from beamcore.views.charts.member_sketch import member_sketch
from beamcore.views.charts.truss_sketch import TrussSketch


def sketch_of(study: Study, width: int = 900) -> str:
    if isinstance(study, MemberStudy):
        return member_sketch(study, width)
    assert isinstance(study, TrussStudy)
    return TrussSketch(TrussBatch(Batch(study)), "Sketch of the truss", width).as_built()
