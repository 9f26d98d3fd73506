import { create } from "zustand";

/** Pictures go out on a light ground, whatever the screen has, unless the user asks. */
export const useGround = create(() => ({ isDark: false }));
