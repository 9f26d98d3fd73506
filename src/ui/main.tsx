import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { paletteCss } from "../drawing/palette.ts";
import { IS_BARE, USES_STORAGE } from "../state/pageKind.ts";
import { start } from "../state/start.ts";
import { App } from "./App.tsx";
import { EXAMPLES } from "./examples/examples.ts";
import { BareView } from "./share/BareView.tsx";
import "@fontsource-variable/inter/wght.css";
import "./shell/theme.css";
import "./shared/controls.css";
import "./shell/page.css";
import "./figure/figure.css";
import "./input/input.css";
import "./transform/transform.css";
import "./share/share.css";

/** Fetching the rest for offline use waits until the first tree has had the network to itself. */
const OFFLINE_DELAY_MS = 1500;

const palette = new CSSStyleSheet();
palette.replaceSync(paletteCss());
document.adoptedStyleSheets = [palette];

void start(EXAMPLES[0].work).then(() => {
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>{IS_BARE ? <BareView /> : <App />}</StrictMode>,
  );
  if (!import.meta.env.PROD || !USES_STORAGE) return;
  // Where service workers are not allowed, as on plain http, the page simply needs the network.
  setTimeout(() => navigator.serviceWorker?.register("./serviceWorker.js").catch(() => undefined), OFFLINE_DELAY_MS);
});
