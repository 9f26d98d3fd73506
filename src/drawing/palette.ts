/** On a light ground and on a dark one. Colour means something about a tree, and each colour one thing. */
const PALETTE: Readonly<Record<string, readonly [light: string, dark: string]>> = {
  ground: ["#ffffff", "#1a1d21"],
  wash: ["#eeeeeb", "#272b31"],
  line: ["#dcdcd7", "#33383f"],
  edge: ["#8b8f96", "#737a85"],
  ink: ["#1c2026", "#e9ebee"],
  muted: ["#5d636d", "#a3aab4"],
  plain: ["#4b525c", "#c0c6ce"],
  quiet: ["#8f969f", "#737b86"],
  moving: ["#c24e00", "#ffa04d"],
  destination: ["#0a6cbd", "#62b4f7"],
  conflict: ["#97318a", "#e08ad6"],
  near: ["#b9a3cf", "#8a7aa6"],
  compatible: ["#8a6a00", "#d9b94a"],
  matched: ["#12876a", "#43c59e"],
  "matched-tint": ["#d9f2e8", "#173a31"],
  "matched-band": ["#b5e6d3", "#1b5344"],
  "contracted-tint": ["#ececea", "#2a2e34"],
  highlight: ["#ffee9c", "#554a14"],
  haze: ["#2b6f8a", "#6fb7d3"],
  "family-a": ["#00808c", "#45c4d0"],
  "family-b": ["#946d00", "#dcb53e"],
  "family-c": ["#5b4fc4", "#a79dff"],
  "family-d": ["#c23d68", "#f58aab"],
  "family-e": ["#4a7d1c", "#93cb5f"],
  "family-f": ["#7a5230", "#c9a07c"],
  // Only ever fills, and softer than the colours of a move or of other hues.
  "clone-slate": ["#5f7186", "#93a5ba"],
  "clone-rose": ["#e07b91", "#ee9cae"],
  "clone-olive": ["#97a332", "#b4c04f"],
  "clone-cyan": ["#4bb8c9", "#6fd3e2"],
  "clone-brown": ["#7d5a44", "#ab8870"],
  "clone-lavender": ["#a597e0", "#b9adf0"],
  "clone-mustard": ["#d9b23a", "#e6c75e"],
  "clone-wine": ["#a12b45", "#d1566f"],
  "clone-navy": ["#2f376b", "#6c76c2"],
  "clone-sage": ["#9cc4a0", "#a9d0ad"],
  "clone-sand": ["#cfb297", "#dcc6b1"],
  "clone-charcoal": ["#3d3d3d", "#d5d5d5"],
};

export const CLONE_COLOURS = Object.keys(PALETTE).filter((name) => name.startsWith("clone-"));

export const FONT_FAMILY = '"Inter Variable", Inter, system-ui, sans-serif';

/** Gives a colour such as `var(--ink)` its value; anything else is passed through. */
export const resolveColour = (value: string | number, isDark = false): string =>
  String(value).replace(/^var\(--([a-z\d-]+)\)$/, (_, name: string) => PALETTE[name][Number(isDark)]);

/** The same colours for the page. */
export function paletteCss(): string {
  const [light, dark] = [0, 1].map((side) =>
    Object.entries(PALETTE)
      .map(([name, values]) => `--${name}:${values[side]};`)
      .join(""),
  );
  return `:root{${light}}@media (prefers-color-scheme:dark){:root{${dark}}}`;
}
