import sys

import pytest

from beamcore import cli


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Gives the exit status or message, and what was printed."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments):
        monkeypatch.setattr(sys, "argv", ["beamcore", *arguments])
        with pytest.raises(SystemExit) as ended:
            cli.main()
        return ended.value.code, capsys.readouterr().out

    return invoke
