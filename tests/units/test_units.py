import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import beamcore
from beamcore import units
from beamcore.units import quantity
from tests.studies import solved

PINT = pint.UnitRegistry()
DIMENSIONS = [each for each in vars(units).values() if isinstance(each, units.Dimension)]


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("400 mm2", units.AREA, 4e-4),
        ("400 mm²", units.AREA, 4e-4),
        ("400mm^2", units.AREA, 4e-4),
        ("400 MM2", units.AREA, 4e-4),
        ("2.1e6 kgf/cm^2", units.MODULUS, 205_939_650_000),
        ("12 ft", units.LENGTH, 3.6576),
        ("110 °C", units.TEMPERATURE, 110),
        ("90 degF", units.TEMPERATURE, 50),
        ("12e-6 /°C", units.EXPANSION, 12e-6),
        ("−3 kNm", units.MOMENT, -3000),
        ("3 kN-m", units.MOMENT, 3000),
        ("3 kN m", units.ROTARY_STIFFNESS, 3000),
        ("1 kip*ft", units.MOMENT, 1355.8179483314),
        ("7.85 t/m3", units.DENSITY, 7850),
        ("5 mPa", units.STRESS, 0.005),
        ("5 mpa", units.STRESS, 5e6),
        ("1 Hz", units.OMEGA, 6.2831853071796),
        ("180 °", units.SLOPE, 3.1415926535898),
        ("50 %", units.RATIO, 0.5),
    ],
)
def test_typed_quantities(text, dimension, value):
    assert quantity.parse(text, dimension) == value


@pytest.mark.parametrize(
    "text",
    [
        "",
        "m",
        "2+2",
        "2*3 m",
        "9**9**9",
        "1 m^99999",
        "1 (m)",
        "__import__('os')",
        "1,500 m",
        "1 kg",
        "3 blargs",
        "1 " + "m/m*" * 30 + "m",
        "1 m 2",
    ],
)
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match=r"not a|comma|too long"):
        quantity.parse(text, units.LENGTH)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(
    st.text("kNmPagfctdeCFKsinlbHzr°²³^*/-·12 %µ'\"().,x0", max_size=9), st.sampled_from(DIMENSIONS)
)
def test_unit_text_gives_a_size_or_a_plain_refusal(text, dimension):
    try:
        assert quantity.parse(f"1 {text}", dimension) > 0
    except ValueError as error:
        assert type(error) is ValueError


@pytest.mark.parametrize("dimension", DIMENSIONS, ids=lambda each: each.name)
def test_display_units_agree_with_pint(dimension):
    def in_pint(label):
        return PINT(label.replace("°", "delta_deg"))

    for unit in dimension.units if dimension.si else ():
        size = in_pint(unit.label).to(in_pint(dimension.si)).magnitude
        assert unit.size == pytest.approx(size, rel=1e-13)
        # The space keeps the label from being recognised whole.
        assert quantity.unit_size(f"{unit.label} ", dimension) == pytest.approx(size, rel=1e-13)
    assert len(dimension.units) == len(units.SYSTEMS)


def test_switching_units_changes_no_result():
    study = beamcore.example("haunched-beam")
    assert solved(study.with_values({"units": "kip-in"})) == solved(study)


def test_small_results_keep_their_digits():
    assert units.SMALL_LENGTH.text(1.23456e-12, "kN-m") == "1.235e-9 mm"
    assert units.significant(123456.7) == "123457"
