"""Running a race in the Lab and reading its end, for the tests of any page that leads there."""

from tests.ui.harness import button, settle


def to_the_race(page):
    """From the Lab's first task to its last step, which has all the controls."""
    settle(page)
    page.locator(".st-key-steps").get_by_role("radio").last.click()
    settle(page)


def run(page):
    button(page, "Run").click()
    return finished(page)


def finished(page):
    """The text alternative of each Gantt chart at the end of the timeline."""
    page.locator(".timeline").wait_for()
    settle(page)
    page.locator(".timeline button").last.click()
    return page.locator("[data-chart=gantt]").evaluate_all("charts => charts.map((chart) => chart.ariaLabel)")


def described(result):
    order = ", ".join(str(job + 1) for job in result.order)
    return f"Gantt chart with makespan {result.makespan}. Job order: {order}."


def picture(page, chart):
    return page.locator(f"[data-chart={chart}]").first.evaluate("canvas => canvas.toDataURL()")


def unfold_files(page):
    """Opens the Lab's files and link, if the page has them folded away."""
    settle(page)
    for fold in page.locator(".st-key-lab_files details:not([open]) summary").all():
        fold.click()
        settle(page)


def download(page, name):
    unfold_files(page)
    with page.expect_download() as pending:
        button(page, name).click()
    return pending.value
