"""The modes page under axial load, and with no mass in the member."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.views.flatten import flattened
from beamcore.views.frames import frame_from
from beamcore.views.kinds import VIEWS
from beamcore.views.modes.axial import critical_load
from beamcore.views.sliders import Sliding
from beamcore.views.tabs import panes_of
from tests.panes import tab_blocks
from tests.studies import close, ends

SECTION = {"shape": "rectangle", "b": 0.1, "h": 0.2}
STRUT = beamcore.load(
    {
        "kind": "modes",
        "member": {"E": 2e11, "density": 7850, "segments": [{"length": 4, "section": SECTION}]},
        "supports": ends("pin", "roller", 4),
        "modes": 2,
        "elements": 2,
    }
)
EULER = np.pi**2 * 2e11 * 0.1 * 0.2**3 / 12 / 4**2
TAPERED = STRUT.with_values({"supports": ends("fixed", "free"), "taper": 0.3})


def solved(study):
    return VIEWS["modes"].solved(study, analyse(study))


def test_the_chart_falls_to_zero_at_each_critical_load():
    figure, _ = flattened(tab_blocks(solved(STRUT.with_values({"axial": EULER / 2})), "Axial"))
    x, hertz, is_sheared = (figure.data[name] for name in ("x", "value", "run"))
    unloaded = np.pi / 2 * np.sqrt(2e11 * 0.2**2 / 12 / 7850) / 4**2
    close(hertz[is_sheared == 0] ** 2, unloaded**2 * (1 - x[is_sheared == 0] / EULER))
    shear_rigidity = 13 / 15.3 * 2e11 / 2.6 * 0.1 * 0.2
    close(x[hertz == 0], [EULER, EULER / (1 + EULER / shear_rigidity)])


@pytest.mark.parametrize(
    "study",
    [
        TAPERED.with_values({"axial": 0.999 * critical_load(TAPERED)}),
        TAPERED.with_values({"member.density": 0, "masses": [{"x": 4, "mass": 50}], "axial": -1e4}),
        STRUT.with_values({"member.density": 0, "masses": [{"x": 2, "mass": 50}], "view.mode": 2}),
        STRUT.with_values({"supports": []}),
    ],
)
def test_every_pane_is_drawn(study):
    page = solved(study)
    assert "nan" not in str(frame_from(page).summary_items()).lower()
    for name in panes_of("modes").keys() - {"Sweep", "Sections", "Edit", "Check", "Working"}:
        assert list(tab_blocks(page, name)), name


def test_the_slider_comes_with_the_load_and_stops_short_of_buckling():
    assert "axial" not in Sliding(STRUT, STRUT).usual_paths
    loaded = STRUT.with_values({"axial": 1e6})
    slider = Sliding(loaded, loaded).sliders()[0]
    assert slider.input.path == "axial"
    assert slider.stops[0] < 0 < 0.95 * EULER < slider.stops[-1] < EULER
