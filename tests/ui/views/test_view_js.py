"""A view's life under Streamlit's calls."""

from itertools import permutations

from iwdcore.ui.frame.base._assets import script_path

# Three calls waited for the script, and only call 3 is up to date. Streamlit ends the others as they return.
SHOW_IN_EACH_ORDER = """async ([address, orders]) => {
    const { view } = await import(address);
    return orders.map((order) => {
        let living = 0;
        const show = view((root, body, { signal }) => {
            root.textContent = body;
            living += 1;
            signal.addEventListener("abort", () => (living -= 1));
        });
        const host = document.body.appendChild(document.createElement("div"));
        const parentElement = host.attachShadow({ mode: "open" });
        let end;
        for (const body of order) {
            const ending = show({ parentElement, name: "test", data: [{}, body] });
            if (body === 3) end = ending;
            else ending();
        }
        const shown = [parentElement.textContent, living];
        host.remove();
        end();
        return [...shown, living];
    });
}"""


def test_the_newest_call_wins_in_any_order_and_the_view_ends_with_its_element(browser, stage_address):
    script, orders = f"{stage_address}/{script_path('view.js')}", list(permutations([1, 2, 3]))
    with browser.new_page() as page:
        page.goto(script)
        assert page.evaluate(SHOW_IN_EACH_ORDER, [script, orders]) == [["3", 1, 0]] * 6
