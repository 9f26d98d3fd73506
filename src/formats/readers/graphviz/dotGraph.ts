import { shortened } from "../../../wording/words.ts";
import { MAX_EDGES, MAX_NODES, TOO_MANY_EDGES, TOO_MANY_NODES } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import { DotTokens, type Token } from "./dotTokens.ts";

/** The others are for the eye only. */
const KEPT = [
  "label",
  "names",
  "xlabel",
  "headlabel",
  "taillabel",
  "color",
  "fillcolor",
  "style",
  "shape",
  "dir",
  "width",
  "comment",
] as const;
type Attributes = Partial<Record<(typeof KEPT)[number], Token>>;

export interface DotNode {
  readonly id: string;
  readonly offset: number;
  attributes: Attributes;
  /** Whether it was first named right after another name, as the second half of an unquoted one would be. */
  readonly followsName: boolean;
}

export interface DotEdge {
  readonly parent: DotNode;
  readonly child: DotNode;
  readonly offset: number;
  readonly attributes: Attributes;
  /** SCITE sets a new node style before it lists the cells. */
  readonly isAfterRestyling: boolean;
}

type Nodes = ReadonlySet<DotNode>;

/** The graph or a subgraph. */
interface Scope {
  node: Attributes;
  edge: Attributes;
  readonly members: Set<DotNode>;
  readonly subgraphs: Map<string, Scope>;
  /** The ends of the statement being read in it. */
  ends: Nodes[];
  offset: number;
}

const MAX_DEPTH = 100;
const LONGEST_HEADER = 20;
const COMPASS_POINT = /^(n|ne|e|se|s|sw|w|nw|c|_)$/;

/** Reads one graph of the DOT language, up to its closing brace. Open subgraphs are a list, not a call stack. */
export class DotGraph {
  readonly nodes = new Map<string, DotNode>();
  readonly edges: DotEdge[] = [];
  readonly captions = new Set<string>();
  comment = "";
  isDirected = true;
  end = 0;
  private readonly tokens: DotTokens;
  private readonly open: Scope[] = [];
  private isRestyled = false;
  private followsName = false;

  /** A bare `a:b` is one name, as `chr1:100` must be, unless `b` is a compass point or `a` is among `portOwners`. */
  constructor(
    private readonly collector: Collector,
    private readonly start: number,
    private readonly portOwners: ReadonlySet<string> = new Set(),
  ) {
    this.tokens = new DotTokens(collector, start);
    this.header();
    this.enter(undefined);
    while (this.open.length > 0) this.statement();
  }

  private get scope(): Scope {
    return this.open[this.open.length - 1];
  }

  private header(): void {
    const { tokens } = this;
    if (tokens.atKeyword("strict")) tokens.take();
    this.isDirected = !tokens.atKeyword("graph");
    if (!this.isDirected) tokens.arrow = "--";
    for (let words = 0; !tokens.skip("{"); words++) {
      if (!tokens.atName() || words === LONGEST_HEADER) throw tokens.error("the graph lacks its opening brace");
      tokens.take();
    }
  }

  private statement(): void {
    const { tokens, scope } = this;
    const { kind, text, offset } = tokens.current;
    scope.offset = offset;
    if (kind === "") throw tokens.error("the graph lacks its closing brace");
    if (kind === "}") this.leave();
    else if (kind === ";" || kind === ",") tokens.take();
    else if (this.atSubgraph()) this.subgraph();
    else if (!tokens.atName()) throw tokens.error(`${shortened(text)} is not expected here`);
    else {
      const keyword = ["node", "edge", "graph"].find((word) => tokens.atKeyword(word));
      const first = tokens.take();
      if (keyword && tokens.current.kind === "[") this.setDefaults(keyword, this.attributeLists());
      else if (tokens.skip("=")) this.setDefaults("graph", this.assign({}, first));
      else this.goOnFrom(this.nodeList(first), true);
    }
  }

  private setDefaults(keyword: string, attributes: Attributes): void {
    const { scope } = this;
    if (keyword === "edge") scope.edge = { ...scope.edge, ...attributes };
    else if (keyword === "node") {
      scope.node = { ...scope.node, ...attributes };
      this.isRestyled ||= this.edges.length > 0;
    } else {
      if (attributes.label?.text && this.captions.size < MAX_NODES) this.captions.add(attributes.label.text);
      this.comment = attributes.comment?.text ?? this.comment;
    }
  }

  private atSubgraph(): boolean {
    return this.tokens.current.kind === "{" || this.tokens.atKeyword("subgraph");
  }

  private subgraph(): void {
    const { tokens } = this;
    if (tokens.atKeyword("subgraph")) tokens.take();
    const name = tokens.atName() ? tokens.take().text : undefined;
    if (!tokens.skip("{")) throw tokens.error("a subgraph lacks its opening brace");
    this.enter(name);
  }

  private enter(name: string | undefined): void {
    const outer = this.open.at(-1);
    if (this.open.length === MAX_DEPTH || outer?.subgraphs.size === MAX_NODES)
      throw this.collector.overLimit(
        "subgraphs lie over 100 deep or number over 100,000, which is the limit",
        this.start,
      );
    const known = name === undefined ? undefined : outer?.subgraphs.get(name);
    const scope = known ?? { node: {}, edge: {}, members: new Set(), subgraphs: new Map(), ends: [], offset: 0 };
    if (name !== undefined) outer?.subgraphs.set(name, scope);
    this.open.push(scope);
  }

  private leave(): void {
    const { members } = this.open.pop() as Scope;
    if (this.open.length === 0) this.end = this.tokens.current.offset + 1;
    else {
      this.tokens.take();
      this.goOnFrom(members, false);
    }
  }

  /** Reads on after one end of a statement. At a subgraph it breaks off, and `leave` takes it up again. */
  private goOnFrom(end: Nodes, isNodeList: boolean): void {
    const { tokens, scope } = this;
    scope.ends.push(end);
    while (tokens.skip("arrow")) {
      if (scope.ends.length > MAX_EDGES) throw this.collector.overLimit(TOO_MANY_EDGES, this.start);
      if (this.atSubgraph()) {
        this.subgraph();
        return;
      }
      if (!tokens.atName()) throw tokens.error("an arrow must point to a node");
      scope.ends.push(this.nodeList(tokens.take()));
    }
    const { ends } = scope;
    scope.ends = [];
    const followsName = this.open.length === 1 && tokens.current.kind === "bare" && !tokens.current.startsLine;
    const attributes = this.attributeLists();
    if (ends.length > 1) this.join(ends, { ...this.defaults("edge"), ...attributes });
    else if (isNodeList) for (const node of end) node.attributes = { ...node.attributes, ...attributes };
    this.followsName = followsName;
  }

  private defaults(kind: "node" | "edge"): Attributes {
    return this.open.length === 1 ? this.scope[kind] : Object.assign({}, ...this.open.map((scope) => scope[kind]));
  }

  private join(ends: readonly Nodes[], attributes: Attributes): void {
    const { offset } = this.scope;
    for (let step = 1; step < ends.length; step++) {
      if (this.edges.length + ends[step - 1].size * ends[step].size > MAX_EDGES)
        throw this.collector.overLimit(TOO_MANY_EDGES, this.start);
      if (ends[step].size === 0) continue;
      for (const parent of ends[step - 1]) {
        for (const child of ends[step])
          this.edges.push({ parent, child, offset, attributes, isAfterRestyling: this.isRestyled });
      }
    }
  }

  private nodeList(first: Token): Nodes {
    const { tokens } = this;
    const nodes = new Set([this.node(first)]);
    while (tokens.skip(",") && tokens.atName()) nodes.add(this.node(tokens.take()));
    return nodes;
  }

  private node(token: Token): DotNode {
    const id = this.withoutPort(token);
    let node = this.nodes.get(id);
    if (!node) {
      if (this.nodes.size === MAX_NODES) throw this.collector.overLimit(TOO_MANY_NODES, this.start);
      node = { id, offset: token.offset, attributes: this.defaults("node"), followsName: this.followsName };
      if (token.kind === "html") node.attributes = { label: token, ...node.attributes };
      this.nodes.set(id, node);
    }
    this.followsName = false;
    for (let depth = this.open.length - 1; depth > 0 && !this.open[depth].members.has(node); depth--)
      this.open[depth].members.add(node);
    return node;
  }

  private withoutPort({ kind, text }: Token): string {
    const { tokens } = this;
    const endsInColon = kind === "bare" && text.endsWith(":");
    let hasPort = false;
    for (let wantsName = endsInColon; tokens.atName(); hasPort = true) {
      if (!wantsName && !(tokens.current.kind === "bare" && tokens.current.text.startsWith(":"))) break;
      const part = tokens.take();
      wantsName = part.kind === "bare" && part.text.endsWith(":");
    }
    if (kind !== "bare" || !text.includes(":", 1)) return text;
    const parts = text.split(":", 4);
    const isPort = hasPort || this.portOwners.has(parts[0]) || COMPASS_POINT.test(parts[parts.length - 1]);
    return isPort ? parts[0] : text;
  }

  private attributeLists(): Attributes {
    const { tokens } = this;
    const attributes: Attributes = {};
    while (tokens.skip("[")) {
      while (!tokens.skip("]")) {
        if (tokens.skip(",") || tokens.skip(";")) continue;
        if (!tokens.atName()) throw tokens.error("an attribute list lacks its closing ]");
        const key = tokens.take();
        if (tokens.skip("=")) this.assign(attributes, key);
        else if (attributes.label) throw tokens.error("a label with a space or a comma in it needs quotes", key.offset);
      }
    }
    return attributes;
  }

  private assign(attributes: Attributes, key: Token): Attributes {
    const { tokens } = this;
    const value = tokens.atName() ? tokens.take() : { ...key, text: "" };
    const kept = KEPT.find((name) => name === key.text);
    if (kept) attributes[kept] = value;
    return attributes;
  }
}
