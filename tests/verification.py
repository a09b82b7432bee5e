"""Published cases against computed values. Prints docs/verification.md."""

import json
from pathlib import Path

import numpy as np

import beamcore

FOLDER = Path(__file__).with_name("cases")
TITLES = {
    "classic": "The classic problems",
    "published": "Published and independently computed problems",
    "traps": "Inputs that are easy to get wrong",
    "timoshenko": "Shear, by Timoshenko's theory",
    "weight-heat-and-axial-load": "Self-weight, heat, and modes under axial load",
}
# Every file is a group. One with no title here comes last, under its own name.
GROUPS = TITLES | {
    path.stem: path.stem.replace("-", " ").capitalize()
    for path in sorted(FOLDER.glob("*.json"))
    if path.stem not in TITLES
}
HEAD = """# Verification

This page is written by `uv run python -m tests.verification > docs/verification.md`, from the cases
in `tests/cases/`. The test suite holds each case to its tolerance.

A row shows the case's first expected value, in SI. The difference is the worst over all of the
case's values, relative to the largest expected magnitude on the same path. Where a source is named,
the problem is that source's and the expected values were recomputed to more digits.
"""


def cases(group):
    return json.loads((FOLDER / f"{group}.json").read_text())


def lookup(node, parts):
    if not parts:
        return node
    if parts[0] == "*":
        return [
            lookup(child, parts[1:])
            for child in (node.values() if isinstance(node, dict) else node)
        ]
    return lookup(node[int(parts[0]) if isinstance(node, list) else parts[0]], parts[1:])


def comparisons(case):
    """Path, expected values, computed values and their relative difference."""
    result = beamcore.solve(beamcore.load(case["study"])).to_dict()
    for path, expected in case["expect"].items():
        want, got = (
            np.atleast_1d(values).astype(float)
            for values in (expected, lookup(result, path.split(".")))
        )
        assert got.shape == want.shape, path
        yield path, want, got, np.abs(got - want).max() / (np.abs(want).max() or 1)


def row(case):
    found = list(comparisons(case))
    path, want, got, _ = found[0]
    index, worst = np.abs(want).argmax(), max(difference for *_, difference in found)
    shown = f"{worst:.0e}" if worst > 1e-11 else "below 1e-11"
    source = (
        case.get("source", "").removeprefix("problem from ").removesuffix("; values recomputed")
    )
    return (
        f"| {case['id']} | `{path}` | {want[index]:.9g} | {got[index]:.9g} | {shown} | "
        f"{case['tolerance']:.0e} | {source} |"
    )


def main():
    print(HEAD, end="")
    for group, title in GROUPS.items():
        print(
            f"\n## {title}\n\n| Case | Value | Expected | Computed | Difference | Tolerance | "
            "Source |"
        )
        print("|---" * 7 + "|", *(row(case) for case in cases(group) if "expect" in case), sep="\n")


if __name__ == "__main__":
    main()
