from iwdcore.ui._page import next_page_link, start_page

start_page("experiments")
next_page_link()
