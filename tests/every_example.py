"""Solve and export every example, with no test tools: `python -m tests.every_example`.

CI runs it on the lowest versions that pyproject.toml allows.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import beamcore
from beamcore.storage.kinds import STORAGE


def main():
    for name in beamcore.examples():
        study = beamcore.example(name)
        assert beamcore.solve(study).to_dict(), name
        assert beamcore.load(beamcore.link(study)) == study, name
    with tempfile.TemporaryDirectory() as folder:
        for name in (each.opening_example for each in STORAGE.values()):
            study = beamcore.example(name)
            for ending in ("html", "xlsx"):
                out = Path(folder, f"{name}.{ending}")
                command = [sys.executable, "-m", "beamcore", "run", beamcore.link(study)]
                subprocess.run([*command, "--out", out], check=True, stdout=subprocess.DEVNULL)
            assert beamcore.load(out) == study, name
    print(f"All {len(beamcore.examples())} examples solve.")


if __name__ == "__main__":
    main()
