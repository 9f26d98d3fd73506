import { counted } from "../../../wording/words.ts";
import { GENERATED_NAME, MUTATION_TREE_MARK, OPEN_MARK } from "../../text/nameLists.ts";
import { firstLines, type Line, linesOf } from "../../text/scanner.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { Graph, NO_LABEL, type NodeLabel, parseLabel } from "../common/graph.ts";
import { ATTRIBUTES, chainOn, edgeFields, isEdge, NUMBER } from "./edgeLines.ts";
import { type Frequencies, frequenciesIn } from "./frequencies.ts";

const COUNT_HEADER = /^(\d+)\s*#(.*)/;
const TREE_HEADING = /^#+\s*(tree|solution|phylogeny)(?![a-z])/i;
const PATIENT_HEADING = /^#+\s*(?:patient|case|tumou?r)[\s:=]+(\S.*)/i;
const TREE_TOTAL = /^#+\s*(\d+) trees?$/i;
const MOST_TITLE_LINES = 2;

const read = (collector: Collector): void => new EdgeListReader(collector).read();

/** `parent child` lines under `N #edges`, as MCT and RECAP write them. */
export const countedEdges: Reader = {
  recognises: (lines) => lines.some((line) => /^\d+\s*#.*\bedges\b/i.test(line.slice(0, 200))),
  read,
};

/** The same under other headers, such as CONIPHER's `# tree N`. Without any, the lines are one tree. */
export const edgeList: Reader = {
  recognises(lines) {
    const body = lines.filter((line) => !line.startsWith("#") && !COUNT_HEADER.test(line));
    const first = body.findIndex(isEdge);
    const edges = body.slice(first);
    const isEnough = edges.length > 1 || lines.some((line) => TREE_HEADING.test(line));
    const hasNewick = body.some((line) => /\([^()]*,/.test(line) && !line.includes("\t"));
    return first >= 0 && first <= MOST_TITLE_LINES && isEnough && !hasNewick && edges.every(isEdge);
  },
  read,
};

/** `a -> b` lines, which would otherwise pass for a list of names or for the paper's form. */
export const arrowEdges: Reader = {
  recognises(lines, source) {
    const chains = lines.map(chainOn).filter((chain) => chain !== undefined);
    const names = chains.flat();
    return (
      2 * chains.length > lines.length - 2 && new Set(names).size < names.length && edgeList.recognises(lines, source)
    );
  },
  read,
};

interface OpenTree {
  readonly graph: Graph;
  readonly offset: number;
  /** The number of edges that its header announces, and the rest of that header. */
  readonly expected?: number;
  readonly remark: string;
  isFaulty?: boolean;
}

class EdgeListReader {
  private tree: OpenTree | undefined;
  private group: string | undefined;
  private groupCount = 0;
  private isCohort = false;
  /** Under counted headers, lines outside a list of edges are something else, such as a list of nodes. */
  private hasCounts = false;
  private announced = 0;
  private found = 0;
  private titleCount = 0;

  private readonly frequencies: Frequencies | undefined;

  constructor(private readonly collector: Collector) {
    this.frequencies = frequenciesIn(collector);
  }

  read(): void {
    const { source, ledger } = this.collector;
    const lines = linesOf(source.text);
    this.hasCounts = firstLines(source.text).some(({ text }) => COUNT_HEADER.test(text));
    let line = lines.next().value;
    while (line) {
      const next = lines.next().value;
      if (this.understands(line, next?.text ?? "")) ledger.claim(line.offset, line.end);
      line = next;
    }
    this.finishTree();
    if (this.announced > 0 && this.announced !== this.found)
      ledger.note({ kind: "count-differs", announced: this.announced, found: this.found });
  }

  private understands(line: Line, next: string): boolean {
    const { frequencies } = this;
    if (frequencies && line.offset >= frequencies.offset && line.offset < frequencies.end) return true;
    if (line.text.startsWith("#")) return this.readHeading(line);
    const header = COUNT_HEADER.exec(line.text);
    return header ? this.readHeader(line, Number(header[1]), header[2], next) : this.readEdge(line, next);
  }

  private readHeading({ text, offset }: Line): boolean {
    if (this.tree?.expected !== undefined) return true;
    const patient = PATIENT_HEADING.exec(text)?.[1];
    if (patient || TREE_HEADING.test(text)) this.finishTree();
    if (patient) this.group = patient;
    else if (TREE_HEADING.test(text)) this.tree = { graph: new Graph(this.collector, offset), offset, remark: "" };
    else this.announced += Number(TREE_TOTAL.exec(text)?.[1] ?? 0);
    return true;
  }

  private readHeader({ offset }: Line, count: number, remark: string, next: string): boolean {
    this.finishTree();
    // RECAP's solutions give each patient's cluster and choice of tree in the form of a count.
    if (/\bindex for\b/i.test(remark)) {
      this.group = /\bfor\s+([^,]+)/i.exec(remark)?.[1];
      return true;
    }
    // Whatever the words, a count that edges follow is theirs, and one that another count follows is of trees.
    const counts = /\b(edge|tree|patient|node|leave|mutation|sample|cluster|site|character)s\b/i
      .exec(remark)?.[1]
      .toLowerCase();
    const kind = counts ?? (COUNT_HEADER.test(next) ? "tree" : "edge");
    if (kind === "edge") this.tree = { graph: new Graph(this.collector, offset), offset, expected: count, remark };
    else if (kind === "patient") this.isCohort = true;
    else if (kind === "tree") {
      this.announced += count;
      this.groupCount++;
      this.group = /\bfor\s+(.+)/i.exec(remark)?.[1] ?? (this.isCohort ? `patient ${this.groupCount}` : undefined);
    } else
      return kind === "cluster" || (this.frequencies !== undefined && ["sample", "site", "character"].includes(kind));
    return true;
  }

  private readEdge({ text, offset }: Line, next: string): boolean {
    const { collector } = this;
    const [parent, child, third, ...more] = edgeFields(text);
    const isWellFormed = child !== undefined && more.length === 0 && (third === undefined || NUMBER.test(third));
    if (!this.tree && !this.hasCounts && isWellFormed && (chainOn(text) || !this.isTitle(parent, child, next)))
      this.tree = { graph: new Graph(collector, offset), offset, remark: "" };
    const { tree } = this;
    if (!tree || (!isWellFormed && tree.graph.edgeCount === tree.expected)) return false;
    tree.isFaulty ||= !collector.tolerate(() => this.addEdges(tree, text, offset, isWellFormed), this.group);
    return true;
  }

  private addEdges(tree: OpenTree, text: string, offset: number, isWellFormed: boolean): void {
    const { collector } = this;
    const [parent, child, third] = edgeFields(text);
    if (!isWellFormed)
      throw collector.error("an edge must be two labels, parent then child, and at most a number", offset);
    if (third !== undefined && !isOurs(tree)) collector.ledger.note("third-column");
    if (text.endsWith("}") && ATTRIBUTES.exec(text)?.[1]) collector.ledger.note("edge-attributes");
    const chain = chainOn(text) ?? [];
    if (chain.length > 0 && child.includes(",")) collector.ledger.setAside("one-clone", child);
    const nodes = chain.length > 2 ? chain : [parent, child];
    for (let step = 1; step < nodes.length; step++) tree.graph.addEdge(nodes[step - 1], nodes[step], offset);
  }

  /** Two words at the top that never come again would make a second tree, and are more likely a title. */
  private isTitle(first: string, second: string, next: string): boolean {
    if (this.found > 0 || next === "" || next.startsWith("#")) return false;
    let mentions = 0;
    for (const { text } of linesOf(this.collector.source.text)) {
      if (edgeFields(text).some((field) => field === first || field === second) && ++mentions > 1) return false;
    }
    this.titleCount++;
    return this.titleCount <= MOST_TITLE_LINES;
  }

  private finishTree(): void {
    const { collector, tree, group } = this;
    if (!tree) return;
    this.tree = undefined;
    this.found++;
    if (!tree.isFaulty) collector.tolerate(() => this.addTree(tree), group);
  }

  private addTree(tree: OpenTree): void {
    const { collector, group } = this;
    const { graph, offset, expected = graph.edgeCount, remark } = tree;
    if (graph.edgeCount !== expected)
      throw collector.error(`the header announces ${counted(expected, "edge")}, but ${graph.edgeCount} follow`, offset);
    if (graph.edgeCount === 0) {
      if (group) collector.singles.push({ group });
      else collector.ledger.note("tree-without-edges");
      return;
    }
    if (remark.includes(OPEN_MARK)) collector.ledger.note("open-boxes");
    const ids = graph.build({ labelOf: isOurs(tree) ? ourLabel : parseLabel });
    const { frequencies } = this;
    collector.finish({
      facts: frequencies && { samples: frequencies.samples, fractions: ids.map((id) => frequencies.byNode.get(id)) },
      group,
      namesEveryNode: true,
      isOurs: isOurs(tree),
      holdsMutations: remark.includes(MUTATION_TREE_MARK),
    });
  }
}

const isOurs = ({ remark }: OpenTree): boolean => remark.includes("with support in percent");
const ourLabel = (id: string): NodeLabel => (GENERATED_NAME.test(id) ? NO_LABEL : parseLabel(id));
