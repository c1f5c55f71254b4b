// Streamlit offers its themes only in its own menu, in English. That menu is hidden, and ours presses its buttons.

let wanted = "System";

const find = (name) => document.querySelector(`[data-testid=stMainMenu${name}]`);

function press() {
  const item = find(`Item-theme-${wanted}`);
  if (!item) return requestAnimationFrame(press);
  item.click();
  find("Button").click();
}

/** `theme` is "System", "Light" or "Dark". */
export function useTheme(theme) {
  if (theme === wanted || !find("Button")) return;
  wanted = theme;
  if (find("Button").ariaExpanded === "true") return; // `press` is on its way
  find("Button").click();
  press();
}
