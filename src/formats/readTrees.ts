import type { Formats, ReadOptions } from "./collectTrees.ts";
import { join } from "./companions/companions.ts";
import type { ReadingChoice } from "./meaning/chooseReading.ts";
import { joinRuns, pipelineRun } from "./pipelines/joinRuns.ts";
import { sortOutput } from "./pipelines/outputs.ts";
import { noTreeFound } from "./readers/otherFiles.ts";
import { READERS } from "./readers/readers.ts";
import { keepUntitled } from "./readers/tables/sheets.ts";
import { type ReadResult, readSources } from "./readSources.ts";
import type { Source } from "./text/source.ts";

export const ALL_FORMATS: Formats = {
  readers: [pipelineRun, ...READERS],
  companions: { join, keepUntitled },
  sortOutput,
  joinRuns,
  noTreeFound,
};

/**
 * Reads every tree of the sources, whatever their formats. Their leaf sets may differ. `sampling` is applied only if
 * there are too many trees without it. `method` is that of a consensus to come, where it speaks for mutation trees.
 * Throws `InputError`.
 */
export function readTrees(
  input: string | readonly Source[],
  choice?: ReadingChoice,
  sampling?: ReadOptions,
  method?: string,
): ReadResult {
  return readSources(ALL_FORMATS, input, choice, sampling, method);
}
