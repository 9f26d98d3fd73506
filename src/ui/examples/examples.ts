import { inputRef } from "../../analysis/pair.ts";
import { range } from "../../core/collections.ts";
import { type Random, seededRandom } from "../../core/simulate/random.ts";
import { type Tumour, toMutationTree, withMistakes } from "../../core/simulate/tumour.ts";
import type { Source } from "../../formats/text/source.ts";
import { writeMutationNewick } from "../../formats/writers/writeNewick.ts";
import { EMPTY_WORK, type TransformSettings, type Work } from "../../state/work.ts";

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

/** As two programs might write them: from different roots, with their own spelling, and one leaving a node unresolved. */
const TWO_PROGRAMS = `[Made up, not inferred from any data.]
ml = (Normal:0.31,(Primary_1:0.05,Primary_2:0.07)96:0.06,((Primary_3:0.04,(Node_1:0.03,Node_2:0.04)100:0.05)88:0.03,((Liver_1:0.02,(Liver_2:0.02,Liver_3:0.01)54:0.01)100:0.08,(Lung_1:0.06,Lung_2:0.05)99:0.07)93:0.04)100:0.09);
bayesian = ('lung 1':0.06,'lung 2':0.05,((('node 1':0.03,'node 2':0.04)1:0.05,'primary 3':0.04)0.97:0.04,(('liver 1':0.02,'liver 2':0.02,'liver 3':0.02)1:0.09,(normal:0.3,('primary 1':0.05,'primary 2':0.07)1:0.06)1:0.08)0.91:0.03)1:0.07);
`;

const GENES =
  "Root APC RNF43 KRAS TP53 SMAD4 TCF7L2 PIK3CA FBXW7 SOX9 ATM ARID1A PTEN BRAF AMER1 ERBB2 CTNNB1 NRAS".split(" ");
const TRUE_TUMOUR: Tumour = {
  parents: [-1, 0, 1, 2, 3, 4, 5, 5, 4, 3, 9, 10, 10],
  clones: [[0], [1, 2], [3], [4], [5, 6], [7], [8], [9], [10, 11, 12], [13], [14], [15, 16], [17]],
};
const DRIVERS = ["APC", "KRAS", "TP53", "SMAD4", "PIK3CA", "BRAF"];
/** For each clone of the true tumour, its share of the cells of each sample, in percent. */
const PREVALENCES = {
  Primary: [0, 10, 10, 20, 10, 10, 5, 0, 10, 15, 5, 5, 0],
  "Lymph node": [0, 0, 0, 5, 0, 0, 0, 0, 0, 15, 20, 15, 45],
  Liver: [0, 0, 0, 0, 10, 20, 20, 45, 5, 0, 0, 0, 0],
};
const MISTAKES = ["swap", "swap", "swap", "regraft", "regraft", "split"] as const;
const SIMULATED_TREES = 40;

/** As in a posterior, the doubt lies mostly in a few places: the order of KRAS and TP53, and where ATM's clone hangs. */
function withVariation({ parents, clones }: Tumour, random: Random): Tumour {
  return {
    parents: parents.with(8, [4, 4, 4, 5, 5, 9][random(6)]),
    clones: random(3) === 0 ? clones.with(2, clones[3]).with(3, clones[2]) : clones,
  };
}

function simulatedTumour(): string {
  const random = seededRandom(7);
  const units = GENES.map((gene) => [gene]);
  const lines = range(SIMULATED_TREES).map((number) => {
    const tree = toMutationTree(withMistakes(withVariation(TRUE_TUMOUR, random), random(2), MISTAKES, random));
    return `simulated ${number + 1} = ${writeMutationNewick(tree, units)}`;
  });
  return `[Simulated, not patient data: noisy copies of one made-up tumour tree.]\n${lines.join("\n")}\n`;
}

const STUCK_RUN = 3;
const RUN_LENGTH = 150;

/** Three runs, as a sampler would log them. The last has the lymph node lineage in the wrong place throughout. */
function madeUpRuns(): string {
  const random = seededRandom(11);
  const units = GENES.map((gene) => [gene]);
  const stuck = { ...TRUE_TUMOUR, parents: TRUE_TUMOUR.parents.with(9, 6) };
  const rows = [1, 2, 3].flatMap((run) =>
    range(RUN_LENGTH).map((step) => {
      const mistakes = random(2);
      const tumour = withMistakes(
        withVariation(run === STUCK_RUN ? stuck : TRUE_TUMOUR, random),
        mistakes,
        MISTAKES,
        random,
      );
      const score = (run === STUCK_RUN ? -432 : -410) - 3 * mistakes - random(40) / 10;
      return [run, step, score, writeMutationNewick(toMutationTree(tumour), units)].join("\t");
    }),
  );
  return `# Made up, not sampled: the trees, the scores and the stuck run.\nrun\tstep\tlog_score\ttree\n${rows.join("\n")}\n`;
}

/** As a table that users might have: drivers, a lineage to colour by, and the cancer cell fraction in each sample. */
function simulatedSamples(): Source {
  const { parents, clones } = TRUE_TUMOUR;
  const fractions = Object.values(PREVALENCES).map((shares) => shares.slice());
  for (const sample of fractions)
    for (let clone = parents.length - 1; clone > 0; clone--) sample[parents[clone]] += sample[clone];
  const rows = clones.slice(1).flatMap((mutations, rank) => {
    const clone = rank + 1;
    const lineage = clone < 4 ? "Trunk" : clone < 9 ? "Liver lineage" : "Lymph node lineage";
    const values = fractions.map((sample) => sample[clone] / 100);
    return mutations.map((gene) => [GENES[gene], DRIVERS.includes(GENES[gene]), lineage, ...values].join());
  });
  const titles = ["mutation", "driver", "group", ...Object.keys(PREVALENCES)].join();
  return { name: "made-up-samples.csv", text: `${[titles, ...rows].join("\n")}\n`, isMadeUp: true };
}

type ExampleWork = Work & { readonly origin: "example" };

export interface Example {
  readonly name: string;
  readonly detail: string;
  work(): ExampleWork;
}

function workWith(text: string, transform: Partial<TransformSettings> = {}, files: Source[] = []): ExampleWork {
  const { input, settings } = EMPTY_WORK;
  return {
    origin: "example",
    input: { ...input, text, files },
    settings: { ...settings, transform: { ...settings.transform, ...transform } },
  };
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
    work: () => workWith(`${APPENDIX_FIGURE.join("\n")}\n`, { to: inputRef(APPENDIX_FIGURE.length - 1) }),
  },
  {
    name: "Two programs, two roots",
    detail: "Made-up trees with support, and one real conflict",
    work: () => workWith(TWO_PROGRAMS, { method: "shortest", isFacing: true }),
  },
  {
    name: "A simulated tumour",
    detail: `${SIMULATED_TREES} noisy trees, with made-up samples and drivers`,
    work: () => workWith(simulatedTumour(), { method: "shortest" }, [simulatedSamples()]),
  },
  {
    name: "Three runs, one stuck",
    detail: "Made-up runs on the same tumour",
    work() {
      const work = workWith(madeUpRuns(), { method: "shortest" });
      return { ...work, settings: { ...work.settings, view: "consensus" } };
    },
  },
];
