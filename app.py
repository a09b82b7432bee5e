"""The dashboard's entry point: `streamlit run app.py`, or simply `beamcore`."""

import streamlit as st

from beamcore.dashboard.navigation import run_app
from beamcore.dashboard.routes import lifespan, routes

if __name__ == "__main__":  # for each run of a page
    run_app()
else:  # once, when the server imports this file
    app = st.App(__file__, routes=routes(), lifespan=lifespan)
