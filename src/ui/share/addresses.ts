const EMBED_SIZE = { width: 480, height: 360 };

/** Whether an address means another place, or none, on every other computer. */
export function isLocal({ protocol, hostname }: Pick<URL, "protocol" | "hostname">): boolean {
  return protocol === "file:" || /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(hostname);
}

/** A link to the whole explorer at the address `here`, or to its bare view. */
export function linkTo(here: string, fragment: string, isBare = false): string {
  const link = new URL(here);
  link.hash = fragment;
  if (link.searchParams.has("embed")) link.searchParams.delete("embed");
  if (isBare) link.search += link.search ? "&embed" : "embed";
  return link.href;
}

export function embedSnippet(address: string): string {
  const source = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const { width, height } = EMBED_SIZE;
  return `<iframe src="${source}" width="${width}" height="${height}" title="SBM Explorer" style="border:0" allowfullscreen></iframe>`;
}
