"""Charts are drawn in another process, so that they never hold this one's GIL."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from beamcore.export.worker import Worker

UNGUARDED_SCRIPT = """
import os, sys
sys.path.insert(0, sys.argv[1])
import numpy as np
from beamcore.export.images import to_png
from beamcore.views.blocks import Figure

print("started")
spec = {"mark": "point", "encoding": {"x": {"field": "x", "type": "quantitative"}}}
print(to_png(Figure("points", title="Points", spec=spec, data={"x": np.arange(3.0)}))[1:4].decode())
print("vl_convert" in sys.modules, flush=True)
os._exit(0)
"""


def draw(worker, words):
    spec = {"data": {"values": [{}]}, "mark": {"type": "text", "text": words}}
    return worker.call("vegalite_to_svg", spec, allowed_base_urls=[])


@pytest.fixture(scope="module")
def worker():
    started = Worker()
    yield started
    started.stop()


def test_the_caller_draws_nothing_runs_once_and_leaves_no_worker(tmp_path):
    script = tmp_path / "main.py"
    script.write_text(UNGUARDED_SCRIPT)
    # The worker shares the script's stderr, so this returns only when both have ended.
    run = subprocess.run(
        [sys.executable, script, Path(__file__).parents[2]],
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert run.stderr == ""
    assert run.stdout.split() == ["started", "PNG", "False"]


def test_each_thread_gets_its_own_chart(worker):
    labels = [f"chart {number}" for number in range(8)]
    with ThreadPoolExecutor(4) as threads:
        charts = list(threads.map(lambda label: draw(worker, label), labels))
    assert all(f">{label}<" in chart for label, chart in zip(labels, charts, strict=True))


def test_a_dead_worker_is_replaced(worker):
    draw(worker, "before")
    first = worker.process
    first.kill()
    first.wait()
    assert ">after<" in draw(worker, "after")
    assert worker.process is not first


def test_a_fault_in_a_chart_reaches_the_caller_and_spares_the_worker(worker):
    draw(worker, "before")
    first = worker.process
    with pytest.raises(TypeError):
        worker.call("svg_to_png", None)
    assert ">after<" in draw(worker, "after")
    assert worker.process is first
