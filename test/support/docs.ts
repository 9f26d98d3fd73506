import { readFileSync } from "node:fs";

export function codeBlocks(page, language) {
  return [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}
