import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { paletteCss } from "../drawing/palette.ts";
import { start } from "../state/start.ts";
import { App } from "./App.tsx";
import { EXAMPLES } from "./examples/examples.ts";
import "@fontsource-variable/inter/wght.css";
import "./shell/theme.css";
import "./shared/controls.css";
import "./shell/page.css";
import "./figure/figure.css";
import "./input/input.css";
import "./transform/transform.css";

/** Fetching the rest for offline use waits until the first tree has had the network to itself. */
const OFFLINE_DELAY_MS = 1500;

const palette = new CSSStyleSheet();
palette.replaceSync(paletteCss());
document.adoptedStyleSheets = [palette];

void start(EXAMPLES[0].work).then(() => {
  createRoot(document.getElementById("root") as HTMLElement).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
  if (!import.meta.env.PROD) return;
  // Where service workers are not allowed, as on plain http, the page simply needs the network.
  setTimeout(() => navigator.serviceWorker?.register("./serviceWorker.js").catch(() => undefined), OFFLINE_DELAY_MS);
});
