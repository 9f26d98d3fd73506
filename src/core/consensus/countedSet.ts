import type { MutationTree } from "../mutation/mutationTree.ts";
import { cellTreeOf, compareFully, fullKey, isMutationTree, requireTips } from "../mutation/mutationTree.ts";
import { countsWithoutGermline, mutationCounts } from "../mutation/units.ts";
import { withoutNodes } from "../tree/buildTree.ts";
import type { Tree, Trees, Units } from "../tree/tree.ts";
import { branchResolution, parentResolution, type Resolutions } from "./findings/resolution.ts";
import { findUnstable, type Unstable } from "./findings/unstableLeaves.ts";
import { cellInputsOf, foldRepeats, type Inputs, spreadOver } from "./inputs.ts";
import { firmClusters } from "./methods/baselines.ts";
import { typicalMutationTree, typicalTree } from "./methods/typical.ts";
import { type OpenQuestions, questionsOfCells, questionsOfMutations } from "./questions/openQuestions.ts";
import { SettledTrees } from "./settled/settledTrees.ts";
import { cloneSupport } from "./support/cloneSupport.ts";
import { clusterSupport, markingOf, type Support } from "./support/support.ts";

/** What counting alone tells of one set of trees, with no distance measured. Each answer is worked out once. */
export class CountedSet {
  /** The distinct cell trees, which are all that distances depend on. */
  readonly cells: Inputs;
  /** The distinct trees as they were given, tips and all. */
  readonly variants: Inputs;
  readonly mutations: { readonly inputs: Inputs<MutationTree>; readonly units: Units } | undefined;
  private settledTrees: SettledTrees | undefined;
  private unstableLeaves: { readonly found?: Unstable } | undefined;
  private readonly knownQuestions = new Map<number, OpenQuestions>();
  private readonly supports = new Map<string, Support>();

  constructor({ kind, trees, units, weights, runOf }: Trees) {
    this.mutations = kind === "mutations" ? { inputs: foldRepeats(trees, weights, runOf), units } : undefined;
    this.variants =
      this.mutations?.inputs ?? foldRepeats(trees.some(isMutationTree) ? trees.map(cellTreeOf) : trees, weights, runOf);
    this.cells = kind === "mutations" ? cellInputsOf(this.variants) : this.variants;
  }

  settled(level: number): Tree {
    const { mutations } = this;
    if (this.variants.trees.length === 1) return this.variants.trees[0];
    if (!mutations) return firmClusters(this.cells, level);
    this.settledTrees ??= new SettledTrees(mutations.inputs, mutationCounts(mutations.units));
    return this.settledTrees.at(level);
  }

  typical(): Tree {
    const { mutations } = this;
    return mutations ? typicalMutationTree(mutations.inputs, mutationCounts(mutations.units)) : typicalTree(this.cells);
  }

  /** As a mutation tree if it is one. */
  support(tree: Tree): Support {
    const support =
      this.supports.get(fullKey(tree)) ??
      (this.mutations && isMutationTree(tree)
        ? cloneSupport(tree, this.mutations.inputs)
        : clusterSupport(tree, this.cells));
    this.supports.set(fullKey(tree), support);
    return support;
  }

  summary(level: number): GroupSummary {
    const tree = this.settled(level);
    return { tree, support: this.support(tree), questionCount: this.openQuestions(level).questions.length };
  }

  /** The questions are about the dashed parts of `drawn`, which by default is the settled tree. */
  openQuestions(level: number, drawn?: Tree): OpenQuestions {
    const ofSettled = this.knownQuestions.get(level) ?? this.questionsAbout(this.settled(level), level);
    this.knownQuestions.set(level, ofSettled);
    if (!drawn || compareFully(drawn, this.settled(level)) === 0) return ofSettled;
    const { isLoose } = markingOf(this.support(drawn), level);
    const tree = this.mutations ? drawn : withoutNodes(drawn, (node) => isLoose[node]);
    return { ...this.questionsAbout(tree, level), settledShare: ofSettled.settledShare, isOfOtherTree: true };
  }

  private questionsAbout(tree: Tree, level: number): OpenQuestions {
    const { mutations } = this;
    if (!mutations) return questionsOfCells(tree, this.support(tree), this.cells, level, this.unstable());
    const counts = countsWithoutGermline(mutations.inputs.trees, mutations.units);
    return questionsOfMutations(requireTips(tree), this.support(tree), mutations.inputs, level, counts);
  }

  unstable(): Unstable | undefined {
    this.unstableLeaves ??= { found: findUnstable(this.cells) };
    return this.unstableLeaves.found;
  }

  resolutions(): Resolutions {
    const { mutations } = this;
    return {
      branches: branchResolution(this.cells),
      parents:
        mutations && parentResolution(mutations.inputs, countsWithoutGermline(mutations.inputs.trees, mutations.units)),
    };
  }

  /** Values of the distinct cell trees, for each variant. */
  ofVariants(values: ArrayLike<number>): number[] {
    return spreadOver(this.variants, this.cells, values);
  }

  /** The place of the first given tree that equals this one. */
  firstGiven(tree: Tree): number | undefined {
    const place = this.variants.trees.findIndex((input) => compareFully(input, tree) === 0);
    return place < 0 ? undefined : this.variants.placeOf.indexOf(place);
  }
}

/** What a group's card in the gallery shows. */
export interface GroupSummary {
  readonly tree: Tree;
  readonly support: Support;
  readonly questionCount: number;
}
