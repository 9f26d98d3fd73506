import { NONE } from "../../../core/tree/tree.ts";
import { listed } from "../../../wording/words.ts";
import {
  MAX_LEAVES,
  MAX_MUTATIONS,
  MAX_TREES,
  TOO_MANY_LEAVES,
  TOO_MANY_MUTATIONS,
  TOO_MANY_TREES,
} from "../../text/limits.ts";
import { about, errorAt, LimitError, placeIn, type Source } from "../../text/source.ts";

export interface TreeTraits {
  readonly name?: string;
  /** The patient, in a cohort file. */
  readonly group?: string;
  /** `marked` by [&U]; `declared` by UTREE. */
  readonly unrooted?: "marked" | "declared";
  /** Whether the format gives every node a name, as a graph does. */
  readonly namesEveryNode?: boolean;
  /** Whether the file says that its labels are mutations, by braces round a clone or in so many words. */
  readonly holdsMutations?: boolean;
  /** The tree that the mutation reading takes instead, where the text can be parsed in two ways. */
  readonly asMutations?: RawTree;
  /** For a graph with attached cells: the tree without them, or `true` if this already is that tree. */
  readonly withoutCells?: RawTree | true;
}

/** A tree as written, before a reading is chosen. */
export interface RawTree extends TreeTraits {
  readonly source: Source;
  readonly offset: number;
  /** Counts from 1 within the source. */
  readonly number: number;
  readonly parents: Int32Array;
  /** For each node, its label's place in `Collector.labels`, or `NONE`. */
  readonly labels: Int32Array;
  readonly hasInnerLabels: boolean;
  /** The first label used twice, and the first used on two leaves. */
  readonly repeat?: { readonly label: string; readonly offset: number };
  readonly leafRepeat?: { readonly label: string; readonly offset: number };
}

/** Far more than any tree within the leaf limit needs, but it stops a file of nothing but brackets. */
const MAX_NODES = 50 * MAX_LEAVES;
const MAX_LINES_LISTED = 1000;

/** Gathers what the readers find, one tree at a time, and holds them to the limits. */
export class Collector {
  readonly trees: RawTree[] = [];
  readonly warnings: string[] = [];
  /** Each distinct label once, so that a large sample holds numbers, not strings. */
  readonly labels: string[] = [];
  /** The mutations of each label that is more than one name as it stands. All are places in `labels`. */
  readonly lists = new Map<number, readonly number[]>();
  source: Source = { name: "", text: "" };
  /** Of the tree being built. */
  parents: number[] = [];
  private readonly labelNumbers = new Map<string, number>();
  private readonly lastUse: number[] = [];
  private readonly lastLeafUse: number[] = [];
  private nodeLabels: number[] = [];
  private repeat: RawTree["repeat"];
  private leafRepeat: RawTree["leafRepeat"];
  private holdsMutations = false;
  private hasInnerLabels = false;
  private stamp = 0;
  private leafCount = 0;
  private offset = 0;
  private firstOfSource = 0;
  private skippedLines: number[] = [];

  get treeNumber(): number {
    return this.trees.length - this.firstOfSource + 1;
  }

  /** Runs a reader on a source, and returns how many trees it found. */
  collect(source: Source, reader: (collector: Collector) => void): number {
    this.source = source;
    this.firstOfSource = this.trees.length;
    this.skippedLines = [];
    this.warnings.push(...(source.notes ?? []));
    reader(this);
    const lines = this.skippedLines;
    if (lines.length > 0) {
      const which = lines.length > MAX_LINES_LISTED ? `${lines.slice(0, 3).join(", ")} and many more` : listed(lines);
      this.warn(
        lines.length === 1
          ? `line ${which} was skipped: it is not a tree`
          : `lines ${which} were skipped: they are not trees`,
      );
    }
    return this.treeNumber - 1;
  }

  warn(clause: string): void {
    const warning = about(this.source, clause);
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  skipLine(line: number): void {
    if (this.skippedLines.length <= MAX_LINES_LISTED && this.skippedLines.at(-1) !== line) this.skippedLines.push(line);
  }

  begin(offset: number): void {
    this.offset = offset;
    this.parents = [];
    this.nodeLabels = [];
    this.repeat = this.leafRepeat = undefined;
    this.holdsMutations = false;
    this.leafCount = 0;
    this.hasInnerLabels = false;
    this.stamp++;
  }

  addNode(parent: number): number {
    if (this.parents.length === MAX_NODES)
      throw this.overLimit("this tree has more than 100,000 nodes, which is the limit");
    this.nodeLabels.push(NONE);
    return this.parents.push(parent) - 1;
  }

  numberOf(label: string): number {
    let number = this.labelNumbers.get(label);
    if (number === undefined) {
      number = this.labels.push(label) - 1;
      this.labelNumbers.set(label, number);
      this.lastUse.push(0);
      this.lastLeafUse.push(0);
    }
    return number;
  }

  /** Says which mutations a label stands for, wherever it is used. */
  list(label: string, names: readonly string[]): void {
    if (names.length > MAX_MUTATIONS) throw this.overLimit(TOO_MANY_MUTATIONS);
    if (names.length === 1 && names[0] === label) return;
    this.lists.set(
      this.numberOf(label),
      names.map((name) => this.numberOf(name)),
    );
  }

  /** Marks the tree being built as one of mutations. */
  markMutations(): void {
    this.holdsMutations = true;
  }

  label(node: number, label: string, isLeaf: boolean, offset: number): void {
    const number = this.numberOf(label);
    this.hasInnerLabels ||= !isLeaf;
    if (isLeaf) {
      if (this.lastLeafUse[number] === this.stamp) this.leafRepeat ??= { label, offset };
      if (++this.leafCount > MAX_LEAVES) throw this.overLimit(TOO_MANY_LEAVES);
      this.lastLeafUse[number] = this.stamp;
    }
    if (this.lastUse[number] === this.stamp) this.repeat ??= { label, offset };
    this.lastUse[number] = this.stamp;
    this.nodeLabels[node] = number;
  }

  /** The tree built since `begin`, not yet added. */
  snapshot(traits: TreeTraits = {}): RawTree {
    const { source, offset, repeat, leafRepeat, hasInnerLabels } = this;
    const holdsMutations = this.holdsMutations || traits.holdsMutations;
    const arrays = { parents: new Int32Array(this.parents), labels: new Int32Array(this.nodeLabels) };
    return {
      ...traits,
      ...arrays,
      source,
      offset,
      repeat,
      leafRepeat,
      holdsMutations,
      hasInnerLabels,
      number: this.treeNumber,
    };
  }

  finish(traits: TreeTraits = {}): void {
    if (this.trees.length === MAX_TREES) throw new LimitError(about(this.source, TOO_MANY_TREES));
    this.trees.push(this.snapshot(traits));
  }

  overLimit(cause: string): LimitError {
    const { message } = errorAt(this.source, this.offset, cause, this.treeNumber);
    return new LimitError(message, placeIn(this.source, this.offset));
  }
}
