import { groupBy, sumOf } from "../core/collections.ts";
import { ENOUGH_ESS } from "../core/runs/chain.ts";
import { type Agreement, type Diagnostics, type Dispute, HIGH_ASDSF } from "../core/runs/comparison.ts";
import type { Naming } from "../core/tree/tree.ts";
import { spokenNames } from "./shortNames.ts";
import { counted, listed, runName } from "./words.ts";

export interface NamedRun {
  readonly shortName: string;
  readonly scoredAs?: string;
  readonly order?: string;
  readonly members: readonly number[];
}

type Report = Agreement & Partial<Diagnostics>;

const NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const inWords = (count: number): string => NUMBERS[count] ?? count.toLocaleString("en");
export const countedStatements = (count: number, kind: Agreement["kind"]): string =>
  kind === "order" ? counted(count, "order") : counted(count, "branch", "branches");

/** The first words of the verdict. Nothing where there is no second run to ask. */
export function describeAgreement(report: Report, runs: readonly NamedRun[]): string | undefined {
  const { agree, oddOneOut, disputedCount, kind, asdsf = 0 } = report;
  if (agree === undefined) return undefined;
  const all = `The ${inWords(runs.length)} runs`;
  if (agree)
    return disputedCount === 0 && asdsf <= HIGH_ASDSF
      ? `${all} agree.`
      : `${all} are small, and differ no more than chance would explain.`;
  if (oddOneOut !== undefined) {
    const gap = scoreGap(report, runs, oddOneOut);
    return `${runName(runs[oddOneOut])} disagrees with the other ${inWords(runs.length - 1)}${gap ? `, and scores ${gap}` : ""}.`;
  }
  const gap = runs.length === 2 && scoreGap(report, runs, 1);
  const cause =
    shortChains(report).length > 0
      ? ": the chains are too short"
      : gap
        ? `, and ${runName(runs[1])} scores ${gap}`
        : "";
  const subject =
    disputedCount > 0
      ? countedStatements(disputedCount, kind)
      : `how common their ${kind === "order" ? "orders" : "branches"} are (ASDSF ${asdsf.toFixed(2)})`;
  return `${all} disagree on ${subject}${cause}.`;
}

/** "32 lower" than the others on average, if all were scored by one program. A gap below 1 says nothing. */
function scoreGap(report: Report, runs: readonly NamedRun[], run: number): string | undefined {
  const scores = report.runs?.flatMap(({ meanScore }) => meanScore ?? []) ?? [];
  if (scores.length < runs.length || runs.some(({ scoredAs }) => scoredAs !== runs[0].scoredAs)) return undefined;
  const gap = Math.round(scores[run] - sumOf(scores.toSpliced(run, 1)) / (scores.length - 1));
  return gap === 0 ? undefined : `${Math.abs(gap).toLocaleString("en")} ${gap < 0 ? "lower" : "higher"}`;
}

const shortChains = ({ runs = [] }: Report): number[] =>
  runs.flatMap(({ ess }, run) => (ess !== undefined && ess < ENOUGH_ESS ? run : []));

/** What is amiss with the chains, beside any drift. */
export function describeChains(report: Agreement & Diagnostics, runs: readonly NamedRun[]): string | undefined {
  const short = shortChains(report);
  const sizes = listed(
    short.map((run) => Math.round(report.runs[run].ess as number)),
    4,
  );
  const worth = `worth only about ${sizes} independent trees; ${ENOUGH_ESS} would be enough`;
  if (runs.length > 1) {
    const who =
      short.length === runs.length
        ? "The chains"
        : listed(
            short.map((run) => runName(runs[run])),
            4,
          );
    return short.length > 0 ? `${who} ${short.length === 1 ? "is" : "are"} ${worth}.` : undefined;
  }
  const alone = "Agreement within one run does not show that it has converged: open a second run beside it.";
  return short.length > 0 ? `This chain is ${worth}. ${alone}` : alone;
}

/** Why some runs have no ESS. */
export function describeMissingEss({ runs: found }: Diagnostics, runs: readonly NamedRun[]): string {
  const lacking = runs.filter(({ members }, run) => found[run].ess === undefined && members.length > 1);
  return [...groupBy(lacking, ({ order }) => order === "chain")]
    .map(([isChain, own]) => {
      const cause = isChain ? "the tree never changes" : "nothing shows that the trees are in the order of sampling";
      return `${listed(own.map(runName), 4)} ${own.length === 1 ? "has" : "have"} no effective sample size (ESS), since ${cause}.`;
    })
    .join(" ");
}

/** For a trace that leaves trees out. */
export const describeStride = (stride: number): string => (stride > 1 ? `one tree in ${stride}` : "tree by tree");

export const describeDrift = (runCount: number): string =>
  `${runCount > 1 ? "A" : "The"} chain starts far from where it settles.`;

/** The numbers that a paper gives. */
export function describeDiagnostics(report: Agreement & Diagnostics, level: number): string {
  const { asdsf, runs, kind, disputedCount } = report;
  const sizes = runs.flatMap(({ ess }) => (ess === undefined ? [] : Math.round(ess)));
  return [
    asdsf !== undefined &&
      `The average standard deviation of ${kind} frequencies (ASDSF) across the ${runs.length} runs was ${asdsf.toFixed(4)}.`,
    asdsf !== undefined &&
      `${disputedCount === 0 ? `No ${kind}` : counted(disputedCount, kind)} held in at least ${level}% of one run and in less than half of another.`,
    sizes.length > 0 &&
      `The effective sample ${sizes.length === 1 ? "size (ESS) of the trees was" : "sizes (ESS) of the trees were"} ${listed(sizes, 12)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function describeDispute({ subjects }: Dispute, kind: Agreement["kind"], set: Naming): string {
  const names = subjects.map((leaf) => listed(spokenNames(leaf, set), 1));
  return kind === "order" ? names.join(" before ") : `The branch of ${listed(names)}`;
}

/** A table with its titles, without the columns that no run has. */
export function runRows({ runs: found }: Diagnostics, runs: readonly NamedRun[]): string[][] {
  const columns = [
    ["Run", ...runs.map(runName)],
    ["Trees", ...runs.map(({ members }) => members.length.toLocaleString("en"))],
    ["ESS", ...found.map(({ ess }) => ess?.toFixed(0) ?? "")],
    ["Mean score", ...found.map(({ meanScore }) => meanScore?.toFixed(1) ?? "")],
  ].filter((column) => column.slice(1).some(Boolean));
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}
