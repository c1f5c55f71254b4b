"""Whether the visitor has switched presenter mode on."""

import streamlit as st


def presenting() -> bool:
    return bool(st.session_state.get("present"))


def in_demo() -> bool:
    """Whether the visitor follows the ten-minute demonstration, which ends with presenter mode."""
    return presenting() and bool(st.session_state.get("demo"))
