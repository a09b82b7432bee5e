"""What storage knows of each kind of study."""

from dataclasses import dataclass
from typing import Any

from beamcore.storage.importing.assembly import Importer
from beamcore.storage.importing.member import BEAM_IMPORTER, COLUMN_IMPORTER, MODES_IMPORTER
from beamcore.storage.importing.truss import TRUSS_IMPORTER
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


STORAGE = {
    "beam": StorageKind("triangular-load", BEAM_TABLES, BEAM_IMPORTER),
    "truss": StorageKind("braced-panel", TRUSS_TABLES, TRUSS_IMPORTER),
    "column": StorageKind("loaded-column", COLUMN_TABLES, COLUMN_IMPORTER),
    "modes": StorageKind("tapered-cantilever", MODES_TABLES, MODES_IMPORTER),
}
