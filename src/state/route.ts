import { InputError } from "../formats/text/source.ts";
import { dismiss, notify } from "./notices.ts";
import { IS_BARE } from "./pageKind.ts";
import { openWork } from "./saving/autosave.ts";
import { fromFragment, isWorkFragment } from "./saving/link.ts";
import { type Settings, sourcesOf, VIEWS, type Work } from "./work.ts";
import { changeSettings, changeTransform, enterGroup, useWork } from "./workStore.ts";

export function routeOf({ view, lesson }: Pick<Settings, "view" | "lesson">): string {
  return view === "learn" && lesson ? `#learn/${lesson}` : `#${view}`;
}

/** "homework" as it is set, or "answers" as they are handed in. */
export const homeworkOf = ({ view, lesson }: Settings): string | undefined =>
  view === "learn" ? /^puzzles\/(homework|answers)\//.exec(lesson)?.[1] : undefined;

export const isPuzzle = (settings: Settings): boolean =>
  settings.view === "learn" &&
  settings.lesson.split("/")[0] === "puzzles" &&
  !homeworkOf(settings) &&
  settings.lesson !== "puzzles/class";

let isFollowing = false;

/** What an entry of the browser's history holds beside its address. A group's number is valid for its sources only. */
function visitOf({ input, settings }: Work): { sources: string; group?: number; isFacing?: boolean } {
  const sources = sourcesOf(input).map(({ name, text, isHandMade }) => (isHandMade ? "" : `${name} ${text.length}`));
  return { sources: sources.join(""), group: input.selection.group, isFacing: settings.transform.isFacing };
}

function followVisit({ state }: PopStateEvent): void {
  const now = visitOf(useWork.getState());
  if (state?.sources !== now.sources) return;
  isFollowing = true;
  if (state.group !== now.group) enterGroup(state.group);
  else if (state.isFacing !== now.isFacing) changeTransform({ isFacing: state.isFacing });
  isFollowing = false;
}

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
    if (!IS_BARE) history.replaceState(visitOf(useWork.getState()), "", routeOf(useWork.getState().settings));
  }
}

export async function startRouting(): Promise<void> {
  addEventListener("hashchange", followAddress);
  await followAddress();
  if (IS_BARE) return;
  addEventListener("popstate", followVisit);
  useWork.subscribe((work, before) => {
    const route = routeOf(work.settings);
    const hasTurned =
      work.input === before.input && work.settings.transform.isFacing !== before.settings.transform.isFacing;
    if (isFollowing || (route === routeOf(before.settings) && work.input === before.input && !hasTurned)) return;
    const [visit, left] = [visitOf(work), visitOf(before)];
    const isElsewhere =
      hasTurned || route !== routeOf(before.settings) || (visit.sources === left.sources && visit.group !== left.group);
    // Safari throws after 100 changes in ten seconds, which typing could reach.
    try {
      history[isElsewhere ? "pushState" : "replaceState"](visit, "", route);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
    }
  });
}
