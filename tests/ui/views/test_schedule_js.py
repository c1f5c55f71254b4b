import random

import iwdcore as iwd
from iwdcore.problem._objectives import OBJECTIVES, objective_value
from iwdcore.ui.frame.base import _views
from iwdcore.ui.frame.base._assets import script_path
from iwdcore.ui.frame.widgets._objective import shop_data

SCHEDULE_ALL = """async ([address, cases]) => {
    const { schedule, asTime } = await import(address);
    return cases.map(([instance, order]) => {
        const { finish, makespan, critical } = schedule(instance, order);
        const time = (ticks) => asTime(instance, ticks);
        return [finish.map((row) => Array.from(row, time)), time(makespan), critical];
    });
}"""

VALUE_ALL = """async ([address, cases]) => {
    const { schedule, asTime } = await import(address);
    return cases.map(([instance, order]) => {
        const { finish, value } = schedule(instance, order);
        return [finish.map((row) => Array.from(row, (ticks) => asTime(instance, ticks))), asTime(instance, value)];
    });
}"""


def in_browser(browser, address, function, cases):
    script = f"{address}/{script_path('schedule.js')}"
    with browser.new_page() as page:
        page.goto(script)
        return page.evaluate(function, [script, cases])


def test_the_browser_counts_each_objective_as_the_library_does(browser, stage_address):
    dice, cases, expected = random.Random(2), [], []
    for _ in range(150):
        jobs, machines = dice.randint(1, 9), dice.randint(1, 6)
        values = dice.choice([[0], [0, 1], range(100), [0, 0.1, 0.2, 0.35], [0, 1, 10**9]])
        due_dates = dice.choices(dice.choice([range(300), [0, 0.5, 1.125, 7]]), k=jobs)
        instance = iwd.Instance([dice.choices(values, k=machines) for _ in range(jobs)], due_dates=due_dates)
        order = dice.sample(range(jobs), jobs)
        for objective in OBJECTIVES:
            plan = iwd.schedule(instance, order, no_wait=objective == "no_wait")
            cases.append([shop_data(instance, objective), order])
            expected.append([plan.finish.tolist(), objective_value(instance, order, objective)])
    assert in_browser(browser, stage_address, VALUE_ALL, cases) == expected


def test_the_browser_schedules_as_the_library_does(browser, stage_address):
    dice, cases, expected = random.Random(1), [], []
    for _ in range(300):
        jobs, machines = dice.randint(1, 9), dice.randint(1, 6)
        values = dice.choice([[0], [0, 1], [0, 1, 2, 3], range(100), [0, 0.1, 0.2, 0.35], [0, 1, 10**14]])
        instance = iwd.Instance([dice.choices(values, k=machines) for _ in range(jobs)])
        plan = iwd.schedule(instance, dice.sample(range(jobs), jobs))
        cases.append([_views.instance_data(instance), plan.order])
        expected.append([plan.finish.tolist(), plan.makespan, [list(cell) for cell in plan.critical_path]])
    assert in_browser(browser, stage_address, SCHEDULE_ALL, cases) == expected
