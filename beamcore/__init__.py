"""Parametric studies in structural mechanics: the answer, and how wrong each method is.

The names here are the whole public surface. Submodules may change without notice.
"""

from beamcore.common.errors import StudyError
from beamcore.explore.convergence import converge
from beamcore.explore.seek import seek
from beamcore.explore.solve import solve
from beamcore.explore.spread import spread
from beamcore.explore.sweep import sweep
from beamcore.storage.links import link
from beamcore.storage.sources import example, examples, load

__version__ = "0.1.0"
__all__ = [
    "StudyError",
    "converge",
    "example",
    "examples",
    "link",
    "load",
    "seek",
    "solve",
    "spread",
    "sweep",
]
