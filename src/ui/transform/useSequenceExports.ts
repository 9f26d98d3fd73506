import { reportMoves } from "../../core/moves/reportMoves.ts";
import { mutationTreeOf } from "../../core/mutation/mutationTree.ts";
import { stretchAt } from "../../drawing/tree/timeline.ts";
import { writeCsv } from "../../formats/writers/writeCsv.ts";
import { quoteLabel } from "../../formats/writers/writeNewick.ts";
import { mutationNewickOfSteps, plainNewickOfSteps, withComment } from "../../formats/writers/writePlainNewick.ts";
import { exportSlowly } from "../../state/jobs/slowExport.ts";
import { provenanceShown } from "../../state/shown.ts";
import { describeProvenance } from "../../wording/provenance.ts";
import { download, downloadCsv } from "../export/download.ts";
import { useExport } from "../export/exportList.ts";
import type { Player } from "./usePlayer.ts";

const YIELD_EVERY = 50;

export function useSequenceExports(player: Player, title: string): void {
  const { steps, play } = player;
  useExport("The sequence", {
    async Strip() {
      const [{ saveSvg }, { stripOf }] = await Promise.all([
        import("../export/saveFigure.ts"),
        import("../../drawing/print/strip.ts"),
      ]);
      await saveSvg("moves", stripOf(steps, play, title));
    },
    Video: () =>
      exportSlowly("the video", async (slow) => {
        const [{ saveVideo }, { videoOf }] = await Promise.all([
          import("../export/saveVideo.ts"),
          import("../../drawing/print/strip.ts"),
        ]);
        await saveVideo(videoOf(steps, play, title, describeProvenance(provenanceShown())), slow);
      }),
  });
  useExport("Every step", { Newick: () => exportSlowly("the steps", ({ signal }) => saveSteps(player, signal)) });
  useExport("The moves", { CSV: () => downloadCsv("moves", movesCsv(player)) });
}

async function saveSteps(
  { steps: { start, moves, labels, cloneSteps, units }, drawing }: Player,
  signal: AbortSignal,
): Promise<void> {
  const parts: string[] = [];
  const remark = describeProvenance(provenanceShown());
  const trees =
    drawing.kind === "mutations" && units
      ? mutationNewickOfSteps(mutationTreeOf(start), moves, cloneSteps, units)
      : plainNewickOfSteps(start, moves, labels);
  for (const newick of trees) {
    // Thousands of large trees take seconds to write, and the page must stay alive meanwhile.
    if (parts.push(`${withComment(newick, parts.length === 0 ? remark : undefined)}\n`) % YIELD_EVERY === 0)
      await new Promise((resume) => setTimeout(resume));
    if (signal.aborted) return;
  }
  download("steps.nwk", new Blob(parts), "text/plain");
}

function movesCsv({ steps, drawing, played }: Player): string {
  const { start, moves, labels, rounds, stretches, cloneSteps } = steps;
  const named = (leaves: readonly number[]): string => leaves.map((leaf) => quoteLabel(labels[leaf])).join(" ");
  const rows = [...reportMoves(start, moves)].map(({ report, leaves }, step) => [
    step + 1,
    rounds ? stretchAt(stretches, step).round + 1 : "",
    report.kind,
    named(leaves),
    played.sentenceOf(step),
  ]);
  const reorderings = (drawing.kind === "mutations" ? cloneSteps : [])
    .slice(moves.length)
    .map(({ flips }, rank) => ["", "", "reordering", named(flips), played.sentenceOf(moves.length + rank)]);
  return writeCsv([["move", "round", "kind", "leaves", "description"], ...rows, ...reorderings]);
}
