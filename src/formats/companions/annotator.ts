import type { Annotation, Annotations } from "../../core/tree/annotations.ts";
import { cloneKey } from "../columns/fields.ts";
import type { LabelledTree } from "../meaning/units.ts";
import type { CloneFacts, RawTree } from "../readers/common/rawTree.ts";
import type { Source } from "../text/source.ts";
import { rowNamer } from "./assignments.ts";
import type { Companion } from "./companion.ts";
import { isInPercent, meanOf, nameUnread, settleMeasure, summedOverSubtrees } from "./frequencies.ts";
import type { Joining } from "./joining.ts";
import { type Look, withoutBlanks } from "./looks.ts";
import { byRows, isPhyClones } from "./pairing.ts";
import { TableIndex } from "./tableIndex.ts";
import { Tally } from "./tally.ts";

/** Trees of one patient with the same names. */
interface Scope {
  readonly tally: Tally;
  readonly own: Map<string, Annotation>;
  /** The tables of names that have been looked through for it. */
  readonly seen: Set<TableIndex>;
}

/** A table of clones' fractions is the pipeline's own word. The mean of mutations, or a sum of prevalences, is ours.
 * PhyClone's table of mutations has its clones' own, and is sure to be of the same run. */
const rankOf = (table: Companion): number =>
  isPhyClones(table) && table.has("mutation")
    ? 4
    : (table.has("ccf") && !table.isMeasureOpen ? 2 : 0) + (table.has("mutation", "gene", "position", "leaf") ? 0 : 1);

/** Gathers what files and tables say of the leaves, mutations and clones of the trees. */
export class Annotator {
  private readonly scopes = new Map<readonly string[], Map<string | undefined, Scope>>();
  private readonly scopeOf: Scope[] = [];
  private readonly indexFor = new Map<Companion, (raw: RawTree) => TableIndex | undefined>();
  private readonly indexes = new Set<TableIndex>();
  private readonly rankings = new Map<Source, readonly Companion[]>();
  private readonly wholes = new Map<Companion, number>();
  private readonly assignments: ReadonlySet<Companion>;

  constructor(
    private readonly tables: readonly Companion[],
    private readonly joining: Joining,
  ) {
    this.assignments = new Set(tables.filter((table) => joining.usage.isUsed(table)));
    for (const table of tables) {
      const nameOf = table.has("mutation", "leaf", "gene", "position") ? rowNamer(table) : undefined;
      if (nameOf || table.has("clone"))
        this.indexFor.set(
          table,
          byRows(table, (rows) => new TableIndex(table, rows, nameOf, joining.usage)),
        );
    }
  }

  /**
   * To be called for each tree in turn. `names` are those on its `nodes`, and `labels` is shared by trees that have
   * the same.
   */
  observe(
    raw: RawTree,
    { kind, labels }: LabelledTree,
    nodes: readonly number[],
    names: () => readonly string[],
  ): void {
    const ofLabels = this.scopes.get(labels) ?? new Map<string | undefined, Scope>();
    const scope = ofLabels.get(raw.group) ?? { tally: new Tally(), own: new Map(), seen: new Set() };
    this.scopes.set(labels, ofLabels.set(raw.group, scope));
    this.scopeOf.push(scope);
    const indexes = this.indexesFor(raw);
    // Genes come first, since other tables may know a mutation only by its gene.
    const fresh = indexes.filter((index) => index.isByName && !scope.seen.has(index));
    for (const index of fresh.sort(
      (a, b) => Number(this.assignments.has(b.table)) - Number(this.assignments.has(a.table)),
    ))
      this.lookUpNames(index, scope, labels, raw.source, kind === "mutations");
    const isOfNodes = ({ isByName, table }: TableIndex): boolean =>
      !isByName || table.has("ccf", "prevalence") || (kind === "mutations" && table.has("leaf") && table.has("clone"));
    if (raw.facts || indexes.some(isOfNodes))
      this.observeNodes(raw, scope, indexes, nodes, names(), kind === "mutations");
  }

  /** The annotations of each tree, in the order in which they were observed. */
  finish(): (Annotations | undefined)[] {
    for (const index of this.indexes) index.close(this.assignments.has(index.table));
    const made = new Map([...new Set(this.scopeOf)].map((scope) => [scope, scope.tally.annotations(scope.own)]));
    return this.scopeOf.map((scope) => made.get(scope));
  }

  private indexesFor(raw: RawTree): TableIndex[] {
    const ranked = this.rankings.get(raw.source) ?? this.joining.pairing.ranked(this.tables, raw.source, rankOf);
    this.rankings.set(raw.source, ranked);
    // Where two tables number the same mutations, only the one that built the tree has its clones.
    const isRival = (table: Companion): boolean =>
      raw.facts?.names !== undefined &&
      table.has("clone") &&
      table.has("mutation") &&
      !this.assignments.has(table) &&
      !table.has("name", "group", "colour", "driver", "gene");
    const indexes = ranked.filter((table) => !isRival(table)).flatMap((table) => this.indexFor.get(table)?.(raw) ?? []);
    for (const index of indexes) this.indexes.add(index);
    return indexes;
  }

  private lookUpNames(
    index: TableIndex,
    scope: Scope,
    names: readonly string[],
    source: Source,
    areMutations: boolean,
  ): void {
    scope.seen.add(index);
    for (const name of names) {
      const known = scope.own.get(name);
      const look = index.take(name, source, known?.shownName);
      if (!look) continue;
      const { written, drivers, clone, ...said } = look;
      // The clone of a cell is a group. That of a mutation, where it built the tree, is known by its node.
      const ofClone = !areMutations
        ? { clone, group: said.group ?? clone?.replace(/^\d+$/, "Clone $&") }
        : !this.assignments.has(index.table) && { clone };
      const isDriver = known?.isDriver || said.isDriver;
      const shownName = index.table.has("name")
        ? (said.shownName ?? known?.shownName)
        : (known?.shownName ?? said.shownName);
      const annotation = {
        ...said,
        ...withoutBlanks({ ...ofClone }),
        ...known,
        ...withoutBlanks({ isDriver, shownName }),
      };
      if (Object.keys(annotation).length > 0) scope.own.set(name, annotation);
    }
  }

  private observeNodes(
    raw: RawTree,
    { tally, own }: Scope,
    indexes: readonly TableIndex[],
    nodes: readonly number[],
    names: readonly string[],
    areMutations: boolean,
  ): void {
    const { collector, usage } = this.joining;
    const { facts, source } = raw;
    const namesAt = Array.from(raw.parents, (): string[] => []);
    nodes.forEach((node, place) => void namesAt[node].push(names[place]));
    const clones = namesAt.map(
      ([first], node) => facts?.names?.[node] ?? own.get(first)?.clone ?? collector.labels[raw.labels[node]] ?? "",
    );
    const fits = (index: TableIndex): boolean => clones.some((clone) => index.lookOf(clone));
    const ofClones = indexes.filter((index) => !index.isByName && fits(index));
    const ofCells = indexes.find(
      (index) =>
        areMutations && clones.some((clone) => index.cellsOf(clone)) && !names.some((name) => index.lookOf(name)),
    );
    if (ofCells) usage.gave(ofCells.table, "cell counts", source);
    const { samples = [], fractions } = this.fractionsOf(raw, indexes, clones, namesAt) ?? facts ?? {};
    namesAt.forEach((here, node) => {
      if (here.length === 0) return;
      const looks = ofClones.flatMap((index) => index.take(clones[node], source) ?? []);
      const look = this.merged(looks);
      const isNamedClone = facts?.names?.[node] !== undefined || (areMutations && look && /^\d+$/.test(clones[node]));
      const cells = facts?.cells?.[node] ?? look?.cells ?? (ofCells && (ofCells.cellsOf(clones[node]) ?? 0));
      const clone = isNamedClone ? clones[node] : undefined;
      tally.add(here, { clone, look, cells, fractions: fractions?.[node] }, samples, raw.weight ?? 1);
    });
  }

  private readonly mergedLooks = new Map<string, Look>();

  /** One object for looks that say the same, so that trees can be seen to agree. */
  private merged(looks: readonly Look[]): Look | undefined {
    if (looks.length === 0) return undefined;
    const look: Look = Object.assign({}, ...looks.toReversed());
    const key = JSON.stringify(look);
    if (!this.mergedLooks.has(key)) this.mergedLooks.set(key, look);
    return this.mergedLooks.get(key);
  }

  /** From the first table that has any for this tree. */
  private fractionsOf(
    { parents, source }: RawTree,
    indexes: readonly TableIndex[],
    clones: readonly string[],
    namesAt: readonly (readonly string[])[],
  ): Pick<CloneFacts, "samples" | "fractions"> | undefined {
    const { usage } = this.joining;
    for (const index of indexes.filter(({ table }) => table.has("ccf", "prevalence"))) {
      const { table } = index;
      const whole = this.wholes.get(table) ?? (isInPercent(table) ? 100 : 1);
      const { samples, byKey, hasGaps } = index.frequencies(whole);
      const shares = namesAt.map((here, node) => {
        if (table.has("clone")) return byKey.get(cloneKey(clones[node]) || "\n");
        const rows = here
          .map((name) => byKey.get(index.lookOf(name)?.written ?? "\n"))
          .filter((row) => row !== undefined);
        return rows.length > 0 ? samples.map((_, sample) => meanOf(rows.map((row) => row[sample]))) : undefined;
      });
      if (!shares.some(Boolean)) continue;
      if (!this.wholes.has(table)) {
        settleMeasure(table, parents, shares);
        nameUnread(table, usage);
      }
      this.wholes.set(table, whole);
      const isSummed = !table.has("ccf");

      const column = table.has("sample") ? table.sheet.titles[table.columnsOf(isSummed ? "prevalence" : "ccf")[0]] : "";
      usage.gave(table, "frequencies", source);
      usage.remark(table, { kind: "frequencies", column, isSummed, isPercent: whole === 100 });
      if (hasGaps) usage.remark(table, { kind: "gaps" });
      if (!isSummed && shares.some((row) => row?.some((share) => share > 1.005)))
        usage.remark(table, { kind: "capped" });
      return { samples, fractions: isSummed ? summedOverSubtrees(parents, shares, samples.length) : shares };
    }
    return undefined;
  }
}
