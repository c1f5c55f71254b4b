import random

import iwdcore as iwd
from iwdcore.ui.frame.base import _views
from iwdcore.ui.frame.base._assets import script_path

SCHEDULE_ALL = """async ([address, cases]) => {
    const { schedule, asTime } = await import(address);
    return cases.map(([instance, order]) => {
        const { finish, makespan, critical } = schedule(instance, order);
        const time = (ticks) => asTime(instance, ticks);
        return [finish.map((row) => Array.from(row, time)), time(makespan), critical];
    });
}"""


def test_the_browser_schedules_as_the_library_does(browser, stage_address):
    dice, cases, expected = random.Random(1), [], []
    for _ in range(300):
        jobs, machines = dice.randint(1, 9), dice.randint(1, 6)
        values = dice.choice([[0], [0, 1], [0, 1, 2, 3], range(100), [0, 0.1, 0.2, 0.35], [0, 1, 10**14]])
        instance = iwd.Instance([dice.choices(values, k=machines) for _ in range(jobs)])
        plan = iwd.schedule(instance, dice.sample(range(jobs), jobs))
        cases.append([_views.instance_data(instance), plan.order])
        expected.append([plan.finish.tolist(), plan.makespan, [list(cell) for cell in plan.critical_path]])
    script = f"{stage_address}/{script_path('schedule.js')}"
    with browser.new_page() as page:
        page.goto(script)
        assert page.evaluate(SCHEDULE_ALL, [script, cases]) == expected
