"""Entry point: `streamlit run app.py`. The pages are in `pages/`."""

import streamlit as st

from iwdcore.ui.classroom._routes import classroom_route
from iwdcore.ui.frame.base._assets import asset_route
from iwdcore.ui.frame.server._lifespan import ROUTER, lifespan
from iwdcore.ui.your_algorithm._packages import package_route

app = st.App(ROUTER, routes=[asset_route(), package_route(), classroom_route()], lifespan=lifespan)
