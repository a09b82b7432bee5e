"""A member's numbers as arrays over cases, and its section at any point."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from beamcore.common.lazy import lazy
from beamcore.numerics.arrays import Array, gather, running_total
from beamcore.study import limits
from beamcore.study.batch import Batch
from beamcore.study.member import SPREAD_LOADS, MemberFields
from beamcore.study.sections import Shape, Sizes
from beamcore.units import GRAVITY

_SEGMENTS = "member.segments"
_E_OVER_G = 2.6  # Poisson's ratio is then 0.3


class MemberBatch:
    """Points are given by `segment`, shape (cases, points), and `x`, shape (cases, points, k)."""

    def __init__(self, batch: Batch[MemberFields]) -> None:
        self.batch = batch
        self.study = batch.study
        self._segments = batch.study.member.segments
        self.shapes = [type(segment.section) for segment in self._segments]
        self.has_area = [segment.section.has_area for segment in self._segments]
        self.has_depth = [segment.section.has_depth for segment in self._segments]
        self.lengths = batch.column(_SEGMENTS, "length")
        self.edges = running_total(self.lengths)
        self.span = self.edges[:, -1]

    @lazy
    def tolerance(self) -> Array:
        return np.asarray(limits.SAME_POSITION * self.span.astype(float)[:, None])

    @lazy
    def placed(self) -> dict[str, Array]:
        """The position of everything that breaks the member into pieces, by path pattern."""
        batch, study = self.batch, self.study
        ends = [getattr(load, "x_end", load.x) for load in study.loads]
        starts = batch.column("loads", "x")
        is_spread = np.array([load.type in SPREAD_LOADS for load in study.loads], dtype=bool)
        placed = {
            "supports.*.x": batch.column("supports", "x"),
            "hinges.*": batch.column("hinges"),
            "loads.*.x": starts,
            "loads.*.x_end": np.where(is_spread, batch.column("loads", "x_end", ends), starts),
        }
        return placed | {pattern: batch.matching(pattern) for pattern in study.own_breakpoints()}

    @lazy
    def positions(self) -> dict[str, Array]:
        """Those, and the points at which results are read."""
        patterns = self.study.reading_points()
        return self.placed | {pattern: self.batch.matching(pattern) for pattern in patterns}

    @lazy
    def sizes(self) -> dict[str, Array]:
        """Each section size at the start of each segment; 1 where the shape has no such size."""
        names = dict.fromkeys(name for shape in self.shapes for name in shape.size_names())
        return {
            name: self.batch.column(
                _SEGMENTS,
                f"section.{name}",
                [getattr(segment.section, name, None) or 1.0 for segment in self._segments],
            )
            for name in names
        }

    @lazy
    def tapers(self) -> dict[str, Array]:
        """End ÷ start for each size that varies somewhere."""
        tapers = {}
        for name in self.sizes:
            ratios = [segment.taper.get(name, 1.0) for segment in self._segments]
            if self.batch.changes or set(ratios) != {1}:
                tapers[name] = self.batch.column(_SEGMENTS, f"taper.{name}", ratios)
        return {name: ratios for name, ratios in tapers.items() if (ratios != 1).any()}

    @lazy
    def linear_tapers(self) -> dict[str, Array]:
        """The same ratios for what varies linearly: a general section's I to the 1/power."""
        return {
            name: ratios ** (1 / self._power) if name == "I" else ratios
            for name, ratios in self.tapers.items()
        }

    @property
    def is_tapered(self) -> bool:
        return bool(self.tapers)

    @lazy
    def is_heated(self) -> bool:
        return bool(self.study.load_rows("temperature"))

    @lazy
    def has_polynomial_sections(self) -> bool:
        return "I" not in self.tapers or bool(np.isin(self._power, range(8)).all())

    @lazy
    def is_prismatic(self) -> Array:
        """For each case, whether one section and one material run the whole length."""
        every = np.arange(len(self._segments))[None], self.edges[:, :-1, None]
        properties = [self.rigidity(*every)]
        if self.study.uses_mass:
            properties.append(self.mass_per_length(*every))
        same = np.ones(1, bool)
        for values in properties:
            same = same & (values == values[:, :1]).all(axis=(1, 2))
        for ratios in self.tapers.values():
            same = same & (ratios == 1).all(axis=1)
        return same

    @lazy
    def density(self) -> Array:
        """Of each segment."""
        return self._material("density")

    @lazy
    def lacks_mass(self) -> bool:
        """Whether some segment has none."""
        return bool((self.density == 0).any())

    @lazy
    def root_rigidity(self) -> Array:
        """EI at x = 0."""
        return self.rigidity(np.zeros((1, 1), int), self.edges[:, :1, None])[:, 0, 0]

    def rigidity(self, segment: Array, x: Array) -> Array:
        return gather(self._modulus, segment)[..., None] * self.inertia(segment, x)

    def mass_per_length(self, segment: Array, x: Array) -> Array:
        return gather(self.density, segment)[..., None] * self.area(segment, x)

    def weight_per_length(self, segment: Array, x: Array) -> Array:
        """ρgA, times the sum of the self-weight loads' values."""
        rows = self.study.load_rows("self_weight")
        multiple = self.batch.column("loads", "value")[:, rows].sum(axis=1)[:, None, None]
        gravity: Any = Fraction(repr(GRAVITY)) if self.batch.exact else GRAVITY
        return np.asarray(multiple * gravity * self.mass_per_length(segment, x))

    def curvature_per_degree(self, segment: Array, x: Array) -> Array:
        """α ÷ depth. It means nothing where the section has no depth, but is finite."""
        return np.asarray(
            self.batch.number("member.alpha")[:, None, None] / self._depth(segment, x)
        )

    def rotary_inertia(self, segment: Array, x: Array) -> Array:
        """ρI, per length."""
        return gather(self.density, segment)[..., None] * self.inertia(segment, x)

    def shear_rigidity(self, segment: Array, x: Array) -> Array:
        """κGA. Every section must have an area."""
        modulus = gather(self._shear_modulus, segment)[..., None]
        return np.asarray(self.shear_factor(segment, x) * modulus * self.area(segment, x))

    def shear_factor(self, segment: Array, x: Array) -> Array:
        given = self.batch.number("member.shear_factor")
        if not np.isnan(given).any():
            return given[:, None, None]
        nu = gather(self._poissons_ratio, segment)[..., None]
        # Each formula also meets the other shapes' stand-in sizes, and those values are dropped.
        with np.errstate(divide="ignore", invalid="ignore"):
            usual = self._by_shape(lambda shape, sizes: shape.shear_factor(sizes, nu), segment, x)
        stated = [getattr(each.section, "kappa", None) for each in self._segments]
        if not any(stated):
            return usual
        own = gather(self.batch.column(_SEGMENTS, "section.kappa", stated), segment)[..., None]
        return np.where(np.isnan(own), usual, own)

    def inertia(self, segment: Array, x: Array) -> Array:
        return self._by_shape(
            lambda shape, sizes: self._with_pi(shape, shape.inertia(sizes)), segment, x
        )

    def area(self, segment: Array, x: Array) -> Array:
        return self._by_shape(
            lambda shape, sizes: self._with_pi(shape, shape.area(sizes)), segment, x
        )

    def depth(self, segment: Array, x: Array) -> Array:
        """NaN where the section has none."""
        has_depth = np.array(self.has_depth)[segment][..., None]
        return np.where(has_depth, self._depth(segment, x), np.nan)

    def _depth(self, segment: Array, x: Array) -> Array:
        return self._by_shape(lambda shape, sizes: sizes[shape.depth_name], segment, x)

    @lazy
    def _power(self) -> Array:
        return self.batch.column(_SEGMENTS, "power")

    @lazy
    def _modulus(self) -> Array:
        return self._material("E")

    @lazy
    def _shear_modulus(self) -> Array:
        given = self._material("G")
        return np.where(np.isnan(given), self._modulus / _E_OVER_G, given)

    @lazy
    def _poissons_ratio(self) -> Array:
        """Kept within an isotropic material's range, which the E and G of timber would leave."""
        return np.asarray(np.clip(self._modulus / (2 * self._shear_modulus) - 1, 0, 0.5))

    def _material(self, name: str) -> Array:
        own = self.batch.column(_SEGMENTS, name)
        return np.where(
            np.isnan(own.astype(float)), self.batch.number(f"member.{name}")[:, None], own
        )

    def _sizes_at(self, segment: Array, x: Array) -> Sizes:
        sizes = {name: gather(start, segment)[..., None] for name, start in self.sizes.items()}
        if self.is_tapered:
            offset = x - gather(self.edges, segment)[..., None]
            along = np.clip(offset / gather(self.lengths, segment)[..., None], 0, 1)
            for name, ratios in self.linear_tapers.items():
                scale = (1 - along) + gather(ratios, segment)[..., None] * along
                if name == "I":
                    scale = scale ** gather(self._power, segment)[..., None]
                sizes[name] = sizes[name] * scale
        return sizes

    def _by_shape(
        self, formula: Callable[[type[Shape], Sizes], Any], segment: Array, x: Array
    ) -> Array:
        sizes = self._sizes_at(segment, x)
        result = None
        for shape in dict.fromkeys(self.shapes):
            values = formula(shape, sizes)
            has_shape = np.array([used is shape for used in self.shapes])[segment][..., None]
            result = values if result is None else np.where(has_shape, values, result)
        return np.broadcast_arrays(np.asarray(result), x)[0]

    def _with_pi(self, shape: type[Shape], value: Any) -> Any:
        if shape.is_round:
            return value * (Fraction(math.pi) if self.batch.exact else math.pi)
        return value
