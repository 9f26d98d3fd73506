import { startRememberingRootPlace } from "./rootPlace.ts";
import { startRouting } from "./route.ts";
import { restoreWork, startAutosave } from "./saving/autosave.ts";
import { startReading } from "./treesStore.ts";
import type { Work } from "./work.ts";
import { useWork } from "./workStore.ts";

/** Opens the saved work or `firstWork`, then whatever the address asks for. */
export async function start(firstWork: () => Work): Promise<void> {
  useWork.setState((await restoreWork()) ?? firstWork());
  await startRouting();
  startRememberingRootPlace();
  startReading();
  startAutosave();
}
