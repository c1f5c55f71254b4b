"""Lab: three short tasks on a race, and then any race of the visitor's own."""

from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.lab._race_step import ask_to_run, race_step
from iwdcore.ui.lab._setup import adopt_link, keep_setup
from iwdcore.ui.lab._tasks import TASKS

start_page("lab", step_of_link=lambda _query: "race")
with incoming_link() as link:
    if link and adopt_link(link):
        ask_to_run(by_link=True)

if current_step() in TASKS:
    keep_setup()
    TASKS[current_step()]()
else:
    race_step()
next_page_link()
