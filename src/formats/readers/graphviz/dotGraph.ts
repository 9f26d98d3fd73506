import { withoutInvisibles } from "../../text/scanner.ts";
import { errorAt, type InputError } from "../../text/source.ts";
import type { Collector } from "../common/collector.ts";
import type { Edge } from "../common/graph.ts";

/** Blanks and comments, a quoted string, punctuation, or a bare name. SCITE leaves names such as g-1 unquoted. */
const TOKEN =
  /(\s+|\/\/.*|^#.*|\/\*[\s\S]*?(?:\*\/|$(?![\s\S])))|["“]([^"”\\]*(?:\\[\s\S][^"”\\]*)*)["”]|(->|[{}[\];,=])|((?:[^\s{}[\];,="“-]|-(?!>)){1,1000})/my;

interface Token {
  /** Punctuation, `name`, `quoted`, or "" at the end. */
  readonly kind: string;
  readonly text: string;
  readonly offset: number;
}

type Attributes = Map<string, string>;

/** Reads one digraph of the DOT language, up to its closing brace. */
export class DotGraph {
  readonly edges: Edge[] = [];
  /** The attributes of each node, and of the graph. */
  readonly nodes = new Map<string, Attributes>();
  readonly settings: Attributes = new Map();
  /** SCITE sets a new node style before it lists the cells. */
  firstStyledEdge = Number.POSITIVE_INFINITY;
  token: Token = { kind: "", text: "", offset: 0 };
  private at: number;

  constructor(
    private readonly collector: Collector,
    start: number,
  ) {
    this.at = start;
    do this.advance();
    while (!["{", ""].includes(this.token.kind));
    for (let depth = 0; ; ) {
      const { kind } = this.token;
      if (kind === "") throw this.error("the graph lacks its closing brace");
      if (kind === "{") depth++;
      if (kind === "}" && --depth === 0) return;
      if (this.atName()) this.statement();
      else if ("{};,".includes(kind)) this.advance();
      else throw this.error(`${this.token.text} is not expected here`);
    }
  }

  private statement(): void {
    const first = this.advance();
    if (this.skip("=")) {
      this.settings.set(first.text, this.advance().text);
      return;
    }
    const keyword = first.kind === "name" ? first.text.toLowerCase() : "";
    if (keyword === "node" && this.edges.length > 0)
      this.firstStyledEdge = Math.min(this.firstStyledEdge, this.edges.length);
    const edgeCount = this.edges.length;
    for (let parents = [first]; this.skip("->"); ) {
      const children = this.targets();
      if (children.length > 1 && parents.length > 1)
        throw this.error("these nodes have several parents, so this is not a tree");
      for (const parent of parents) {
        for (const child of children)
          this.edges.push({ parent: parent.text, child: child.text, offset: parent.offset });
      }
      parents = children;
    }
    if (
      this.edges.length > edgeCount &&
      this.token.kind === "name" &&
      this.isOnSameLine(first) &&
      !this.startsStatement()
    ) {
      throw this.error("a name with a space in it needs quotes");
    }
    const attributes = this.attributes();
    const isNode = this.edges.length === edgeCount && !["node", "edge", "graph"].includes(keyword);
    if (isNode) this.nodes.set(first.text, new Map([...(this.nodes.get(first.text) ?? []), ...attributes]));
  }

  private isOnSameLine({ offset }: Token): boolean {
    return !/[\r\n]/.test(this.collector.source.text.slice(offset, this.token.offset));
  }

  private startsStatement(): boolean {
    return /^\s*(->|\[|=)/.test(this.collector.source.text.slice(this.at, this.at + 8));
  }

  private targets(): Token[] {
    if (this.atName()) return [this.advance()];
    if (!this.skip("{")) throw this.error("an arrow must point to a node");
    const targets: Token[] = [];
    while (!this.skip("}")) {
      if (this.atName()) targets.push(this.advance());
      else if (!this.skip(";") && !this.skip(",")) throw this.error("this list of nodes lacks its closing brace");
    }
    return targets;
  }

  private attributes(): Attributes {
    const attributes: Attributes = new Map();
    while (this.skip("[")) {
      while (!this.skip("]")) {
        const key = this.advance();
        if (key.kind === "" || key.kind === "->") throw this.error("an attribute list lacks its closing ]");
        if (!this.skip("=")) continue;
        attributes.set(key.text, this.atName() ? this.advance().text : "");
      }
    }
    return attributes;
  }

  private atName(): boolean {
    return this.token.kind === "name" || this.token.kind === "quoted";
  }

  private skip(kind: string): boolean {
    if (this.token.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Moves on, and returns the token that was current. */
  private advance(): Token {
    const { text } = this.collector.source;
    const passed = this.token;
    for (let offset = this.at; offset < text.length; offset = this.at) {
      TOKEN.lastIndex = offset;
      const match = TOKEN.exec(text);
      if (!match)
        throw errorAt(this.collector.source, offset, "a quote is opened and never closed", this.collector.treeNumber);
      this.at = TOKEN.lastIndex;
      const [, , quoted, punctuation, bare] = match;
      const name = bare && withoutInvisibles(bare);
      if (quoted !== undefined) this.token = { kind: "quoted", text: quoted.replaceAll('\\"', '"'), offset };
      else if (punctuation) this.token = { kind: punctuation, text: punctuation, offset };
      else if (name) this.token = { kind: "name", text: name, offset };
      else continue;
      return passed;
    }
    this.token = { kind: "", text: "", offset: text.length };
    return passed;
  }

  private error(cause: string): InputError {
    return errorAt(this.collector.source, this.token.offset, cause, this.collector.treeNumber);
  }
}
