"""Entry point: `streamlit run app.py`. The pages are in `pages/`."""

import streamlit as st

from iwdcore.ui.classroom._room_page import room_page_route
from iwdcore.ui.classroom._routes import classroom_route
from iwdcore.ui.frame.base._assets import asset_route
from iwdcore.ui.frame.server._lifespan import MIDDLEWARE, ROUTER, lifespan
from iwdcore.ui.your_algorithm._packages import package_route

routes = [asset_route(), package_route(), classroom_route(), room_page_route()]
app = st.App(ROUTER, routes=routes, middleware=MIDDLEWARE, lifespan=lifespan)
