/** The whole explorer, as elements for the head of a saved web page. scripts/explorerHtml.ts makes it. */
declare const explorerHtml: string;
export default explorerHtml;
