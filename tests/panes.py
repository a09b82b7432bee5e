"""What a pane shows."""

from beamcore.views.tabs import panes_of


def tab_blocks(solved, pane):
    return panes_of(solved.solution.study.kind)[pane].blocks(solved)
