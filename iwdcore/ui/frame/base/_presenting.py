"""Whether the visitor has switched presenter mode on."""

import streamlit as st


def presenting() -> bool:
    return bool(st.session_state.get("present"))
