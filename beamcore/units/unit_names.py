"""The everyday units and their spellings, in English and Indonesian."""

import math
from dataclasses import dataclass
from fractions import Fraction

BASES = ("meter", "gram", "second", "kelvin", "radian")


@dataclass(frozen=True)
class Meaning:
    """A size in SI, and the power of each of BASES. An angle counts as a dimension."""

    size: Fraction = Fraction(1)
    powers: tuple[int, ...] = (0,) * len(BASES)

    def __mul__(self, other: "Meaning") -> "Meaning":
        powers = (own + its for own, its in zip(self.powers, other.powers, strict=True))
        return Meaning(self.size * other.size, tuple(powers))

    def __rmul__(self, number: float) -> "Meaning":
        return Meaning(Fraction(str(number)) * self.size, self.powers)

    def __truediv__(self, other: "Meaning") -> "Meaning":
        return self * other**-1

    def __pow__(self, power: int) -> "Meaning":
        return Meaning(self.size**power, tuple(power * own for own in self.powers))


ONE = Meaning()
METRE, KILOGRAM, SECOND, KELVIN, RADIAN = (
    Meaning(powers=tuple(int(base == each) for each in BASES)) for base in BASES
)
GRAM = 1e-3 * KILOGRAM
_TONNE = 1000 * KILOGRAM
_POUND = 0.45359237 * KILOGRAM
_INCH = 0.0254 * METRE
_FOOT = 12 * _INCH
_MINUTE = 60 * SECOND
_TURN = math.tau * RADIAN
_GRAVITY = 9.80665 * METRE / SECOND**2
_NEWTON = KILOGRAM * METRE / SECOND**2
_PASCAL = _NEWTON / METRE**2
_LBF = _POUND * _GRAVITY
_KIP = 1000 * _LBF


def _mass_or_weight(mass: Meaning) -> list[Meaning]:
    return [mass, mass * _GRAVITY]


def _by_name(table: dict[str, list[Meaning]]) -> dict[str, list[Meaning]]:
    return {name: meanings for names, meanings in table.items() for name in names.split()}


# In any case. Where a name has several meanings, the dimension that is wanted picks one.
# SI's meaning comes first, and a force last.
EVERYDAY = _by_name(
    {
        "m meter meters metre metres mtr mtrs": [METRE],
        "dm": [0.1 * METRE],
        "cm cms sentimeter senti": [0.01 * METRE],
        "mm mms milimeter millimeter millimeters millimetre millimetres": [1e-3 * METRE],
        "um µm μm µ μ micron microns": [1e-6 * METRE],
        "km kms": [1000 * METRE],
        'in ins inch inches inci "': [_INCH],
        "ft fts foot feet lf kaki '": [_FOOT],
        "yd yds": [3 * _FOOT],
        "mi": [5280 * _FOOT],
        "thou": [1e-3 * _INCH],
        "uin µin μin microinch microinches": [1e-6 * _INCH],
        "nmi": [1852 * METRE],
        "ha": [1e4 * METRE**2],
        "cc ml": [1e-6 * METRE**3],
        "l": [1e-3 * METRE**3],
        "g gr gm gms gram grams": _mass_or_weight(GRAM),
        "kg kgs kilo kilos kilogram kilograms": _mass_or_weight(KILOGRAM),
        "t te tonne tonnes mtonne mtonnes metricton": _mass_or_weight(_TONNE),
        "mt mts": [METRE, *_mass_or_weight(_TONNE)],
        "shortton uston": _mass_or_weight(2000 * _POUND),
        "longton ukton": _mass_or_weight(2240 * _POUND),
        "lb lbs pound pounds #": _mass_or_weight(_POUND),
        "klb klbs": _mass_or_weight(1000 * _POUND),
        "oz": _mass_or_weight(0.0625 * _POUND),
        "lbm": [_POUND],
        "slinch blob": [_LBF * SECOND**2 / _INCH],
        "n newton newtons": [_NEWTON],
        "dan": [10 * _NEWTON],
        "kn kns": [1000 * _NEWTON],
        "dyn": [1e-5 * _NEWTON],
        "gf pond": [GRAM * _GRAVITY],
        "kgf kgfs kilopond": [KILOGRAM * _GRAVITY],
        "tf mtf tonf tonnef": [_TONNE * _GRAVITY],
        "ozf": [0.0625 * _LBF],
        "pdl": [_POUND * _FOOT / SECOND**2],
        "lbf lbfs": [_LBF],
        "kip kips kipf klbf": [_KIP],
        "k": [KELVIN, _KIP],
        "plf": [_LBF / _FOOT],
        "pli": [_LBF / _INCH],
        "klf": [_KIP / _FOOT],
        "kli": [_KIP / _INCH],
        "j": [_NEWTON * METRE],
        "pa": [_PASCAL],
        "kpa": [1e3 * _PASCAL],
        "mpa": [1e6 * _PASCAL],
        "gpa": [1e9 * _PASCAL],
        "bar": [1e5 * _PASCAL],
        "kbar": [1e8 * _PASCAL],
        "atm": [101_325 * _PASCAL],
        "ksc at": [1e4 * KILOGRAM * _GRAVITY / METRE**2],
        "psi": [_LBF / _INCH**2],
        "ksi kpsi": [_KIP / _INCH**2],
        "msi mpsi": [1000 * _KIP / _INCH**2],
        "psf": [_LBF / _FOOT**2],
        "ksf": [_KIP / _FOOT**2],
        "pci": [_POUND / _INCH**3],
        "pcf": [_POUND / _FOOT**3],
        "kcf": [1000 * _POUND / _FOOT**3],
        "c celsius celcius centigrade kelvin kelvins": [KELVIN],
        "f fahrenheit rankine": [5 * KELVIN / (9 * ONE)],
        "rad rads radian radians": [RADIAN],
        "mrad": [1e-3 * RADIAN],
        "° deg degs degree degrees derajat": [_TURN / (360 * ONE)],
        "arcmin": [_TURN / (360 * 60 * ONE)],
        "arcsec": [_TURN / (360 * 3600 * ONE)],
        "gon grad": [_TURN / (400 * ONE)],
        "rev revs revolution revolutions turn turns cyc cycle cycles putaran": [_TURN],
        "s sec secs second seconds det detik": [SECOND],
        "min mins minute minutes menit": [_MINUTE],
        "h hr": [60 * _MINUTE],
        "hz hertz cps rps": [_TURN / SECOND],
        "khz": [1000 * _TURN / SECOND],
        "rpm cpm": [_TURN / _MINUTE],
        "% percent persen": [0.01 * ONE],
        "strain": [ONE],
        "‰ permille": [1e-3 * ONE],
        "ppm microstrain µε με": [1e-6 * ONE],
    }
)

# Only as written here, and ahead of the names above.
CASE_MATTERS = _by_name(
    {
        "MN Mn": [1e6 * _NEWTON],
        "mN": [1e-3 * _NEWTON],
        "mPa": [1e-3 * _PASCAL],
        "Mg": [_TONNE],
        "mg": [1e-3 * GRAM],
        "nm": [1e-9 * METRE],
    }
)

_TONS = "t or tonne for 1,000 kg, short ton for 2,000 lb, or long ton for 2,240 lb"
AMBIGUOUS = {
    **dict.fromkeys(["ton", "tons", "tn", "tonm"], _TONS),
    **dict.fromkeys(["tsf", "tsi"], "ksf, ksi or MPa, since tons differ"),
    **dict.fromkeys(["mil", "mils"], "mm, thou for 0.001 in, or mrad"),
    "mn": "MN or mN",
    "mg": "Mg or mg",
}

# A force and a length of one family may be run together, as in kNm and ftlb.
_METRIC = [
    (force, length)
    for force in ("n", "dan", "kn", "mn", "kg", "kgf", "t", "tf", "tonf")
    for length in ("m", "cm", "mm")
]
_CUSTOMARY = [
    (force, length) for force in ("lb", "lbs", "lbf", "k", "kip", "kips") for length in ("ft", "in")
]
RUN_TOGETHER = {force + length: (force, length) for force, length in _METRIC + _CUSTOMARY} | {
    length + force: (force, length) for force, length in _CUSTOMARY
}

# Rewritten in this order before the names are read, in any case.
_DEGREE = r"(?:°|\b(?:degrees?|degs?|derajat)\.?)"
_SCALE = r"(c|f|k|celsius|celcius|centigrade|fahrenheit|kelvin|rankine)\b"
PHRASES = {
    "[º˚]": "°",
    "℃": "°C",
    "℉": "°F",
    r"\bo([cf])\b": r"°\1",
    rf"{_DEGREE}\s*r\b": "rankine",
    rf"{_DEGREE}\s*k\b": "kelvin",
    rf"{_DEGREE}\s*{_SCALE}": r"\1",
    r"\b([cf])\s*°": r"\1",
    r"\b(metric|short|long|us|uk)[\s_-]*ton(?:ne)?s?\b": r"\1ton",
    r"\b(kg|kilogram|t|tonne|[a-z]+ton|lb|pound|kip)s?[\s_-]+force\b": r"\1",
    r"\bper\b": "/",
    r"(?<=m)'": "",  # a running metre, as in t/m'
    r"\b(?:square\s+|sq\.?\s*)([a-zµμ]+)": r"\1^2",
    r"\b(?:cubic\s+|cu\.?\s*(?=(?:m|cm|mm|in|ft|yd)\b))([a-zµμ]+)": r"\1^3",
    r"\s+(?:squared|persegi)\b": "^2",
    r"\s+(?:cubed|kubik)\b": "^3",
    r"(?<=[a-z])\.(?![a-zµμ°])": "",  # an abbreviation's stop, as in in.²
}
