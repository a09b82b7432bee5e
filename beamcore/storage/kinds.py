"""What storage knows of each kind of study."""

from dataclasses import dataclass

from beamcore.storage.importing.assembly import Importer
from beamcore.storage.importing.preview import IMPORTERS
from beamcore.storage.sources import CLASSIC
from beamcore.storage.tables import TABLES, InputTable


@dataclass(frozen=True)
class StorageKind:
    opening_example: str
    tables: tuple[InputTable, ...]
    importer: Importer


STORAGE = {kind: StorageKind(CLASSIC[kind], TABLES[kind], IMPORTERS[kind]) for kind in TABLES}
