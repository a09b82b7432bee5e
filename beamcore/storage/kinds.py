"""What storage knows of each kind of study."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from beamcore.storage.importing.assembly import Importer
from beamcore.storage.importing.member import BEAM_IMPORTER, COLUMN_IMPORTER, MODES_IMPORTER
from beamcore.storage.importing.truss import TRUSS_IMPORTER
from beamcore.storage.starters import (
    BEAM_STARTERS,
    COLUMN_STARTERS,
    MODES_STARTERS,
    TRUSS_STARTERS,
    Starter,
)
from beamcore.storage.tables import (
    BEAM_TABLES,
    COLUMN_TABLES,
    MODES_TABLES,
    TRUSS_TABLES,
    InputTable,
)


@dataclass(frozen=True)
class StorageKind:
    opening_example: str
    tables: tuple[InputTable, ...]
    importer: Importer[Any]
    starters: Mapping[str, Starter]  # by label
    settings: frozenset[str]  # the fields that say how it is solved or read, not what it is
    unseen: tuple[str, ...]  # positions that an example chose, and that no sketch shows


STORAGE = {
    "beam": StorageKind(
        "triangular-load",
        BEAM_TABLES,
        BEAM_IMPORTER,
        BEAM_STARTERS,
        settings=frozenset({"step", "scheme", "meet", "stations", "cycles", "combination"}),
        unseen=("meet",),
    ),
    "truss": StorageKind(
        "braced-panel",
        TRUSS_TABLES,
        TRUSS_IMPORTER,
        TRUSS_STARTERS,
        settings=frozenset({"probe", "combination"}),
        unseen=(),
    ),
    "column": StorageKind(
        "loaded-column",
        COLUMN_TABLES,
        COLUMN_IMPORTER,
        COLUMN_STARTERS,
        settings=frozenset({"divisions", "combination"}),
        unseen=(),
    ),
    "modes": StorageKind(
        "tapered-cantilever",
        MODES_TABLES,
        MODES_IMPORTER,
        MODES_STARTERS,
        settings=frozenset({"elements", "modes"}),
        unseen=(),
    ),
}
