import { NONE } from "../../core/tree/tree.ts";
import { listed, shortened } from "../../wording/words.ts";
import { MAX_LEAVES, MAX_TREES, TOO_MANY_LEAVES, TOO_MANY_TREES } from "../text/limits.ts";
import { about, errorAt, LimitError, placeIn, type Source } from "../text/source.ts";

export interface TreeTraits {
  readonly name?: string;
  /** The patient, in a cohort file. */
  readonly group?: string;
  /** `marked` by [&U]; `declared` by UTREE. */
  readonly unrooted?: "marked" | "declared";
  /** Whether the format gives every node a name, as a graph does. */
  readonly namesEveryNode?: boolean;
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
  /** The first label used twice, which only inner nodes may do. */
  readonly repeat?: { readonly label: string; readonly offset: number };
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
  source: Source = { name: "", text: "" };
  /** Of the tree being built. */
  parents: number[] = [];
  private readonly labelNumbers = new Map<string, number>();
  private readonly lastUse: number[] = [];
  private readonly lastLeafUse: number[] = [];
  private nodeLabels: number[] = [];
  private repeat: RawTree["repeat"];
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
    this.repeat = undefined;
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

  label(node: number, label: string, isLeaf: boolean, offset: number): void {
    let number = this.labelNumbers.get(label);
    if (number === undefined) {
      number = this.labels.push(label) - 1;
      this.labelNumbers.set(label, number);
      this.lastUse.push(0);
      this.lastLeafUse.push(0);
    }
    this.hasInnerLabels ||= !isLeaf;
    if (isLeaf) {
      if (this.lastLeafUse[number] === this.stamp) {
        throw errorAt(this.source, offset, `leaf label ${shortened(label)} occurs twice`, this.treeNumber);
      }
      if (++this.leafCount > MAX_LEAVES) throw this.overLimit(TOO_MANY_LEAVES);
      this.lastLeafUse[number] = this.stamp;
    }
    if (this.lastUse[number] === this.stamp) this.repeat ??= { label, offset };
    this.lastUse[number] = this.stamp;
    this.nodeLabels[node] = number;
  }

  /** The tree built since `begin`, not yet added. */
  snapshot(traits: TreeTraits = {}): RawTree {
    const { source, offset, repeat, hasInnerLabels } = this;
    const arrays = { parents: new Int32Array(this.parents), labels: new Int32Array(this.nodeLabels) };
    return { ...traits, ...arrays, source, offset, repeat, hasInnerLabels, number: this.treeNumber };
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
