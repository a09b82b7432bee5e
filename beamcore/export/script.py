"""A short Python script that reproduces what a page shows."""

from pprint import pformat
from typing import Any

from beamcore.study.document import Study, mechanics
from beamcore.study.view import SweepRange
from beamcore.views.convergence import chosen_measure
from beamcore.views.solved import SolvedStudy
from beamcore.views.spread import budget_output
from beamcore.views.tabs import CONVERGENCE, open_pane


def python_script(study: Study, solved: SolvedStudy[Any]) -> str:
    """Everything from the study enters through `repr`, so that no text can become code."""
    view, described = (
        study.view,
        study.model_dump(mode="json", exclude={"view", "checks", "notes"}, exclude_defaults=True),
    )
    lines = [
        *["import numpy as np"] * bool(view.sweep),
        "import beamcore",
        "",
        f"study = beamcore.load({_literal({'format': study.format} | described)})",
        "result = beamcore.solve(study)",
        "",
        "# Values are in SI, and errors are fractions. result.to_dict() holds everything.",
        f"for path in {_literal([each.path for each in solved.headlines() if each.path])}:",
        "    print(path, result.value(path))",
        "print(*result.warnings, sep='\\n')",
    ]
    if pinned := study.baseline():
        lines += [
            "",
            f"baseline = beamcore.solve(beamcore.load({_literal(mechanics(pinned))}))",
            f"print('baseline', baseline.value({solved.main_output!r}))",
        ]
    if view.sweep:
        ranges = ", ".join(f"{each.path!r}: {_values(each)}" for each in view.sweep.inputs)
        lines += [
            "",
            f"table = beamcore.sweep(study, {{{ranges}}}, {list(view.sweep.outputs)!r})",
            "print(table)",
        ]
    if view.tolerances:
        lines += [
            "",
            f"uncertain = study.with_values({_literal({'view.tolerances': _tolerances(study)})})",
            f"sample = beamcore.spread(uncertain, None, {[budget_output(solved)]!r})",
            "print(sample.describe(percentiles=[0.05, 0.95]))",
        ]
    if open_pane(study) is CONVERGENCE:
        output = chosen_measure(solved)
        lines += [
            "",
            f"trend = beamcore.converge(study, {output!r}, tolerance={view.tolerance!r})",
            "print(trend)",
        ]
    return "\n".join(lines) + "\n"


def _tolerances(study: Study) -> list[dict[str, Any]]:
    return [each.model_dump(exclude_defaults=True) for each in study.view.tolerances]


def _literal(value: object) -> str:
    text = pformat(value, width=96, sort_dicts=False, compact=True)
    return (
        text
        if "\n" not in text
        else "\n    " + text.replace("\n", "\n    ") + "\n"
        if isinstance(value, dict)
        else text.replace("\n", "\n" + " " * 12)
    )


def _values(span: SweepRange) -> str:
    if span.spacing == "list":
        return repr(list(span.values))
    return (
        f"np.{'geomspace' if span.spacing == 'log' else 'linspace'}({span.start!r}, "
        f"{span.stop!r}, {span.count})"
    )
