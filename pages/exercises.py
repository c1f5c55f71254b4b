from iwdcore.ui._page import next_page_link, start_page

start_page("exercises")
next_page_link()
