/** The names that R and CSS share. Where they differ, as on green, CSS's darker shade suits a figure better. */
const NAMED = new Map(
  `black 000000, white ffffff, red ff0000, green 008000, blue 0000ff, yellow ffff00, cyan 00ffff, magenta ff00ff,
  gray 808080, orange ffa500, purple 800080, pink ffc0cb, brown a52a2a, gold ffd700, navy 000080, navyblue 000080,
  teal 008080, olive 808000, maroon 800000, lime 00ff00, aqua 00ffff, fuchsia ff00ff, silver c0c0c0, violet ee82ee,
  indigo 4b0082, coral ff7f50, salmon fa8072, tomato ff6347, turquoise 40e0d0, tan d2b48c, khaki f0e68c,
  orchid da70d6, plum dda0dd, crimson dc143c, chocolate d2691e, sienna a0522d, beige f5f5dc, lavender e6e6fa,
  firebrick b22222, steelblue 4682b4, skyblue 87ceeb, royalblue 4169e1, dodgerblue 1e90ff, cornflowerblue 6495ed,
  deepskyblue 00bfff, slateblue 6a5acd, cadetblue 5f9ea0, midnightblue 191970, lightblue add8e6, darkblue 00008b,
  forestgreen 228b22, seagreen 2e8b57, limegreen 32cd32, olivedrab 6b8e23, springgreen 00ff7f, yellowgreen 9acd32,
  chartreuse 7fff00, aquamarine 7fffd4, palegreen 98fb98, lightgreen 90ee90, darkgreen 006400,
  darkolivegreen 556b2f, darkred 8b0000, indianred cd5c5c, orangered ff4500, darkorange ff8c00, goldenrod daa520,
  darkgoldenrod b8860b, hotpink ff69b4, deeppink ff1493, lightpink ffb6c1, mediumpurple 9370db, darkviolet 9400d3,
  darkorchid 9932cc, darkmagenta 8b008b, darkcyan 008b8b, slategray 708090, lightgray d3d3d3, darkgray a9a9a9,
  dimgray 696969, wheat f5deb3, peru cd853f`
    .split(/,\s+/)
    .map((entry) => entry.split(" ") as [string, string]),
);

/** R's `red1` to `red4` are the hue at full brightness, dimmed by these. */
const SHADES = [255, 238, 205, 139];

const fromChannels = (channels: readonly number[]): string =>
  `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;

/** As `#rrggbb`, from hex with or without transparency, `rgb(…)` or a name. */
export function colourIn(field: string): string | undefined {
  const text = field.toLowerCase().replace(/\s/g, "").replace("grey", "gray");
  const long = /^#?([\da-f]{6})([\da-f]{2})?$/.exec(text)?.[1] ?? NAMED.get(text);
  if (long) return `#${long}`;
  if (/^#[\da-f]{3}$/.test(text)) return text.replace(/\w/g, "$&$&");
  const channels = /^rgba?\((\d+),(\d+),(\d+)(?:,[\d.]+)?\)$/.exec(text)?.slice(1).map(Number);
  if (channels) return channels.every((channel) => channel < 256) ? fromChannels(channels) : undefined;
  const [, name = "", digits] = /^([a-z]{3,20})(\d{1,3})$/.exec(text) ?? [];
  const level = Number(digits);
  if (name === "gray") return level <= 100 ? fromChannels([level, level, level].map((one) => 2.55 * one)) : undefined;
  const base = NAMED.get(name)
    ?.match(/../g)
    ?.map((pair) => Number.parseInt(pair, 16));
  if (!base || !SHADES[level - 1]) return undefined;
  return fromChannels(base.map((channel) => (channel * SHADES[level - 1]) / Math.max(...base, 1)));
}
