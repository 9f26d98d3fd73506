import { attempt } from "../formats/text/source.ts";
import { notify } from "./notices.ts";
import { IS_SAVED_PAGE, USES_STORAGE } from "./pageKind.ts";
import { startRouting } from "./route.ts";
import { restoreWork, startAutosave } from "./saving/autosave.ts";
import { WORK_ELEMENT } from "./saving/webPage.ts";
import { parseWork } from "./saving/workFormat.ts";
import { startShowing } from "./shown.ts";
import { startReading } from "./treesStore.ts";
import { startUndo } from "./undo.ts";
import { EMPTY_WORK, type Work } from "./work.ts";
import { startRememberingRootPlace, useWork } from "./workStore.ts";

/** Opens the work that the page holds, the saved work or `firstWork`, then whatever the address asks for. */
export async function start(firstWork: () => Work): Promise<void> {
  const restored = USES_STORAGE ? await restoreWork() : undefined;
  useWork.setState(IS_SAVED_PAGE ? workOfPage() : (restored ?? firstWork()));
  await startRouting();
  startRememberingRootPlace();
  startReading();
  startShowing();
  startUndo();
  if (USES_STORAGE) startAutosave();
  else warnAtFirstEdit();
}

function workOfPage(): Work {
  const json = document.getElementById(WORK_ELEMENT)?.textContent ?? "";
  const { value, problem } = attempt(() => parseWork(json, "This page"));
  if (problem) notify({ topic: "link", text: problem, isProblem: true, lasts: true });
  return value ?? EMPTY_WORK;
}

function warnAtFirstEdit(): void {
  const stop = useWork.subscribe(({ isOwn }) => {
    if (!isOwn) return;
    stop();
    notify({ topic: "storage", text: "This page does not keep your changes. Share can save a copy.", lasts: true });
  });
}
