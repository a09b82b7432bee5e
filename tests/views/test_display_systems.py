"""A working gives the hand calculation's numbers in each system's own force and length."""

import pytest

import beamcore
from beamcore import units
from beamcore.explore.solve import analyse
from beamcore.views.beam.working.steps import beam_working
from beamcore.views.blocks import Math


@pytest.mark.parametrize(
    ("system", "force", "length"), [("kip-ft", "kip", "ft"), ("tf-m", "tf", "m")]
)
def test_a_uniform_load_is_worked_in_the_systems_units(system, force, length):
    study = beamcore.example("uniform-load").with_values({"span": f"20 {length}"})
    load = f"3 {force}/{length}"
    study = study.with_values({"loads.0.value": load, "loads.0.value_end": load})
    midspan = study.stations.index(study.span / 2)
    steps = beam_working(analyse(study), system, midspan)
    tex = " ".join(block.tex for step in steps for block in step.write() if isinstance(block, Math))
    assert rf"R_{{1}} = 30\ \text{{{force}}}" in tex
    # 5qL⁴/384
    assert rf"EI\,y(10) = 6250\ \text{{{force}}}\cdot\text{{{length}}}^3" in tex


def test_sections_and_deflections_have_smaller_units_than_spans():
    dimensions = units.LENGTH, units.SMALL_LENGTH, units.INERTIA, units.LINE_FORCE, units.MODULUS
    assert [each.unit("kip-ft").label for each in dimensions] == [
        "ft",
        "in",
        "in⁴",
        "kip/ft",
        "ksi",
    ]
    assert [each.unit("tf-m").label for each in dimensions] == ["m", "cm", "cm⁴", "tf/m", "kgf/cm²"]
