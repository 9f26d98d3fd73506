import { namesIn } from "../../text/nameLists.ts";
import { isBlank, type Scanner, withoutInvisibles } from "../../text/scanner.ts";
import { MAX_MUTATIONS, TOO_MANY_MUTATIONS } from "../../text/source.ts";

/**
 * Reads a clone such as `{A,'B c'}`, from its opening brace. Gives nothing, and stays where it was, if the braces are
 * only the start of a longer label.
 */
export function readBraces(scanner: Scanner): string[] | undefined {
  const start = scanner.at;
  const names: string[] = [];
  while (scanner.peek() !== "}") {
    scanner.at++;
    scanner.skipGaps();
    if (scanner.atQuote()) names.push(scanner.quoted());
    else for (const name of namesIn(bareName(scanner))) names.push(name);
    if (names.length > MAX_MUTATIONS) throw scanner.error(TOO_MANY_MUTATIONS, start);
    scanner.skipGaps();
    if (![",", ";", "}"].includes(scanner.peek())) {
      throw scanner.error("a brace is opened and never closed, or a name in it needs quotes", start);
    }
  }
  scanner.at++;
  if ("(),:;[".includes(scanner.peek()) || isBlank(scanner.text.charCodeAt(scanner.at))) return names.filter(Boolean);
  scanner.at = start;
  return undefined;
}

function bareName(scanner: Scanner): string {
  const start = scanner.at;
  while (!"{}(),;[\r\n".includes(scanner.peek())) scanner.at++;
  return withoutInvisibles(scanner.text.slice(start, scanner.at)).trim();
}
