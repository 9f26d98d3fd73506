/** In ems, erring on the wide side. An estimate keeps geometry the same with or without a browser. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character >= "\u1100" && character !== "…") width += character > "\u2e7f" ? 1.2 : 0.8;
    else if ("mwMW@%…".includes(character)) width += 0.98;
    else if ("ijlI.,:;'|! ".includes(character)) width += 0.3;
    else width += character !== character.toLowerCase() ? 0.72 : 0.63;
  }
  return width;
}

/** Shortened in the middle, since long labels tend to differ at their ends. */
export function fitText(text: string, ems: number): string {
  const width = textWidth(text);
  if (width <= ems + 0.01) return text;
  const characters = [...text];
  for (let kept = Math.floor((characters.length * ems) / width); kept > 1; kept--) {
    const fitted = `${characters.slice(0, Math.ceil(kept / 2)).join("")}…${characters.slice(-Math.floor(kept / 2)).join("")}`;
    if (textWidth(fitted) <= ems) return fitted;
  }
  return `${characters[0]}…`;
}
