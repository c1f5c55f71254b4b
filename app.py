from iwdcore.ui._page import start_page

start_page("home")
