"""Every use of Streamlit's private Python names. The app works without this folder."""
