"""A short Python script that reproduces what a page shows."""

from pprint import pformat
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.study.document import Study, mechanics
from beamcore.study.view import Sweep, SweepRange
from beamcore.views.convergence import chosen_measure
from beamcore.views.limit import held_inputs, limited_outputs
from beamcore.views.solved import SolvedStudy
from beamcore.views.spread import budget_output
from beamcore.views.sweep import start_sweep
from beamcore.views.tabs import CONVERGENCE, open_pane


def python_script(study: Study, solved: SolvedStudy[Any]) -> str:
    """Everything from the study enters through `repr`, so that no text can become code."""
    view, described = (
        study.view,
        study.model_dump(mode="json", exclude={"view", "checks", "notes"}, exclude_defaults=True),
    )
    crossings = _crossings(solved, view.sweep) if view.sweep else []
    lines = [
        *["from contextlib import suppress", "from itertools import product", ""] * bool(crossings),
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
            *crossings,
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


def _crossings(solved: SolvedStudy[Any], plan: Sweep) -> list[str]:
    limit, entries = solved.view.limit, limited_outputs(solved, plan)
    if not entries or limit is None or limit.value is None:
        return []
    try:
        run = start_sweep(solved.study, plan)
    except StudyError:  # the script's own sweep gives the reason
        return []
    if not (curves := list(held_inputs(plan, run))):
        return []
    # The page takes an error by its size. So does `seek`, but only over whole numbers.
    by_size = entries[0].output.is_error and limit.value != 0 and not run.inputs[0].measure.whole
    ends = float(run.values[0].min()), float(run.values[0].max())
    return [
        "",
        "# Where each curve meets the limit." + " An error may have either sign." * by_size,
        f"curves = {_literal(curves)}",
        f"outputs = {_literal([each.path for each in entries])}",
        f"levels = {[limit.value, -limit.value][: 1 + by_size]!r}",
        "for held, output, level in product(curves, outputs, levels):",
        "    with suppress(beamcore.StudyError):  # raised where there is no crossing",
        "        found = beamcore.seek(",
        f"            study.with_values(held), {plan.inputs[0].path!r}, output, level, {ends!r}",
        "        )",
        "        print(output, 'meets', level, 'at', found, held or '')",
    ]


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
