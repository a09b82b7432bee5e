"""Working: from the given data, through one element's numbers, to a frequency."""

import math
from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.common.lazy import lazy
from beamcore.mechanics.modes.assembly import Assembly, Freedom, geometric_matrix
from beamcore.numerics.arrays import Array
from beamcore.units import Unit
from beamcore.views import typeset
from beamcore.views.blocks import PLAIN, Block, Math, Prose, Table, TableColumn
from beamcore.views.member_given import inertial_unit, layout, sections, words
from beamcore.views.modes.solved import HERTZ, SolvedModes
from beamcore.views.solved import off_by
from beamcore.views.typeset import amount, factor, matrix, number, raised
from beamcore.wording.labels import METHOD_NAMES

_MOST_FREEDOMS = 6  # whose matrices fit across a page
_AGREEMENT = 1e-6
_OMEGA = units.OMEGA.unit("SI")


class Numbers:
    """Masses are in force × s² ÷ length, so that no factor is needed on the way to ω."""

    def __init__(self, solved: SolvedModes, element: int) -> None:
        self._solved, self._solution, self._element = solved, solved.solution, element
        self._system, self._mesh = solved.system, solved.solution.mesh
        self._force, self._length = solved.force, solved.length
        self._mass, self._stiffness = inertial_unit(solved.system, 1), solved.unit(units.LINE_FORCE)
        self._model, self._axial = solved.solution.models["tapered"], solved.solution.study.axial

    @lazy
    def _assembly(self) -> Assembly:
        return Assembly(self._model, self._solved.mode, self._axial)

    def given(self) -> Iterator[Block]:
        member, system = self._solution.member, self._system
        yield layout(member, system)
        yield Prose(
            f"The working's units are {self._force.label}, {self._length.label} and seconds. "
            f"Mass is force ÷ acceleration, so its unit is {self._mass.label}."
        )
        yield from sections(member, system)
        for each in self._solution.study.masses:
            place = words(units.LENGTH, each.x, system)
            yield Prose(f"A point mass at {place}:")
            sizes = (amount(each.mass, unit) for unit in (units.MASS.unit(system), self._mass))
            yield Math(" = ".join(sizes))
        if self._axial:
            yield Prose("The axial load, positive in compression:")
            yield Math(f"P = {amount(self._axial, self._force)}")

    def element(self) -> Iterator[Block]:
        element, mesh = self._element, self._mesh
        length, at = mesh.lengths[0, element], np.array([[element]])
        start, end = (self._length.text(x, 5) for x in mesh.x[0, element : element + 2])
        points = mesh.points(at, length * np.array([[[0, 0.5, 1]]]))
        rigidity, mass = (
            mesh.member.rigidity(*points)[0, 0],
            mesh.member.mass_per_length(*points)[0, 0],
        )
        is_uniform = not (np.ptp(rigidity) or np.ptp(mass))
        yield Prose(
            f"Element {element + 1} runs from {start} to {end}. Its freedoms are the deflection "
            "and slope at its start, and then at its end."
        )
        of_rigidity, of_mass = self._solved.unit(units.RIGIDITY), inertial_unit(self._system, 2)
        if not is_uniform:
            columns = [
                TableColumn("ξ", ["0", "½", "1"]),
                TableColumn("EI", rigidity, of_rigidity),
                TableColumn("ρA", mass, of_mass),
            ]
            yield Table("element-section", "Along the element", columns)
            yield Prose(f"{METHOD_NAMES['stepped']}, with the values at the midpoint:")
        size = self._length.show(length)
        top = number(of_rigidity.show(rigidity[1]))
        result = amount(rigidity[1] / length**3, self._stiffness)
        yield Math(rf"\frac{{EI}}{{L^3}} = \frac{{{top}}}{{{raised(size, 3)}}} = {result}")
        top = rf"{number(of_mass.show(mass[1]))} \times {number(size)}"
        result = amount(mass[1] * length / 420, self._mass)
        yield Math(rf"\frac{{\rho A L}}{{420}} = \frac{{{top}}}{{420}} = {result}")
        yield from self._matrices("stepped")
        if not is_uniform:
            yield Prose(f"{METHOD_NAMES['tapered']}, from the integrals. These are used below.")
            yield from self._matrices("tapered")
        if self._axial:
            yield Math(
                f"g = {matrix(self._of_element(geometric_matrix(length), 1 / self._length.size))}"
            )

    def _matrices(self, model: str) -> Iterator[Math]:
        k, m = self._solution.models[model].ritz.hermite_matrices(self._element)
        yield Math(f"k = {matrix(self._of_element(k, self._stiffness.size))}")
        yield Math(f"m = {matrix(self._of_element(m, self._mass.size))}")

    def _of_element(self, values: Array, size: float) -> Array:
        return self._shown(values, [Freedom(0, False), Freedom(0, True)] * 2, size)

    def _shown(self, values: Array, freedoms: list[Freedom], size: float) -> Array:
        """`size` is that of the unit of an entry between two deflections."""
        lengths = [self._length.size if each.is_slope else 1 for each in freedoms]
        weights = np.abs(values.diagonal()) ** 0.5
        is_noise = np.abs(values) < 1e-13 * np.outer(weights, weights)
        return np.where(is_noise, 0, values / np.outer(lengths, lengths) / size)

    def _phi(self, freedoms: list[Freedom]) -> Array:
        """A slope is per unit of length, since the deflections are plain numbers."""
        shape = self._assembly.shape
        return np.array([shape[each] * self._length.size**each.is_slope for each in freedoms])

    def assembled(self) -> Iterator[Block]:
        assembly, free, mode = self._assembly, self._assembly.free, self._solved.mode + 1
        added = " Add each spring to K and each point mass to M." * bool(assembly.attachments)
        thrust = "k − P g" if self._axial else "k"
        yield Prose(
            f"Add each element's {thrust} into K and its m into M, at the freedoms of its nodes, "
            f"which are numbered from 0.{added} Striking out what the supports hold leaves "
            f"{len(free):,} freedom{'s' * (len(free) > 1)}."
        )
        yield Math(r"K\,\phi = \omega^2 M\,\phi")
        found = f"An eigenvalue solver gives the shape φ of mode {mode}, to any scale"
        if len(free) > _MOST_FREEDOMS:
            yield Prose(f"{found}. With {_MOST_FREEDOMS} freedoms or fewer, K and M are printed.")
            yield self._shape_table()
            return
        stiffness, mass = assembly.matrices()
        k, m = (
            self._shown(stiffness, free, self._stiffness.size),
            self._shown(mass, free, self._mass.size),
        )
        phi = self._phi(free)
        digits = max(typeset.digits_to_add((each * np.outer(phi, phi)).ravel()) for each in (k, m))
        yield Math(f"K = {matrix(k, digits)}")
        yield Math(f"M = {matrix(m, digits)}")
        yield Prose(f"{found}:")
        names = matrix([_symbol(each)] for each in free)
        yield Math(rf"\phi = {names} = {matrix(phi[:, None], digits)}")

    def _shape_table(self) -> Table:
        shape, nodes = self._assembly.shape, range(self._mesh.count + 1)
        per_length, digits = self._solved.unit(units.PER_LENGTH), self._shape_digits
        columns = [
            TableColumn("Node", [str(node) for node in nodes]),
            TableColumn("x", self._mesh.x[0], self._length),
            TableColumn("y", [shape[Freedom(node, False)] for node in nodes], PLAIN, digits),
            TableColumn("θ", [shape[Freedom(node, True)] for node in nodes], per_length, digits),
        ]
        past = [shape.get(Freedom(node, True, True), math.nan) for node in nodes]
        if not np.isnan(past).all():
            columns.append(TableColumn("θ past the hinge", past, per_length, digits))
        return Table("mode-at-nodes", "The shape at the nodes", columns)

    def frequency(self) -> Iterator[Block]:
        solved, mode = self._solved, self._solved.mode
        names, (bending, thrust, masses) = self._products()
        stiffness, mass = math.fsum([*bending, *thrust]), math.fsum(masses)
        omega = self._model.omega[0, mode]
        if not math.isclose(stiffness / mass, omega**2, rel_tol=_AGREEMENT):
            yield Prose(
                "The stiffnesses lie too far apart for this step to keep its digits, so it gives "
                "no answer.",
                is_warning=True,
            )
            return
        yield Prose(
            "The shape gives the frequency, by Rayleigh's quotient. Its two products add up "
            "element by element."
        )
        yield from self._one_element()
        digits = typeset.digits_to_add([*bending, *thrust])
        parts = {"φᵀkφ": bending} | ({"−P φᵀgφ": thrust} if self._axial else {})
        columns = [
            TableColumn("Part", [*names, "Sum"]),
            *(_summed(label, values, self._stiffness, digits) for label, values in parts.items()),
            _summed("φᵀmφ", masses, self._mass, typeset.DIGITS),
        ]
        caption = "A spring adds its stiffness, and a point mass its mass, times y² or θ² there."
        caption *= bool(self._assembly.attachments)
        yield Table("rayleigh-sums", "The products", columns, caption, ends_in_sum=True)
        top = typeset.products(
            [(self._stiffness.show(each.sum()),) for each in parts.values()], digits
        )
        formula = rf"\sqrt{{\frac{{{_product('K')}}}{{{_product('M')}}}}}"
        root = rf"\sqrt{{\frac{{{top}}}{{{number(self._mass.show(mass))}}}}}"
        yield Math(rf"\omega = {formula} = {root} = {amount(omega, _OMEGA)}")
        hertz = amount(omega, HERTZ)
        yield Math(rf"f = \frac{{\omega}}{{2\pi}} = \frac{{{number(omega)}}}{{2\pi}} = {hertz}")
        exact = HERTZ.text(self._solution.reference.omega[0, mode], 5)
        yield Prose(
            f"That is mode {mode + 1} by tapered elements. Beside the reference's {exact} it is "
            f"{off_by(solved.error('tapered'))}."
        )
        yield typeset.answer(f"f = {hertz}")

    def _products(self) -> tuple[list[str], Array]:
        assembly = self._assembly
        names = [f"Element {element + 1}" for element in range(self._mesh.count)]
        rows = [assembly.products(element) for element in range(self._mesh.count)]
        for freedom, stiffness, mass in assembly.attachments:
            kind = "Rotational spring" if freedom.is_slope else "Spring" if stiffness else "Mass"
            names.append(f"{kind} at node {freedom.node}")
            square = assembly.shape[freedom] ** 2
            rows.append((stiffness * square, 0, mass * square))
        return names, np.array(rows).T

    @lazy
    def _shape_digits(self) -> int:
        """Bending is a small difference of the nodes' movements, the more so on a fine mesh."""
        ends, lengths = np.abs(self._assembly.ends), self._mesh.lengths[0]
        sizes = ends[:, 1::2].max(axis=1) + ends[:, ::2].sum(axis=1) / lengths
        bending = np.abs(self._assembly.turns).max()
        return typeset.digits_for(sizes.max() / bending / 2 if bending else 1)

    def _one_element(self) -> Iterator[Block]:
        element, digits = self._element, self._shape_digits
        y1, first, y2, second = phi = self._phi(self._assembly.elements[element])
        length = self._length.show(self._mesh.lengths[0, element])
        a, b = turns = self._assembly.turns[element] * self._length.size
        bending, thrust, mass = self._assembly.products(element)
        k, m = self._model.ritz.hermite_matrices(element)
        yield Prose(
            f"Take element {element + 1}, whose four values of φ are φₑ. A rigid motion strains "
            "nothing, so k acts only on a and b, the turns of the ends from the chord. They go "
            "with its second and fourth rows and columns."
        )
        for name, slope, turn in zip("ab", (first, second), turns, strict=True):
            needed = max(digits, typeset.digits_to_add([slope, y1 / length, -y2 / length]))
            rise = f"{number(y2, needed)} - {factor(y1, needed)}"
            chord = rf"\frac{{{rise}}}{{{number(length, needed)}}}"
            yield Math(f"{name} = {number(slope, needed)} - {chord} = {number(turn)}")
        k = self._of_element(k, self._stiffness.size)
        terms = [(k[1, 1], a, a), (2, k[1, 3], a, b), (k[3, 3], b, b)]
        yield Math(typeset.worked(_product("k"), terms, amount(bending, self._stiffness)))
        yield _quadratic("m", self._of_element(m, self._mass.size), phi, mass, self._mass)
        if self._axial:
            g = self._of_element(
                geometric_matrix(self._mesh.lengths[0, element]), 1 / self._length.size
            )
            per_length = self._solved.unit(units.PER_LENGTH)
            yield _quadratic("g", g, phi, -thrust / self._axial, per_length)


def _product(letter: str) -> str:
    phi = r"\phi" if letter.isupper() else r"\phi_e"
    return rf"{phi}^{{\mathsf T}} {letter}\,{phi}"


def _quadratic(letter: str, shown: Array, phi: Array, value: float, unit: Unit) -> Math:
    """The column is the matrix times φ."""
    digits = typeset.digits_to_add(phi * (shown @ phi))
    factors = matrix([phi], digits), matrix((shown @ phi)[:, None], digits)
    return Math(f"{_product(letter)} = {' '.join(factors)} = {amount(value, unit)}")


def _symbol(freedom: Freedom) -> str:
    letter = r"\theta" if freedom.is_slope else "y"
    return rf"{letter}_{{{freedom.node}{'+' * freedom.is_past_hinge}}}"


def _summed(label: str, values: Array, unit: Unit, digits: int) -> TableColumn:
    cleaned = np.where(np.abs(values) > 1e-14 * np.abs(values).max(), values, 0)
    return TableColumn(label, np.append(cleaned, values.sum()), unit, digits)
