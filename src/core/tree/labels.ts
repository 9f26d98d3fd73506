import { range } from "../collections.ts";

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function digitRunEnd(text: string, start: number): number {
  let end = start;
  while (isDigit(text.charCodeAt(end))) end++;
  return end;
}

/**
 * Natural order: "ml2" before "ml10". Not `Intl.Collator`, whose order depends on the machine, while leaf order
 * decides ties in every search. Only equal strings compare as 0.
 */
export function compareNatural(a: string, b: string): number {
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    if (isDigit(a.charCodeAt(i)) && isDigit(b.charCodeAt(j))) {
      const endA = digitRunEnd(a, i);
      const endB = digitRunEnd(b, j);
      while (i < endA - 1 && a[i] === "0") i++;
      while (j < endB - 1 && b[j] === "0") j++;
      if (endA - i !== endB - j) return endA - i - (endB - j);
      for (; i < endA; i++, j++) if (a[i] !== b[j]) return a.charCodeAt(i) - b.charCodeAt(j);
    } else {
      if (a[i] !== b[j]) return a.charCodeAt(i) - b.charCodeAt(j);
      i++;
      j++;
    }
  }
  return a.length - i - (b.length - j) || Number(a > b) - Number(a < b);
}

/**
 * How many characters must be added, dropped or changed to make one text of the other. Above `most`, it is any larger
 * number.
 */
export function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  let costs = range(b.length + 1);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++)
      next[j] = Math.min(costs[j] + 1, next[j - 1] + 1, costs[j - 1] + Number(a[i - 1] !== b[j - 1]));
    if (next.every((cost) => cost > most)) return most + 1;
    costs = next;
  }
  return costs[b.length];
}
