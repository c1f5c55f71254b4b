"""Streamlit pieces that the pages share. Private."""
