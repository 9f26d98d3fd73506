import { recall, remember } from "./saving/preferences.ts";
import { ROOT_PLACES, type RootPlace } from "./work.ts";
import { changeSettings, useWork } from "./workStore.ts";

const KEY = "sbm-explorer root";

/** The choice goes into this work and its links, and is remembered for work that has made none. */
export function chooseRootPlace(rootPlace: RootPlace): void {
  changeSettings({ rootPlace });
  remember(KEY, rootPlace);
}

export function startRememberingRootPlace(): void {
  const apply = (): void => {
    const rootPlace = ROOT_PLACES.find((place) => place === recall(KEY));
    if (rootPlace && !useWork.getState().settings.rootPlace) changeSettings({ rootPlace });
  };
  apply();
  useWork.subscribe(({ openings }, before) => openings !== before.openings && apply());
}
