// The Lab's player, under a name of its own for its style beside the editor.

export { default } from "../views/player.js";
