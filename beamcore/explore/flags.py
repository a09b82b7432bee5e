"""A sweep's flags, for the layers above."""

from beamcore.mechanics.flags import Flag

__all__ = ["Flag"]
