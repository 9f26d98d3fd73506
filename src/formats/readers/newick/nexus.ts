import { shortened } from "../../../wording/words.ts";
import { isBlank, Scanner } from "../../text/scanner.ts";
import { about, ForeignFileError, InputError, LimitError, MAX_MUTATIONS, TOO_MANY_LEAVES } from "../../text/source.ts";
import type { Collector, Reader } from "../common/collector.ts";
import { noteMutationsInComments, traitsBefore } from "./comments.ts";
import { readNewickTree, readOrPass, type Translate } from "./newickTree.ts";

const START = /#NEXUS|^begin\s+(trees|taxa)\s*;/i;
/** In words. */
const LONGEST_NAME = 100;

export const nexus: Reader = {
  recognises: (lines) => lines.some((line) => START.exec(line)?.index === 0),
  read(collector) {
    new NexusReader(collector).read();
    if (collector.treeNumber === 1)
      throw new ForeignFileError(about(collector.source, "this NEXUS file holds no trees"));
    noteMutationsInComments(collector);
  },
};

class NexusReader {
  private readonly scanner: Scanner;
  private block = "";
  private part = 0;
  /** Taxon numbers count in the latest TAXA block, or in the one that a LINK names. */
  private taxa: string[] = [];
  private readonly taxaByTitle = new Map<string, string[]>();
  private table = new Map<string, string>();
  private names: ReadonlySet<string> | undefined;

  /** With unlinked topologies, MrBayes samples a tree of its own for each partition of the data. */
  private readonly partition: string | undefined;

  constructor(private readonly collector: Collector) {
    const { name, text } = collector.source;
    this.scanner = new Scanner(collector.source);
    const number = /\.tree(\d+)\.((run\d+\.)?t|con\.tre|trprobs)(\.gz)?$/.exec(name)?.[1];
    const charsets = /\[Param: tree\{([\d,]+)\}\]/.exec(text.slice(0, 200))?.[1];
    this.partition = (number ?? charsets) && `tree${number ?? charsets}`;
  }

  read(): void {
    const { scanner, collector } = this;
    const start = Math.max(0, scanner.text.search(new RegExp(START, "im")));
    collector.ledger.claim(start, scanner.text.length);
    scanner.at = start;
    for (let word = this.word(); word !== undefined; word = this.word()) this.command(word.toLowerCase());
  }

  private command(name: string): void {
    const { block } = this;
    if (name === ";") return;
    if (name === "#nexus") {
      // Files that were joined: nothing carries over.
      this.block = "";
      this.taxa = [];
      this.part++;
    } else if (name === "begin") this.begin(this.rest()[0]?.toLowerCase() ?? "");
    else if (name === "end" || name === "endblock") this.block = "";
    else if (name === "taxlabels") for (const label of this.rest()) this.taxa.push(label);
    else if (name === "title" && block === "taxa") this.taxaByTitle.set(this.rest()[0], this.taxa);
    else if (name === "link" && block === "trees") this.taxa = this.taxaByTitle.get(this.rest()[2]) ?? this.taxa;
    else if (name === "translate" && block === "trees") this.readTable();
    else if ((name === "tree" || name === "utree") && (block === "trees" || block === ""))
      readOrPass(this.scanner, this.collector, () => this.treeOrCutOff(name));
    else this.skipCommand(name);
  }

  private begin(block: string): void {
    this.block = block;
    if (block === "taxa") this.taxa = [];
    this.table = new Map();
    this.names = undefined;
  }

  private skipCommand(name: string): void {
    const { scanner } = this;
    const start = scanner.at - name.length;
    const words = this.rest();
    if (/^(u?tree|network|edges)$/.test(name)) this.collector.ledger.setAside("outside-trees-block", words[0] ?? name);
    if (this.block !== "trees" && this.block !== "") return;
    // What is left of a damaged tree must not pass for an unknown command.
    if ([name, ...words].some((word) => /[()]/.test(word))) {
      throw scanner.error("this looks like part of a tree, but it does not follow TREE name =", start);
    }
    if (scanner.peek() === "" && "tree".startsWith(name)) this.collector.ledger.note("cut-off");
    else if (this.block === "trees" && !["title", "link", "id", "properties"].includes(name))
      this.collector.ledger.setAside("unknown-commands", name);
  }

  private readTable(): void {
    const { scanner } = this;
    this.table = new Map();
    this.names = undefined;
    for (let key = this.word(); key !== undefined && key !== ";"; key = this.word()) {
      if (key === ",") continue;
      const offset = scanner.at - key.length;
      const names: string[] = [];
      for (scanner.skipGaps(); !",;".includes(scanner.peek());) {
        if (names.push(this.word() as string) > LONGEST_NAME)
          throw scanner.error("commas are missing in the TRANSLATE table", offset);
        if (scanner.skipGaps() && !",;".includes(scanner.peek())) {
          throw scanner.error("a comma or semicolon is missing in the TRANSLATE table", offset);
        }
      }
      if (scanner.peek() === "") return;
      if (names.length === 0) throw scanner.error(`${shortened(key)} has no name in the TRANSLATE table`, offset);
      if (this.table.has(key)) throw scanner.error(`${shortened(key)} occurs twice in the TRANSLATE table`, offset);
      if (this.table.size === MAX_MUTATIONS) throw this.collector.overLimit(TOO_MANY_LEAVES, offset);
      this.table.set(key, names.join(" "));
    }
  }

  /** A run still in progress ends in the middle of a tree. Anywhere but at the very end, that is damage. */
  private treeOrCutOff(command: string): void {
    const { scanner, collector } = this;
    const start = scanner.at;
    scanner.treeNumber = collector.writtenNumber;
    try {
      this.readTree(command);
    } catch (error) {
      const isLast = !scanner.text.includes(";", start) && !/^[ \t]*u?tree\s/im.test(scanner.text.slice(start));
      if (!isLast || !(error instanceof InputError) || error instanceof LimitError || collector.treeNumber === 1)
        throw error;
      collector.ledger.note("cut-off");
      scanner.at = scanner.end;
    }
    scanner.treeNumber = undefined;
  }

  private readTree(command: string): void {
    const { scanner, collector } = this;
    const start = scanner.at;
    const nameWords: string[] = [];
    for (scanner.skipGaps(); scanner.peek() !== "="; scanner.skipGaps()) {
      if (";(".includes(scanner.peek()) || nameWords.length > LONGEST_NAME)
        throw scanner.error("an = is missing after the tree's name", start);
      nameWords.push(this.word() as string);
    }
    scanner.at++;
    scanner.skipGaps();
    const declared = command === "utree" ? "declared" : undefined;
    const traits = traitsBefore(collector, scanner.text.slice(start, scanner.at), scanner.at);
    if (scanner.peek() !== "(") throw scanner.error("a tree must start with an opening bracket");
    const translate = this.translator();
    readNewickTree(scanner, collector, translate);
    if (scanner.peek() === "(") throw scanner.error("a comma or semicolon is missing here");
    collector.finish({
      ...traits,
      group: collector.isBeforeRoles ? undefined : this.partition,
      part: this.part,
      name: nameWords.join(" ").replace(/^\*\s*/, "") || undefined,
      unrooted: traits.unrooted ?? declared,
      namesEveryNode: translate.hasInnerKeys,
    });
  }

  /**
   * A leaf is a TRANSLATE key, else a taxon's name, else a taxon's number. Inner labels are keys only if all of them
   * are keys that the tree uses nowhere else.
   */
  private translator(): Translate & { hasInnerKeys: boolean } {
    const { table, taxa, scanner } = this;
    this.names ??= new Set([...taxa, ...table.values()]);
    const { names } = this;
    const leafKeys: string[] = [];
    return {
      hasInnerKeys: false,
      leaf(written, offset) {
        leafKeys.push(written);
        const translated = table.get(written);
        if (translated !== undefined) return translated;
        if (names.size === 0 || names.has(written) || !/^\d+$/.test(written)) return written;
        if (table.size > 0) throw scanner.error(`${written} is not in the TRANSLATE table`, offset);
        const taxon = taxa[Number(written) - 1];
        if (taxon === undefined) throw scanner.error(`there is no taxon ${written} in the TAXA block`, offset);
        return taxon;
      },
      inner(written) {
        const keys = written.filter((label) => table.has(label));
        this.hasInnerKeys =
          keys.length > 0 &&
          written.every((label) => table.has(label) || !/^[\d.]+$/.test(label)) &&
          new Set([...leafKeys, ...keys]).size === new Set(leafKeys).size + keys.length;
        return this.hasInnerKeys ? written.map((label) => table.get(label) ?? label) : written;
      },
    };
  }

  /** The words up to the end of the command. An alignment's are too many to keep, and of no use. */
  private rest(): string[] {
    const words: string[] = [];
    for (this.scanner.skipGaps(); !";".includes(this.scanner.peek()); this.scanner.skipGaps()) {
      const word = this.word() as string;
      if (words.length < MAX_MUTATIONS) words.push(word);
    }
    return words;
  }

  /** A quoted or bare word, or one of , ; = on its own. */
  private word(): string | undefined {
    const { scanner } = this;
    scanner.skipGaps();
    if (scanner.peek() === "") return undefined;
    if (scanner.atQuote()) return scanner.quoted();
    const start = scanner.at++;
    if (",;=".includes(scanner.text[start])) return scanner.text[start];
    while (!",;=[".includes(scanner.peek()) && !isBlank(scanner.text.charCodeAt(scanner.at))) scanner.at++;
    return scanner.text.slice(start, scanner.at);
  }
}
