/** The element that holds the work. Saved pages must open for ever, so its id and its place at the top stay. */
export const WORK_ELEMENT = "sbm-explorer-work";
const OPENING = `<script type="application/json" id="${WORK_ELEMENT}">`;

/** One HTML file with the whole explorer, which opens on the work in `json`. */
export async function toWebPage(json: string): Promise<string> {
  const { default: explorer } = await import("virtual:explorer-html");
  // With no "<" left, no name can end the element or begin a comment.
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${OPENING}${json.replaceAll("<", "\\u003c")}</script>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>SBM Explorer</title>
${explorer}
</head>
<body>
<div id="root"></div>
<noscript>This page needs JavaScript. If this is a preview, download the file and open it in a browser.</noscript>
</body>
</html>
`;
}

export const isWebPage = (start: string): boolean => /^\s*</.test(start) && start.includes(OPENING);

/** The JSON in a saved web page. Nothing else in it is looked at, let alone run. */
export function workInWebPage(html: string): string {
  const start = html.indexOf(OPENING) + OPENING.length;
  const end = html.indexOf("<", start);
  return html.slice(start, end < 0 ? undefined : end);
}
