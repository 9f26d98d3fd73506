import type { Kinship } from "../analysis/dataset/kinship.ts";
import { FEWEST_SAMPLED } from "../formats/meaning/roles.ts";
import { unusedName } from "../formats/text/fileNames.ts";
import { InputError, type Source } from "../formats/text/source.ts";
import { listed, shortened } from "../wording/words.ts";
import { WorkerSlot } from "../worker/workerSlot.ts";
import { dismiss, notify } from "./notices.ts";
import { openWork } from "./saving/autosave.ts";
import { isWorkFile, limitPassedBy, parseWork } from "./saving/workFormat.ts";
import { useTrees } from "./treesStore.ts";
import { travel } from "./undo.ts";
import { emptyWorkLike, judgedFor, sourcesOf, type TreeInput } from "./work.ts";
import { changeSettings, changeSources, useWork } from "./workStore.ts";

/** Each refusal has a topic of its own, so that one cannot hide another. */
const refusals: string[] = [];

export function refuse(text: string, action?: { label: string; run(): void }): void {
  const topic = `files ${refusals.length}`;
  refusals.push(topic);
  notify({ topic, text, isProblem: true, action });
}

export function dismissRefusals(): void {
  for (const topic of refusals.splice(0)) dismiss(topic);
}

export const namesOf = (files: readonly { name: string }[]): string =>
  listed(files.map(({ name }) => shortened(name, 40)));

/** Whether the trees on screen are only an example's, which make way for the user's. */
export function showsExample(): boolean {
  const { isOwn, origin } = useWork.getState();
  return origin === "example with tables" || (!isOwn && origin !== "given");
}

/**
 * Trees replace an example, join trees that they have names in common with, and are otherwise new work. Tables join
 * whatever is there. Saved work opens as a link does.
 */
export function addSources(sources: readonly Source[], kinship: Kinship = "related"): void {
  const areTables = kinship === "only tables";
  const saved = sources.find(({ name, text }) => name.endsWith(".sbm.json") || isWorkFile(text.slice(0, 200)));
  if (saved) {
    openSaved(saved, sources.length > 1);
    return;
  }
  const work = useWork.getState();
  if (kinship === "unrelated" && !showsExample()) {
    startAfresh({ text: "", files: joined([], sources) });
    return;
  }
  const isExample = showsExample() && !(areTables && work.origin === "unknown");
  const text = isExample && !areTables ? "" : work.input.text;
  const files = joined(isExample && !work.isOwn ? [] : work.input.files, sources);
  const limit = limitPassedBy({ text, files });
  if (limit) {
    const run = (): void => {
      dismissRefusals();
      openWork(emptyWorkLike(useWork.getState()));
      addSources(sources);
    };
    const action = limitPassedBy({ text: "", files: sources }) ? undefined : { label: "Open separately", run };
    refuse(`${namesOf(sources)} cannot be added: in all, ${limit}. Your trees are unchanged.`, action);
    return;
  }
  if (isExample && !areTables && !work.isOwn) openWork(emptyWorkLike(work));
  changeSources({ text, files });
  showAnyRuns();
  useWork.setState({ origin: isExample && areTables ? "example with tables" : "given" });
  if (isExample && areTables)
    notify({
      topic: "table",
      text: `The example is shown with ${namesOf(sources)}, until you open trees of your own.`,
    });
  else dismiss("table");
}

/** The old work is put aside whole, with all that was chosen for it. */
function startAfresh(sources: Pick<TreeInput, "text" | "files">): void {
  const old = useWork.getState();
  const wasExample = showsExample();
  openWork(emptyWorkLike(old));
  changeSources(sources);
  showAnyRuns();
  if (wasExample) return;
  const { id } = useWork.getState();
  const keepBoth = (): void => {
    const { input, id: now } = useWork.getState();
    const both = {
      text: [old.input.text, input.text].filter(Boolean).join("\n"),
      files: joined(old.input.files, input.files),
    };
    const limit = limitPassedBy(both);
    dismiss("aside");
    if (limit) refuse(`Both cannot be kept: in all, ${limit}.`);
    else if (now === id) changeSources(both, true);
  };
  const text = "These trees have nothing in common with your earlier ones, which were put aside under Examples.";
  notify({ topic: "aside", text, action: { label: "Keep both", run: keepBoth } });
}

const pasteSlot = new WorkerSlot();

/** For text that was pasted in one piece. Once it turns out to be new work, the paste is taken back from the old. */
export async function notePasted(pasted: string, rest: TreeInput): Promise<void> {
  const { input } = useWork.getState();
  const present = sourcesOf(rest);
  if (present.length === 0) return;
  const kinship = await pasteSlot
    .run((engine) => engine.kinship(present, [{ name: "", text: pasted }]))
    .catch(() => "related");
  pasteSlot.close();
  if (
    kinship !== "unrelated" ||
    useWork.getState().input.text !== input.text ||
    useWork.getState().input.files !== input.files
  )
    return;
  travel("undo");
  startAfresh({ text: pasted, files: [] });
}

/** Whoever opens several runs wants to know first whether they agree, and whoever opens a best tree, its support. */
function showAnyRuns(): void {
  const { input } = useWork.getState();
  const stop = useTrees.subscribe(({ set, input: read }) => {
    if (read !== useWork.getState().input) return;
    stop();
    const samples = set?.runs.filter(({ members }) => members.length >= FEWEST_SAMPLED) ?? [];
    const { view, consensus } = useWork.getState().settings;
    if (read === input && view === "transform" && (samples.length > 1 || (set && judgedFor(set, consensus))))
      changeSettings({ view: "consensus" });
  });
}

/** An example's own files go. One that is there already is not added again, and another of its name is numbered. */
function joined(present: readonly Source[], added: readonly Source[]): Source[] {
  const files = present.filter(({ isMadeUp }) => !isMadeUp);
  for (const source of added) {
    if (files.some(({ name, text }) => name === source.name && text === source.text)) continue;
    files.push({ ...source, name: unusedName(source.name, new Set(files.map(({ name }) => name))) });
  }
  return files;
}

function openSaved({ name, text }: Source, hasCompany: boolean): void {
  try {
    if (hasCompany) throw new InputError(`${name} is saved work; open it on its own.`);
    openWork(parseWork(text, name));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuse(`${error.message} Your trees are unchanged.`);
  }
}
