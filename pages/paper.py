from iwdcore.ui._page import next_page_link, start_page

start_page("paper")
next_page_link()
