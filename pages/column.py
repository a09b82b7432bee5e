from beamcore.dashboard.navigation import ensure_routed
from beamcore.dashboard.page import study_page

ensure_routed()
study_page("column")
