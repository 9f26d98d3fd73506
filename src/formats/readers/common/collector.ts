import { NONE } from "../../../core/tree/tree.ts";
import type { Note } from "../../../wording/notes/note.ts";
import type { TableReport } from "../../columns/columnParts.ts";
import {
  attempt,
  errorAt,
  InputError,
  LimitError,
  MAX_LEAVES,
  MAX_MUTATIONS,
  MAX_NAMES,
  MAX_NODES,
  type Source,
  TOO_MANY_LEAVES,
  TOO_MANY_MUTATIONS,
  TOO_MANY_NAMES,
  TOO_MANY_NODES,
} from "../../text/source.ts";
import { Ledger } from "./ledger.ts";
import type { RawTree, Sheet, TreeTraits } from "./rawTree.ts";

export interface Single {
  readonly group: string;
  readonly label?: string;
}

const LARGEST_BUFFER = 2 ** 18;

const MOST_FAULTS = 100;

/**
 * Whether the other trees go on without the faulty ones: in a cohort, and in a file of which three in four are good. In typed
 * text a fault is an error, since it is there to be mended.
 */
export const mayLeaveOut = ({ name }: Source, faulty: number, good: number, hasGroups: boolean): boolean =>
  faulty > 0 && faulty <= MOST_FAULTS && good > 0 && (hasGroups || (name !== "" && good >= 3 * faulty));

/** It is asked about each tree once, in order. */
export interface TreeFilter {
  /** Throws if a source with that many trees, up to that offset, is past the limit. */
  check(source: Source, count: number, offset: number): void;
  keeps(source: Source, traits: TreeTraits): boolean;
}

/** Gathers what the readers find, one tree at a time, and holds them to the limits. */
export class Collector {
  readonly trees: RawTree[] = [];
  readonly notes: Note[] = [];
  /** The patients of a cohort whose tree is a single node. */
  readonly singles: Single[] = [];
  /** The sources that hold names for numbered mutations, and no trees. */
  readonly nameLists: Source[] = [];
  /** The tables that hold no trees. */
  readonly sheets: Sheet[] = [];
  /** What was made of the columns of those tables of trees whose titles are not known. */
  readonly treeTables: TableReport[] = [];
  /** Each distinct label once, so that a large sample holds numbers, not strings. */
  readonly labels: string[] = [];
  /** The mutations of each label that is more than one name as it stands. All are places in `labels`. */
  readonly lists = new Map<number, readonly number[]>();
  source: Source = { name: "", text: "" };
  ledger = new Ledger(this.source);
  /** The number of the tree being built, from 1 within its source. */
  treeNumber = 1;
  /** The parent of each node of the tree being built. */
  parents: number[] = [];

  private readonly labelNumbers = new Map<string, number>();
  private readonly recent = new Int32Array(2 ** 14);
  private readonly lastUse: number[] = [];
  private readonly lastLeafUse: number[] = [];
  private nodeLabels: number[] = [];
  /** The lengths of many trees lie in one buffer. Those of the tree being built start at `firstLength`. */
  private lengths = new Float64Array(0);
  private firstLength = 0;
  private lengthCount = 0;
  private supports: (string | undefined)[] = [];
  private repeat: RawTree["repeat"];
  private leafRepeat: RawTree["leafRepeat"];
  private holdsMutations = false;
  private hasInnerLabels = false;
  private faults: InputError[] = [];
  private hasGroups = false;
  private stamp = 0;
  private leafCount = 0;
  private offset = 0;
  private buffer = new Int32Array(1024);
  private stored = 0;

  /** `wantsCells` asks for the cell tree of a file that holds both cells and mutations. */
  constructor(
    private readonly filter?: TreeFilter,
    readonly wantsCells = false,

    /** Whether parent vectors that fit two conventions have the root first. */

    readonly rootFirst = false,
    readonly isBeforeRoles = false,
  ) {}

  /** Runs a reader on a source, and returns how many trees it found. */
  collect(source: Source, reader: Pick<Reader, "read">): number {
    this.source = source;
    this.ledger = new Ledger(source);
    this.treeNumber = 1;
    this.faults = [];
    this.hasGroups = false;
    const { failure } = attempt(() => reader.read(this));
    const { faults, hasGroups } = this;
    if (failure || !mayLeaveOut(source, faults.length, this.treeNumber - 1, hasGroups)) {
      const error = failure instanceof LimitError ? failure : (faults[0] ?? failure);
      if (error) throw error;
    }
    for (const { message } of faults) this.notes.push({ kind: "faulty-tree", message });
    for (const note of this.ledger.close()) this.notes.push(note);
    return this.treeNumber - 1;
  }

  /**
   * Reads one tree, or a part of it, and says whether that went well. If not, the rest of the source may still be
   * read.
   */
  tolerate(read: () => void, group?: string): boolean {
    const { failure } = attempt(read);
    if (!failure) return true;
    if (failure instanceof LimitError || this.faults.length === MOST_FAULTS) throw failure;
    this.hasGroups ||= group !== undefined;
    this.faults.push(
      group === undefined ? failure : new InputError(`${failure.message} It is a tree of ${group}.`, failure.place),
    );
    return false;
  }

  /** The number of the tree being built as the user counts, which includes the faulty ones. */
  get writtenNumber(): number {
    return this.treeNumber + this.faults.length;
  }

  /** An error in the tree being built. */
  error(cause: string, offset: number): InputError {
    return errorAt(this.source, offset, cause, this.writtenNumber);
  }

  begin(offset: number): void {
    this.offset = offset;
    this.parents = [];
    this.nodeLabels = [];
    this.firstLength += this.lengthCount;
    this.lengthCount = 0;
    this.supports = [];
    this.repeat = this.leafRepeat = undefined;
    this.holdsMutations = false;
    this.leafCount = 0;
    this.hasInnerLabels = false;
    this.stamp++;
  }

  addNode(parent: number): number {
    if (this.parents.length === MAX_NODES) throw this.overLimit(TOO_MANY_NODES);
    this.nodeLabels.push(NONE);
    return this.parents.push(parent) - 1;
  }

  /** For the branch above a node. The first length that it is given counts. */
  setLength(node: number, length: number): void {
    if (this.firstLength + node >= this.lengths.length) {
      const own = this.lengths.subarray(this.firstLength);
      this.lengths = new Float64Array(Math.max(2 * node + 64, Math.min(2 * this.lengths.length, LARGEST_BUFFER))).fill(
        Number.NaN,
      );
      this.lengths.set(own.subarray(0, this.lengthCount));
      this.firstLength = 0;
    }
    const place = this.firstLength + node;
    if (Number.isNaN(this.lengths[place]) && Number.isFinite(length)) this.lengths[place] = length;
    this.lengthCount = Math.max(this.lengthCount, node + 1);
  }

  setSupport(node: number, written: string | undefined): void {
    if (written) this.supports[node] = written;
  }

  numberOf(label: string): number {
    let number = this.labelNumbers.get(label);
    if (number === undefined) {
      number = this.labels.push(label) - 1;
      this.labelNumbers.set(label, number);
      if (number === MAX_NAMES) throw this.overLimit(TOO_MANY_NAMES);
      this.lastUse.push(0);
      this.lastLeafUse.push(0);
    }
    return number;
  }

  /** The same for a stretch of the text with that `hash`, without cutting it out if it was met before. */
  numberAt(start: number, end: number, hash: number): number {
    const { text } = this.source;
    const slot = hash & (this.recent.length - 1);
    const known = this.labels[this.recent[slot]];
    let same = known?.length === end - start ? 0 : NONE;
    while (same >= 0 && start + same < end && known.charCodeAt(same) === text.charCodeAt(start + same)) same++;
    if (start + same !== end) this.recent[slot] = this.numberOf(text.slice(start, end));
    return this.recent[slot];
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

  /** A label of its own for a list of mutations, even if another is written the same. */
  addList(label: string, names: readonly string[]): number {
    const numbers = names.map((name) => this.numberOf(name));
    this.lastUse.push(0);
    this.lastLeafUse.push(0);
    this.lists.set(this.labels.length, numbers);
    return this.labels.push(label) - 1;
  }

  /** Marks the tree being built as one of mutations. */
  markMutations(): void {
    this.holdsMutations = true;
  }

  label(node: number, label: string, isLeaf: boolean, offset: number): void {
    this.labelByNumber(node, this.numberOf(label), isLeaf, offset);
  }

  labelByNumber(node: number, number: number, isLeaf: boolean, offset: number): void {
    this.hasInnerLabels ||= !isLeaf;
    if (isLeaf) {
      if (this.lastLeafUse[number] === this.stamp) this.leafRepeat ??= { label: this.labels[number], offset };
      if (++this.leafCount > MAX_LEAVES) throw this.overLimit(TOO_MANY_LEAVES);
      this.lastLeafUse[number] = this.stamp;
    }
    if (this.lastUse[number] === this.stamp) this.repeat ??= { label: this.labels[number], offset };
    this.lastUse[number] = this.stamp;
    this.nodeLabels[node] = number;
  }

  /** The tree built since `begin`, not yet added. */
  snapshot(traits: TreeTraits = {}): RawTree {
    // Spelled out, since a spread costs as much as reading a small tree.
    return {
      facts: traits.facts,
      name: traits.name,
      group: traits.group ?? this.source.group,
      weight: traits.weight,
      score: traits.score,
      unrooted: traits.unrooted,
      namesEveryNode: traits.namesEveryNode,
      holdsMutations: this.holdsMutations || traits.holdsMutations,
      isOurs: traits.isOurs,
      asMutations: traits.asMutations,
      withoutCells: traits.withoutCells,
      source: this.source,
      offset: this.offset,
      number: this.treeNumber,
      parents: this.store(this.parents),
      labels: this.store(this.nodeLabels),
      hasInnerLabels: this.hasInnerLabels,
      lengths:
        this.lengthCount > 0 ? this.lengths.subarray(this.firstLength, this.firstLength + this.lengthCount) : undefined,
      supports: this.supports.length > 0 ? this.supports : undefined,
      repeat: this.repeat,
      leafRepeat: this.leafRepeat,
    };
  }

  /** Many trees share one buffer, which is far cheaper than one for each. */
  private store(numbers: readonly number[]): Int32Array {
    if (this.stored + numbers.length > this.buffer.length) {
      this.buffer = new Int32Array(Math.max(numbers.length, Math.min(2 * this.buffer.length, LARGEST_BUFFER)));
      this.stored = 0;
    }
    const { buffer, stored } = this;
    for (let rank = 0; rank < numbers.length; rank++) buffer[stored + rank] = numbers[rank];
    this.stored += numbers.length;
    return buffer.subarray(stored, this.stored);
  }

  /** For a reader that cannot finish any tree before it has seen them all, so that it still stops at the limit. */
  foresee(treeCount: number, offset: number): void {
    this.filter?.check(this.source, treeCount, offset);
  }

  finish(traits: TreeTraits = {}): void {
    this.foresee(this.treeNumber, this.offset);
    if (this.filter?.keeps(this.source, traits) ?? true) this.trees.push(this.snapshot(traits));
    this.treeNumber++;
  }

  overLimit(cause: string, offset = this.offset): LimitError {
    const { message, place } = this.error(cause, offset);
    return new LimitError(message, place);
  }
}

/** One format. Both functions must take linear time. */
export interface Reader {
  /** `lines` are the first that are not blank, with the middle cut out of very long ones. */
  recognises(lines: readonly string[], source: Source): boolean;
  /** Gives the trees to the collector, and tells its ledger which text it understood. Throws `InputError`. */
  read(collector: Collector): void;
  /** Whether it goes by the shape of a text alone. */
  readonly isGuess?: boolean;
}
