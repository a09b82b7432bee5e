"""The dashboard's entry point: `streamlit run app.py`, or simply `beamcore`."""

from beamcore.dashboard.navigation import run_app

run_app()
