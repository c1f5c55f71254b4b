from iwdcore.ui._page import next_page_link, start_page

start_page("your_data")
next_page_link()
