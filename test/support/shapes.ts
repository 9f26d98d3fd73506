// Newick for the shapes that random trees never take.
export const namesOf = (count) => Array.from({ length: count }, (_, leaf) => `t${leaf}`);

export const star = (count) => `(${namesOf(count)});\n`;

/** Each swap exchanges the leaves on two rungs. */
export function ladder(count, swaps = []) {
  const names = namesOf(count);
  for (const [a, b] of swaps) [names[a], names[b]] = [names[b], names[a]];
  return `${"(".repeat(count - 1)}${names.join("),").replace(")", "")});\n`;
}
