"""Numbers and units as people write them."""

import math
from decimal import Decimal

import pytest

from beamcore import units
from beamcore.units import quantity

G, LB, IN, FT = 9.80665, 0.45359237, 0.0254, 0.3048
LBF, KIP, DEG = LB * G, 1000 * LB * G, math.pi / 180

SIZES = [
    (units.LENGTH, 1, "m|M|meter|Meters|metre|m'|mtr|m."),
    (units.LENGTH, 1e-3, "mm|MM|Mm|millimetres|milimeter|m.m."),
    (units.LENGTH, IN, "in|in.|IN|inch|Inches|\"|″|''"),
    (units.LENGTH, FT, "ft|ft.|feet|'|′|’"),
    (units.LENGTH, 1e-9, "nm|nanometre"),
    (units.AREA, 1, "m2|m^2|m**2|m 2|sqm|square metres|meter persegi"),
    (units.AREA, IN**2, "sq in|sq. in.|in.2|in.²|square inches"),
    (units.INERTIA, 1e-6, "10^6 mm4|×10⁶ mm⁴"),
    (units.FORCE, 1e3, "kN|KN|Kn|kn|k N|kilonewtons|KILONEWTON"),
    (units.FORCE, 1e6, "MN|meganewton"),
    (units.FORCE, KIP, "k|K|kip|kips|KIPS|klbf"),
    (units.FORCE, G, "kg|Kg|kgf|kilogram-force"),
    (units.FORCE, 1000 * G, "t|T|tf|tonf|tonne|MT|metric tons"),
    (units.FORCE, LBF, "lb|lbs|lbs.|lbf|pounds|#"),
    (units.FORCE, 2000 * LBF, "short ton|US tons"),
    (units.MOMENT, 1e3, "kNm|kn-m|KNM|kN.m|kN m|m-kN"),
    (units.MOMENT, 1, "Nm|nm|N*m"),
    (units.MOMENT, 1e6, "MNm"),
    (units.MOMENT, KIP * FT, "ft-kips|k-ft|kft|kip.ft|ft.-kips|k'"),
    (units.MOMENT, LBF * IN, "in-lb|lb-in|in.-lbs.|inlb"),
    (units.MOMENT, LBF * FT, "lb-ft|ft-lb|foot-pounds"),
    (units.MOMENT, 1000 * G, "tm|t.m|tf-m|tonf·m"),
    (units.RIGIDITY, 1e3, "kNm2|kN-m^2|kN·m²·rad"),
    (units.LINE_FORCE, 1000 * G, "t/m|t/m'|T/m’|t/m1|tonnes per metre"),
    (units.LINE_FORCE, KIP / FT, "k/ft|klf|KLF|kips per foot"),
    (units.LINE_FORCE, LBF / FT, "plf|lbs/ft|#/ft"),
    (units.STRESS, 1e6, "Mpa|MPA|N/mm2|N mm-2|N/sq mm|megapascals"),
    (units.STRESS, 1e3, "KPA|kN/m2|kN/(m·m)"),
    (units.STRESS, 1e4 * G, "kg/cm2|KG/CM2|ksc"),
    (units.STRESS, LBF / FT**2, "psf|lb/sq ft"),
    (units.STRESS, KIP / FT**2, "ksf"),
    (units.STRESS, LBF / IN**2, "psi|p.s.i."),
    (units.MASS, 1000, "t|mt|MT|Mt|tonne|Mg"),
    (units.MASS, LBF / FT, "slug|lb·s²/ft"),
    (units.DENSITY, 1000, "gr/cm3|g/cc|t/m3|kg/L"),
    (units.DENSITY, LB / FT**3, "pcf|lb/cu ft"),
    (units.DENSITY, LB / IN**3, "pci"),
    (units.TEMPERATURE, 1, "deg C|degC|deg. C|° C|ºC|℃|oC|C°|degrees Celsius|derajat C|°K|k"),
    (units.TEMPERATURE, 5 / 9, "degrees F|deg F|F|Fahrenheit|℉|°R"),
    (units.EXPANSION, 1, "per deg C|/deg C|1/°C|°C⁻¹|K^-1|m/m/°C"),
    (units.EXPANSION, 1.8, "per °F|in/in/deg F|in./(in.·°F)"),
    (units.EXPANSION, 1e-6, "ppm/K|µm/(m·K)|10^-6/°C"),
    (units.ROTARY_STIFFNESS, 1e3 / DEG, "kN·m/deg|kNm/°|kN-m per degree"),
    (units.ROTARY_STIFFNESS, 1e3, "kNm|kNm/rad"),
    (units.DEGREES, 1, "°|degrees|derajat|DEG"),
    (units.DEGREES, 1 / DEG, "rad"),
    (units.SLOPE, 1e-3, "mrad|milliradians|mm/m"),
    (units.PER_LENGTH, DEG, "deg/m"),
    (units.FREQUENCY, 1, "hz|hertz|cps|cycles/s|1/s"),
    (units.FREQUENCY, 1 / 60, "rpm|RPM|rev/min"),
    (units.FREQUENCY, 1 / math.tau, "rad/s"),
    (units.OMEGA, math.tau, "Hz|hertz|Hertz|cps"),
    (units.OMEGA, 1000 * math.tau, "kHz|KHZ|kilohertz"),
    (units.OMEGA, math.tau / 60, "rpm"),
    (units.OMEGA, 1, "1/s|rad/sec"),
]


@pytest.mark.parametrize(("dimension", "size", "spellings"), SIZES)
def test_each_spelling_has_its_everyday_size(dimension, size, spellings):
    for unit in spellings.split("|"):
        assert quantity.unit_size(unit, dimension) == pytest.approx(size, rel=1e-13), unit
        assert quantity.parse(f"3 {unit}", dimension) == pytest.approx(3 * size, rel=1e-13), unit


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("2,1 x 10^5 MPa", "2.1e5", "MPa"),
        ("2.10×10⁵", "2.10e5", ""),
        ("12*10^(-6)/K", "12e-6", "/K"),
        ("1.2 × 10⁻⁵ /K", "1.2e-5", "/K"),
        ("-10^3 N", "-1e3", "N"),
        ("1,50", "1.50", ""),
        ("0,125 m", "0.125", "m"),
        ("1234,567", "1234.567", ""),
        ("12'-6\"", "150", "in"),
        ("12′ 6.50″", "150.50", "in"),
        ("12 ft 6 in", "150", "in"),
        ("12'6", "150", "in"),
        ("-12'-6 1/2\"", "-150.5", "in"),
        ("−0'-6\"", "-6", "in"),
        ("1'-11/16\"", "12.6875", "in"),
        ('6 1/2"', "6.5", '"'),
        ("-6-1/2 in", "-6.5", "in"),
        ('6½"', "6.5", '"'),
        ("3/4 in", "0.75", "in"),
    ],
)
def test_a_number_keeps_its_typed_digits(text, number, unit):
    found, rest = quantity.split(text)
    assert Decimal(found).as_tuple() == Decimal(number).as_tuple()
    assert rest == unit


@pytest.mark.parametrize(
    ("text", "dimension", "words"),
    [
        ("2 ton", units.FORCE, "tonne.*short ton.*long ton"),
        ("2 Tons/m", units.LINE_FORCE, "ambiguous"),
        ("2 ton", units.MASS, "ambiguous"),
        ("5 mil", units.LENGTH, "mm, thou"),
        ("5 mn", units.FORCE, "MN or mN"),
        ("1,200", units.FORCE, "1200 or 1.200"),
        ("1,200,000", units.FORCE, "separators"),
        ("1.200,5", units.FORCE, "separators"),
        ("1'000", units.LENGTH, "not a unit"),
        ("2'-14\"", units.LENGTH, "under 12"),
        ("2.1x105", units.STRESS, "not a"),
        ("2x10^1.5", units.STRESS, "not a"),
        ("30 deg", units.TEMPERATURE, "°C or °F"),
        ("30 deg C", units.DEGREES, "not a unit of angle"),
        ("3 kN·m/deg", units.MOMENT, "not a unit of moment"),
        ("3 m·deg", units.LENGTH, "not a unit of length"),
        ("3 deg", units.RATIO, "Leave the unit out"),
        ("3 kN", units.MASS, "not a unit of mass"),
        ("3 kft", units.LENGTH, "not a unit of length"),
        ("3 mt/m2", units.LINE_FORCE, "not a unit of force per length"),
        ("3 ct", units.MASS, "not a known unit"),
        ("3 pc", units.LENGTH, "not a known unit"),
    ],
)
def test_what_could_be_misread_is_refused(text, dimension, words):
    with pytest.raises(ValueError, match=words):
        quantity.parse(text, dimension)


@pytest.mark.parametrize(
    ("text", "system", "sentence"),
    [
        ("12'-6\"", "kN-m", "12'-6\" read as 3.81 m"),
        ("12'-6\"", "kip-ft", "12'-6\" read as 12.5 ft"),
        ("1,5", "N-mm", "1,5 read as 1.5 mm"),
        (" -2.5e3 ", "kN-m", ""),
        ("3 m", "kN-m", ""),
    ],
)
def test_how_a_value_was_read(text, system, sentence):
    assert quantity.how_read(text, units.LENGTH, system) == sentence
