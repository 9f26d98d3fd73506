import { hasDashes, markingOf } from "../../../core/consensus/support/support.ts";
import { clonesOf, type MutationTree, mutationTreeOf } from "../../../core/mutation/mutationTree.ts";
import { type Flaws, flawsOf } from "../../../core/score/errors.ts";
import type { Annotations } from "../../../core/tree/annotations.ts";
import type { Units } from "../../../core/tree/tree.ts";
import { describeSolid, shortened } from "../../../wording/words.ts";
import type { Tone } from "../../marks.ts";
import { defaultOrder, leafRows, orderLike } from "../leafOrder.ts";
import type { StillTree } from "../stillTree.ts";
import type { ConsensusLook, TreeDrawing } from "../treeDrawing.ts";
import { CloneSequence } from "./cloneSequence.ts";
import { restingClones, wholeClones } from "./cloneTree.ts";
import { consensusSource, withDashes } from "./consensusSource.ts";
import { drawnClones } from "./drawnClones.ts";
import { fittedScene, type StillSource, sideBySide, stillSource } from "./framedScene.ts";

const CARD_FONT = 11;

/** The root on top, and the names in their nodes. */
export function cloneDrawing(labels: readonly string[], units: Units, annotations?: Annotations): TreeDrawing {
  return {
    kind: "mutations",
    canFold: false,
    still(given, look = {}) {
      const { rows, whole, consensus, isCard, others: [other] = [] } = look;
      const tree = mutationTreeOf(given);
      const rest = { labels, units, annotations, fontSize: isCard ? CARD_FONT : look.fontSize };
      if (consensus) return consensusClones(tree, consensus, rows, rest);
      if (whole && other)
        return wholeClones(whole, { kind: "mutations", labels, units, annotations, tree }, other, rest.fontSize);
      const source = stillSource(tree, other && mutationTreeOf(other), rows && orderLike(tree, rows));
      return restingClones((size, fitting) => fittedScene(source, size, fitting), rest);
    },
    facing(trees, titles, { consensus: look, isScored, undecided } = {}) {
      const [left, right] = trees.map(mutationTreeOf);
      const plain = [
        stillSource(left, right),
        stillSource(right, left, orderLike(right, leafRows(defaultOrder(left)))),
      ];
      const open = new Set(undecided);
      const { members } = clonesOf(left);
      const isOpen = (node: number): boolean => members[node]?.some((leaf) => open.has(units[leaf][0]));
      const marked = isScored
        ? [
            withFlaws(plain[0], flawsOf(left, right), "conflict", isOpen),
            withFlaws(plain[1], flawsOf(right, left), "destination"),
          ]
        : plain;
      const sources = look ? marked.with(0, withDashes(marked[0], look.support, look.level)) : marked;
      return {
        ...restingClones(
          (size, fitting) =>
            sideBySide(
              sources,
              fitting.showsAllNames ? titles : titles.map((title) => shortened(title, 26)),
              size,
              fitting,
            ),
          {
            labels,
            units,
            annotations,
          },
        ),
        key: {
          ...(isScored
            ? { quiet: "Right", "conflict-edge": "False order or clone", moving: "Reversed order", missed: "Missed" }
            : { quiet: "In both", "conflict-edge": "In only one" }),
          open: open.size > 0 && "Order open",
          loose: look && hasDashes(markingOf(look.support, look.level)) && "Open",
        },
      };
    },
    played: (steps, staging) => new CloneSequence(steps, staging, units),
  };
}

/** `tone` is for what the other tree lacks. */
function withFlaws(
  source: StillSource,
  flaws: readonly Flaws[],
  tone: Tone,
  isOpen = (_: number) => false,
): StillSource {
  const edgeTones = { lacking: tone, reversed: tone === "conflict" ? "moving" : tone, none: "quiet" } as const;
  return {
    ...source,
    looks: (node) => ({
      ...source.looks(node),
      edge: edgeTones[flaws[node].edge ?? "none"],
      box: flaws[node].isParted && !isOpen(node) ? tone : "quiet",
      isOpen: isOpen(node),
    }),
  };
}

function consensusClones(
  tree: MutationTree,
  { support, level, isSettled = false, hidesNumbers }: ConsensusLook,
  rows: readonly number[] | undefined,
  rest: Parameters<typeof restingClones>[1],
): StillTree {
  const numbered = consensusSource(tree, support, { level, isSettled, units: rest.units, rows });
  const source = hidesNumbers
    ? { ...numbered, looks: (node: number) => ({ ...numbered.looks(node), share: undefined }) }
    : numbered;
  const { isLoose, isOpen } = markingOf(support, level);
  const key = {
    plain: describeSolid(support),
    open: isOpen.includes(true) && "Order open",
    loose: isLoose.includes(true) && (isSettled ? "Somewhere below" : "Not firm"),
  };
  return {
    ...restingClones((size, fitting) => fittedScene(source, size, fitting), {
      ...rest,
      hasNumbers: !hidesNumbers,
    }),
    key,
    claims() {
      const { nodes, members } = drawnClones(source.ordered, tree.tips);
      return nodes.flatMap((node) => members.get(node) ?? []);
    },
  };
}
