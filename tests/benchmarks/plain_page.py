"""The yardstick for redrawing: one slider and four layered charts, written the obvious way."""

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

st.set_page_config(layout="wide")
rate = st.sidebar.slider("Rate", 1.0, 10.0, 3.0, 0.05)
x = np.linspace(0, 1, 50)
for index, column in enumerate([*st.columns(2), *st.columns(2)]):
    curves = [
        pd.DataFrame({"x": x, "y": np.sin(rate * x + index + k), "method": f"m{k}"})
        for k in range(4)
    ]
    base = alt.Chart(pd.concat(curves)).encode(x="x", y="y", color="method")
    column.altair_chart(
        base.mark_line() + base.mark_point().encode(shape="method", tooltip=["x", "y"])
    )
