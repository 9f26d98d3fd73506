import { InputError } from "../formats/text/source.ts";
import { dismiss, notify } from "./notices.ts";
import { IS_BARE } from "./pageKind.ts";
import { openWork } from "./saving/autosave.ts";
import { fromFragment, isWorkFragment } from "./saving/link.ts";
import { type Settings, VIEWS } from "./work.ts";
import { changeSettings, useWork } from "./workStore.ts";

export function routeOf({ view, lesson }: Pick<Settings, "view" | "lesson">): string {
  return view === "learn" && lesson ? `#learn/${lesson}` : `#${view}`;
}

export const isPuzzle = ({ view, lesson }: Settings): boolean => view === "learn" && lesson.split("/")[0] === "puzzles";

let isFollowing = false;

/** Makes the page show what the address names: a view, a lesson, or the work in a link. */
async function followAddress(): Promise<void> {
  const fragment = location.hash.slice(1);
  const [first, ...rest] = fragment.split("/");
  const view = VIEWS.find((name) => name === first);
  isFollowing = true;
  if (IS_BARE && fragment) dismiss("link");
  try {
    if (view) changeSettings(view === "learn" ? { view, lesson: rest.join("/") } : { view });
    else if (isWorkFragment(fragment)) openWork(await fromFragment(fragment));
    else if (fragment) throw new InputError("This link is damaged or cut off.");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const text = IS_BARE ? error.message : `${error.message} Your trees are unchanged.`;
    notify({ topic: "link", text, isProblem: true, lasts: IS_BARE });
  } finally {
    isFollowing = false;
    // A link leaves the address bar once opened, or a reload would undo everything done since. A bare view has
    // nothing but its address to go by.
    if (!IS_BARE) history.replaceState(null, "", routeOf(useWork.getState().settings));
  }
}

export async function startRouting(): Promise<void> {
  addEventListener("hashchange", followAddress);
  await followAddress();
  if (IS_BARE) return;
  useWork.subscribe(({ settings }, before) => {
    if (!isFollowing && routeOf(settings) !== routeOf(before.settings)) history.pushState(null, "", routeOf(settings));
  });
}
