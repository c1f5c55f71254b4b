// Streamlit offers its themes only in its own menu, in English. That menu is hidden, and ours presses its buttons.

let wanted = "System";

const menuButton = () => document.querySelector(":--own-menu-button");

function press() {
  const item = [...document.querySelectorAll(":--theme-item")].find((each) => each.textContent.endsWith(wanted));
  if (!item) return requestAnimationFrame(press);
  item.click();
  menuButton().click();
}

/** `theme` is "System", "Light" or "Dark". */
export function useTheme(theme) {
  if (theme === wanted || !menuButton()) return;
  wanted = theme;
  if (menuButton().ariaExpanded === "true") return; // `press` is on its way
  menuButton().click();
  press();
}
