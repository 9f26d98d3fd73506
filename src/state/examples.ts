import { range } from "../core/collections.ts";
import { seededRandom } from "../core/simulate/random.ts";
import { type MutationTree, toLeafLabelled, withMistakes } from "../core/simulate/tumour.ts";
import { writeNewick } from "../formats/writers/writeNewick.ts";
import { EMPTY_WORK, type TransformSettings, type Work } from "./work.ts";

export const PAPER_PAIR = ["((1,(2,(3,4))),(5,6));", "((1,(2,(5,4))),(3,6));"] as const;

export const APPENDIX_FIGURE = [
  "((a,(d,(e,f))),(b,c));",
  "(b,c,(a,(d,(e,f))));",
  "(a,b,c,(d,(e,f)));",
  "(a,(b,c,(d,(e,f))));",
  "(a,(b,(c,(d,(e,f)))));",
  "(a,(b,(c,(d,e,f))));",
  "(a,(b,(c,(e,(d,f)))));",
] as const;

const GENES =
  "Root APC KRAS TP53 SMAD4 PIK3CA FBXW7 TCF7L2 SOX9 ATM PTEN ARID1A RNF43 BRAF AMER1 ERBB2 CTNNB1 NRAS".split(" ");
const TRUE_TUMOUR: MutationTree = {
  parents: [-1, 0, 1, 2, 3, 4, 5, 6, 6, 4, 9, 10, 3, 12, 13, 14, 13, 16],
  leaves: range(GENES.length),
};
const SIMULATED_TREES = 40;

function simulatedTumour(): string {
  const random = seededRandom(7);
  const lines = range(SIMULATED_TREES).map((number) => {
    const tree = toLeafLabelled(withMistakes(TRUE_TUMOUR, 4 + random(5), random));
    return `simulated ${number + 1} = ${writeNewick(tree, GENES)}`;
  });
  return `[Simulated, not patient data: noisy copies of one made-up tumour tree.]\n${lines.join("\n")}\n`;
}

export interface Example {
  readonly name: string;
  readonly detail: string;
  work(): Work;
}

function workWith(text: string, transform: Partial<TransformSettings> = {}): Work {
  const { input, settings } = EMPTY_WORK;
  return { input: { ...input, text }, settings: { ...settings, transform: { ...settings.transform, ...transform } } };
}

export const EXAMPLES: readonly Example[] = [
  {
    name: "The paper's pair",
    detail: "Two leaves trade places, in 8 moves",
    work: () => workWith(`${PAPER_PAIR.join("\n")}\n`),
  },
  {
    name: "The paper's appendix figure",
    detail: "Seven trees, each one move from the next",
    work: () => workWith(`${APPENDIX_FIGURE.join("\n")}\n`, { to: APPENDIX_FIGURE.length - 1 }),
  },
  {
    name: "A simulated tumour",
    detail: `${SIMULATED_TREES} noisy trees with gene names, for Consensus`,
    work: () => workWith(simulatedTumour()),
  },
];
