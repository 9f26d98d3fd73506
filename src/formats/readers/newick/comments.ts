// What the comments around a Newick tree say of it.

import { shortened } from "../../../wording/words.ts";
import { MUTATION_TREE_MARK, OPEN_MARK } from "../../text/nameLists.ts";
import type { Collector } from "../common/collector.ts";
import type { TreeTraits } from "../common/rawTree.ts";

const WEIGHT = /\[\s*&\s*W(?:eight)?(?![a-z])\s*=?([^[\]]*)\]|[&,]weight=([^[\],]*)/i;
const LIKELIHOOD = /\b(ln_?[lp]|log_?(l|p|lik|likelihood)|likelihood|posterior|lh)\s*[=:]|\[\s*-\d/i;
const SCORE = /\b(ln_?[lp]|log_?(?:l|p|lik|likelihood)|likelihood|posterior|lh)\s*[=:]\s*(-?\d[\d.]*(?:e[-+]?\d+)?)/i;
const MUTATION_FIELD = /[&,:](mutations?|muts?|genes?|events?)=/i;
/** PHYLIP gives each of n equally good trees the weight 1/n, just before the semicolon. */
const PHYLIP_WEIGHT = /\)\[([01]\.\d+)\];$/;

/** `before` is the text between the previous tree and this one. */
export function traitsBefore(collector: Collector, before: string, offset: number): TreeTraits {
  if (!before.includes("[")) return {};
  const isOurs = before.includes(`[${MUTATION_TREE_MARK}]`);
  if (LIKELIHOOD.test(before)) collector.ledger.note("likelihoods");
  const [, written = "", field = ""] = WEIGHT.exec(before) ?? [];
  const [, scoredAs, score] = SCORE.exec(before) ?? [];
  return {
    score: score === undefined ? undefined : Number(score),
    scoredAs,
    unrooted: /\[\s*&\s*U\s*\]/i.test(before) ? "marked" : undefined,
    weight: written || field ? weightOf(collector, (written || field).trim(), offset) : undefined,
    holdsMutations: isOurs,
    isOurs,
  };
}

export function weightOf(collector: Collector, written: string, offset: number): number | undefined {
  const [above, below = 1, ...more] = written.split("/").map((part) => (part.trim() ? Number(part) : Number.NaN));
  const weight = above / below;
  if (!Number.isFinite(weight) || more.length > 0)
    throw collector.error(`the weight ${shortened(written, 30)} is not a number such as 0.25 or 1/4`, offset);
  if (weight >= 0) return weight;
  collector.ledger.note("negative-weights");
  return undefined;
}

export function phylipWeight(text: string, end: number): number | undefined {
  const found = text[end - 2] === "]" ? PHYLIP_WEIGHT.exec(text.slice(Math.max(0, end - 30), end)) : null;
  return found ? Number(found[1]) : undefined;
}

export function noteMutationsInComments({ source: { text }, ledger }: Collector): void {
  if (text.includes(`&${OPEN_MARK}]`) || text.includes(`,${OPEN_MARK}]`)) ledger.note("open-boxes");
  const field = text.includes("[&") && MUTATION_FIELD.exec(text)?.[1];
  if (field) ledger.setAside("mutations-in-comments", field);
}

/**
 * MrBayes writes `prob`, BEAST and RevBayes `posterior`, NHX `B`, and ASTRAL `pp1` or `localPP` in a quoted label. RAxML
 * can put a bare number in brackets after the length.
 */
const SUPPORT_FIELD =
  /[&,:;[](?:prob|posterior|support|bootstrap|label|B|pp1|localPP)="?([\d.][\d./eE%+-]*)"?[,:;\]]|:[^[]*\[(\d[\d.]*)\]/;

/** `text` is all that follows a closing bracket: the label, the length and any comments. */
export function supportInComments(text: string): string | undefined {
  const [, field, bare] = (text.includes("[") && SUPPORT_FIELD.exec(text)) || [];
  return field ?? bare;
}
