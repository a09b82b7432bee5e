"""Parametric studies in structural mechanics: the answer, and how wrong each method is.

The names here are the whole public surface. Submodules may change without notice.
"""

from beamcore.analyses import solve
from beamcore.exchange.links import link
from beamcore.exchange.sources import example, examples, load
from beamcore.explore.convergence import converge
from beamcore.explore.sweep import sweep
from beamcore.model.errors import StudyError

__version__ = "0.1.0"
__all__ = ["StudyError", "converge", "example", "examples", "link", "load", "solve", "sweep"]
