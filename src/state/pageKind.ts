/** Whether this is the one file that Share and the command write, rather than the site. */
export const IS_SAVED_PAGE = import.meta.env.MODE === "saved-page";

/** `?embed` in the address asks for the player or a puzzle alone, to go in a frame. */
export const IS_BARE = new URLSearchParams(globalThis.location?.search).has("embed");

/** Both of those are guests in the reader's browser: they neither read nor write what it has saved. */
export const USES_STORAGE = !IS_SAVED_PAGE && !IS_BARE;
