from beamcore.dashboard.home import home_page
from beamcore.dashboard.navigation import ensure_routed

ensure_routed()
home_page()
