"""Prints docs/study.schema.json."""

import json

from beamcore.storage.files import study_schema

if __name__ == "__main__":
    print(json.dumps(study_schema(), indent=1))
