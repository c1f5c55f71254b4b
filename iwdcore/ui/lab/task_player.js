// The player beside a task. Its own name gives it its own memory, so a task leaves the visitor's race as it was.

export { default } from "../views/player.js";
