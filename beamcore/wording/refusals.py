"""Why a study has no answer."""

from beamcore.common.errors import StudyError
from beamcore.mechanics.refusals import RefusalError
from beamcore.study.document import Study
from beamcore.wording.kinds import WORDING


def worded(error: StudyError, study: Study) -> StudyError:
    """A refusal by the mechanics, with its sentence. Any other error has one already."""
    if isinstance(error, RefusalError):
        return WORDING[study.kind].refusal(error, study.units)
    return error
