"""Every use of Streamlit's private Python names. The app works without this folder."""

LIBRARY = "streamlit"
TESTED_WITH = ("1.68", "1.69")
