import { USES_STORAGE } from "./pageKind.ts";
import type { RootPlace } from "./work.ts";
import { ROOT_PLACES } from "./work.ts";
import { changeSettings, useWork } from "./workStore.ts";

const KEY = "sbm-explorer root";

/** The choice goes into this work and its links, and is remembered for work that has made none. */
export function chooseRootPlace(rootPlace: RootPlace): void {
  changeSettings({ rootPlace });
  try {
    if (USES_STORAGE) localStorage.setItem(KEY, rootPlace);
  } catch {
    // It then holds for this work alone. Autosave has already said that storage fails.
  }
}

function remembered(): RootPlace | undefined {
  try {
    return ROOT_PLACES.find((place) => place === localStorage.getItem(KEY));
  } catch {
    return undefined;
  }
}

export function startRememberingRootPlace(): void {
  if (!USES_STORAGE) return;
  const apply = (): void => {
    const rootPlace = remembered();
    if (rootPlace && !useWork.getState().settings.rootPlace) changeSettings({ rootPlace });
  };
  apply();
  useWork.subscribe(({ openings }, before) => openings !== before.openings && apply());
}
