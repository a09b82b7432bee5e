"""The marker of workings finds what is wrong, and counts what is right."""

import pytest

from beamcore import units
from beamcore.export.report import _mathml
from beamcore.views import typeset
from beamcore.views.blocks import PLAIN, Math, Table, TableColumn
from tests.arithmetic import check_working
from tests.tex_reader import unit_size

KN, M, MM = r"\ \text{kN}", r"\ \text{m}", r"\ \text{mm}"
PAIR = r"\begin{aligned} 2\,X_1 + X_2 &= 4 \\ X_1 - X_2 + 1 &= 0 \end{aligned}"
COLUMN = r"\begin{{bmatrix}} {} \\[2pt] {} \end{{bmatrix}}".format
SQUARE = r"\begin{bmatrix} 2 & 1 \\[2pt] 1 & -1 \end{bmatrix}"


def check(*lines):
    return check_working(map(Math, lines))


@pytest.mark.parametrize(
    ("lines", "count"),
    [
        ([r"R = \frac{3 \times 10}{8} = \frac{15}{4} = 3.75" + KN], 2),
        ([rf"y = \frac{{173.33}}{{20000}} = 0.0086667{M} = 8.6667{MM}"], 2),
        ([r"\sqrt{3^2 + \left(-4\right)^{2}} = 5, \qquad 2\pi = 6.2832"], 2),
        (
            [r"\begin{aligned} a &= 1 + 2 \\ &\quad + 1.5 \times 10^{-1} \\ &= 3.15 \end{aligned}"],
            1,
        ),
        ([PAIR + r"\quad\Rightarrow\quad X_1 = 1,\quad X_2 = 2"], 2),
        (
            [
                f"{SQUARE} {COLUMN('a', 'b')} = {COLUMN(4, -1)}",
                f"{COLUMN('a', 'b')} = {COLUMN(1, 2)}",
            ],
            1,
        ),
        ([rf"y(6) = 0.002{M}", rf"\boxed{{y(6) = 2{MM}}}"], 1),
        ([r"M = 3\,x - 2", r"\Delta = \sum \frac{n N L}{AE}"], 0),
    ],
)
def test_right_equations_are_counted(lines, count):
    assert check(*lines).checked == count


@pytest.mark.parametrize(
    "lines",
    [
        [r"\frac{3 \times 10}{8} = 3.751"],
        [r"2 - 5 = 3"],
        [f"8.6667{M} = 8.6667{MM}"],
        [rf"\frac{{173.33}}{{20000}} = 8.6667{MM}"],
        [PAIR, r"X_1 = 1, \qquad X_2 = 2.001"],
        [f"{SQUARE} {COLUMN(1, 2)} = {COLUMN(4, 1)}"],
        [f"R = 3{KN}", rf"\boxed{{R = -3{KN}}}"],
        [f"y = 3{MM}", rf"\boxed{{y = 3{M}}}"],
    ],
)
def test_a_wrong_equation_is_caught(lines):
    with pytest.raises(AssertionError, match="wrong"):
        check(*lines)


@pytest.mark.parametrize(
    "lines",
    [
        ["1000.1 - 1000 = 0.13"],
        [r"a + b = 2, \qquad a + 1.0001\,b = 2.0001", r"a = 0.7, \qquad b = 1.3"],
    ],
)
def test_too_few_digits_are_caught(lines):
    with pytest.raises(AssertionError, match="too few digits"):
        check(*lines)


def test_terms_that_cancel_are_given_enough_digits():
    terms = [1000.13456789, -1000.00123456]
    left = typeset.combination([(each, "") for each in terms], digits=typeset.digits_to_add(terms))
    assert check(f"{left} = {typeset.number(sum(terms))}").checked == 1


def test_nothing_is_skipped_in_silence():
    assert check("M = 3 q").skipped == ["M = 3 q"]
    with pytest.raises(AssertionError, match="cannot read"):
        check(r"3 \oplus 4 = 7")


def test_a_table_must_add_up():
    def table(total):
        return [Table("t", "T", [TableColumn("a", [1.5, -4, total], PLAIN)], ends_in_sum=True)]

    assert check_working(table(-2.5)).checked == 1
    with pytest.raises(AssertionError, match="wrong"):
        check_working(table(2.5))


def test_every_unit_is_read_back():
    dimensions = [each for each in vars(units).values() if isinstance(each, units.Dimension)]
    for unit in {unit for each in dimensions for unit in each.units if "dm" not in unit.label}:
        assert unit_size(typeset.unit(unit)) == pytest.approx(unit.size, rel=1e-12), unit.label


def test_an_answer_is_boxed_in_a_report():
    assert "<menclose" in _mathml(typeset.answer("a = 1", "b = 2").tex)
