export const FONT_FAMILY = '"Inter Variable", Inter, system-ui, sans-serif';

/** Gives the present value of a colour such as `var(--ink)`; any other value is passed through. */
export function themeResolver(): (value: string | number) => string {
  const theme = getComputedStyle(document.documentElement);
  const known = new Map<string, string>();
  return (value) =>
    String(value).replace(/^var\((--[a-z-]+)\)$/, (_, name: string) => {
      if (!known.has(name)) known.set(name, theme.getPropertyValue(name).trim());
      return known.get(name) as string;
    });
}
