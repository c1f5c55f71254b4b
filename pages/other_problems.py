"""Other problems: four goals, the jobs as a tour, which soil suits which cost, and two problems to design for."""

from iwdcore.ui.frame.base._language import errors_as_messages, t
from iwdcore.ui.frame.shell._page import next_page_link, start_page
from iwdcore.ui.frame.state._address import incoming_link, write_address
from iwdcore.ui.frame.state._progress import current_step
from iwdcore.ui.frame.teaching._lesson import prose, task
from iwdcore.ui.frame.widgets._settings import SEED, remember
from iwdcore.ui.other_problems._figures import design_figure, workshop_figure
from iwdcore.ui.other_problems._races import chosen_seed, show_race, show_rematch

start_page("other_problems")
with incoming_link() as link:
    if link:
        remember("other_problems", {"seed": link.number("seed", SEED)})
seed, step = chosen_seed(), current_step()
write_address({"seed": seed})

with errors_as_messages():
    if step == "race":
        show_race(seed)
    elif step == "fair":
        show_rematch(seed)
    else:
        prose(t(f"other_problems.{step}.story"))
        task(t(f"other_problems.{step}.task"))
        (design_figure if step in ("delivery", "knapsack") else workshop_figure)(step)
next_page_link()
