import { EXAMPLES } from "../ui/examples/examples.ts";
import { startRememberingRootPlace } from "./rootPlace.ts";
import { startRouting } from "./route.ts";
import { restoreWork, startAutosave } from "./saving/autosave.ts";
import { startReading } from "./treesStore.ts";
import { useWork } from "./workStore.ts";

/** Opens the saved work or the first example, then whatever the address asks for. */
export async function start(): Promise<void> {
  useWork.setState((await restoreWork()) ?? EXAMPLES[0].work());
  await startRouting();
  startRememberingRootPlace();
  startReading();
  startAutosave();
}
