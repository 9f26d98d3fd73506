import { create } from "zustand";
import type { NamedBlob } from "../formats/text/decode.ts";
import { attempt } from "../formats/text/source.ts";
import { homeworkOf } from "./route.ts";
import { isWorkFile, parseWork } from "./saving/workFormat.ts";
import { changeSettings } from "./workStore.ts";

/** The addresses of the hand-ins that were dropped together. They are students' work, so they are not saved. */
export const useClass = create<{ handIns: readonly string[] }>(() => ({ handIns: [] }));

/** A saved web page has its work at the top, and a whole class's pages would pass the limit on text. */
const PAGE_HEAD = 500_000;

/** Nothing unless there are several files, and every one is a hand-in. */
export async function handInsAmong(files: readonly NamedBlob[]): Promise<string[] | undefined> {
  if (files.length < 2 || !files.every(({ name }) => /\.(html?|json)$/i.test(name))) return undefined;
  const handIns: string[] = [];
  for (const { name, blob } of files) {
    const text = await (blob as Blob).slice(0, PAGE_HEAD).text();
    const settings = isWorkFile(text.slice(0, 200)) ? attempt(() => parseWork(text, name)).value?.settings : undefined;
    if (!settings || homeworkOf(settings) !== "answers") return undefined;
    handIns.push(settings.lesson);
  }
  return handIns;
}

/** Late ones join those that are there. */
export function showClass(added: readonly string[]): void {
  useClass.setState(({ handIns }) => ({ handIns: [...new Set([...handIns, ...added])] }));
  changeSettings({ view: "learn", lesson: "puzzles/class" });
}
