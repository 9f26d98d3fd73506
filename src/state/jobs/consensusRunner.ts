import type { ConsensusRequest, Findings } from "../../analysis/consensus/findings.ts";
import { isAnswered, NO_FINDINGS, questionsKey, withNews } from "../../analysis/consensus/findings.ts";
import { type FamilyChoice, type Folded, fold, type Outcome, outcomeOf } from "../../analysis/consensus/outcome.ts";
import type { TreeSet } from "../../analysis/dataset/treeSet.ts";
import { worthComparing } from "../../analysis/runs.ts";
import { bestGuessFor, type ConsensusChoice, candidateKey } from "../../core/consensus/choices.ts";
import type { Trees } from "../../core/tree/tree.ts";
import { STAGE_NAMES } from "../../wording/describeScore.ts";
import type { ExploringNews } from "../../worker/engine.ts";
import { forWorker, Job, type Task } from "./job.ts";

/** Sliding needs no new work, so a level is scored only once the slider has rested this long. */
const REST_MS = 300;

const keyOf = ({ choices, isTreesOnly }: ConsensusRequest): string => `${isTreesOnly} ${choices.map(questionsKey)}`;

/** What is known of the consensus of one set, and the job that finds out more. */
export class ConsensusRunner {
  readonly job = new Job<Findings>();
  private asked: ConsensusRequest | undefined;
  private resting: { readonly key: string; readonly timer: ReturnType<typeof setTimeout> } | undefined;
  private folded: Folded | undefined;
  /** The last outcome, which stands in for the next and stays the same object for as long as nothing changes. */
  private shown: { readonly key: string; readonly findings: Findings; readonly outcome?: Outcome } | undefined;
  private standIn: string | undefined;

  constructor(
    readonly set: TreeSet,
    private readonly allPairs: boolean | undefined,
    private readonly onChange: () => void,
  ) {
    this.job.store.subscribe(
      ({ value, status }, before) => (value !== before.value || status !== before.status) && onChange(),
    );
  }

  get findings(): Findings {
    return this.job.state.value ?? NO_FINDINGS;
  }

  get isBusy(): boolean {
    return this.job.state.status === "working" || this.resting !== undefined;
  }

  /** Starts whatever work is missing. Asking again for the same changes nothing, also after Cancel. */
  want(request: ConsensusRequest): void {
    const key = keyOf(request);
    if (key === this.resting?.key) return;
    this.stopResting();
    if (this.asked && key === keyOf(this.asked)) return;
    if (!this.asked || ![this.asked, request].every((one) => this.isOnSlider(one))) this.start(request);
    // The first work on a set gives every stop of the slider, and a new request would compare its pairs again.
    else if (this.findings.scales) {
      const timer = setTimeout(() => {
        this.stopResting();
        this.start(request);
        this.onChange();
      }, REST_MS);
      this.resting = { key, timer };
    }
  }

  /** Frees the worker, and keeps the findings for when they are wanted again. */
  rest(): void {
    this.stopResting();
    this.asked = undefined;
    this.job.release();
  }

  /** Nothing until there is a tree to show. */
  outcome(choice: Required<ConsensusChoice>, families: FamilyChoice): Outcome | undefined {
    const { findings } = this;
    const key = JSON.stringify([choice, families]);
    if (!findings.repeats) return undefined;
    if (this.shown?.key === key && this.shown.findings === findings) return this.shown.outcome;
    this.folded ??= fold(this.set, findings.repeats);
    if (findings.candidates[candidateKey(choice)]) this.standIn = candidateKey(choice);
    this.shown = { key, findings, outcome: outcomeOf(this.folded, findings, choice, families, this.standIn) };
    return this.shown.outcome;
  }

  private isOnSlider({ choices: [{ method }, ...rivals], isTreesOnly }: ConsensusRequest): boolean {
    return !isTreesOnly && rivals.length === 0 && (method === "settled" || method === bestGuessFor(this.set));
  }

  private start(request: ConsensusRequest): void {
    this.asked = request;
    if (isAnswered(request, this.findings)) this.job.finish();
    else
      this.job.start(
        exploringTask(this.set, { ...request, allPairs: this.allPairs, runs: worthComparing(this.set) }, this.findings),
      );
  }

  private stopResting(): void {
    clearTimeout(this.resting?.timer);
    this.resting = undefined;
  }
}

export function exploringTask(
  set: Trees,
  request: ConsensusRequest,
  known = NO_FINDINGS,
): Task<Findings, ExploringNews> {
  return {
    initial: known,
    stage: STAGE_NAMES.majority,
    run: (engine, soFar = known) => engine.explore(forWorker(set), request, soFar).then(() => undefined),
    onNews: (news, soFar = known) =>
      "stage" in news ? { stage: STAGE_NAMES[news.stage], share: news.share } : { value: withNews(soFar, news) },
  };
}
