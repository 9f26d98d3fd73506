import { expect, test } from "vitest";
import { range, sumOf } from "../../src/core/collections.ts";
import { CountedSet } from "../../src/core/consensus/countedSet.ts";
import { familiesSayMore } from "../../src/core/consensus/findings/families.ts";
import { markingOf } from "../../src/core/consensus/support/support.ts";
import { cloneOf, clonesOf } from "../../src/core/mutation/mutationTree.ts";
import { orderIn } from "../../src/core/mutation/orders.ts";
import { perturbTree, randomTree, seededRandom, shuffled } from "../../src/core/simulate/random.ts";
import { clusterKeys, keyOfLeaves } from "../../src/core/tree/clusterKeys.ts";
import { writeQuestion } from "../../src/wording/describeQuestions.ts";
import { describeVerdict } from "../../src/wording/describeVerdict.ts";
import { mutationSet } from "../support/mutations.ts";
import { relatedSets } from "../support/orders.ts";
import { treeSet } from "../support/trees.ts";

function asked(set) {
  const counts = new CountedSet(set);
  return counts.openQuestions(80).questions.map((question) => {
    const { text, answers } = writeQuestion(question, set, counts.variants.totalWeight);
    return [text, ...answers.map(({ text, share }) => `${text} ${Math.round(100 * share)}`)];
  });
}

test("each kind of question reads as a sentence, with its answers and their shares", () => {
  expect(asked(mutationSet("((((x)c)b)a,d)r; ((((x)b)c)a,d)r; ((((x)b)c,d)a)r; ((((x)b)c,d)a)r;"))).toEqual([
    ["In what order did b and c arise?", "c → b 75", "b → c 25"],
    ["Where does d belong?", "Right after a 50", "Right after r 50"],
  ]);
  expect(asked(mutationSet("({a,b,c})r; ({a,b,c})r; (({b,c})a)r;"))).toEqual([
    ["Are a, b and c one clone?", "One clone 67", "a → b + c 33"],
  ]);
  expect(asked(treeSet("(((a,b),(c,d)),e); (((a,b),(c,d)),e); ((((c,d),a),b),e);"))).toEqual([
    ["Which two of a, b and (c, d) are closest?", "a with b 67", "a with (c, d) 33"],
  ]);
});

/** Whether a tree bears a claim out, from its plain meaning. */
function holds(claim, { subjects }, tree) {
  const order = (a, b) => orderIn(tree, a, b);
  if (claim.kind === "groups") return claim.groups.every((group) => clusterKeys(tree).includes(keyOfLeaves(group)));
  if (claim.kind === "first") return subjects.every((leaf) => ["before", "together"].includes(order(claim.leaf, leaf)));
  if (claim.kind === "stray")
    return 2 * subjects.filter((leaf) => order(claim.leaf, leaf) === claim.order).length > subjects.length;
  if (claim.kind === "with")
    return subjects.some((leaf) => claim.leaves.some((other) => order(leaf, other) === "together"));
  if (claim.kind === "after") {
    const { members, observedParents } = clonesOf(tree);
    const parents = subjects.map((leaf) => members[observedParents[cloneOf(tree, leaf)]] ?? []);
    return parents.some((own) =>
      claim.leaves.length === 0 ? own.length === 0 : own.some((leaf) => claim.leaves.includes(leaf)),
    );
  }
  const isAbove = (upper, lower) =>
    lower >= 0 && (claim.parents[lower] === upper || isAbove(upper, claim.parents[lower]));
  const expected = (i, j) => (i === j ? "together" : isAbove(i, j) ? "before" : isAbove(j, i) ? "after" : "apart");
  return claim.clones.every((own, i) =>
    claim.clones.every((others, j) => own.every((a) => others.every((b) => order(a, b) === expected(i, j)))),
  );
}

const NAMES = [..."abcdefghijkl"];
const SHUFFLED_CHAINS = mutationSet(
  range(30)
    .map((seed) => `${"(".repeat(13)}x)${shuffled(NAMES, seededRandom(seed)).join(")")})r;`)
    .join(""),
);
const LOSING_MEMBERS = mutationSet(
  `({${NAMES}})r;`.repeat(2) +
    NAMES.map((stray) => `((${stray}){${NAMES.filter((name) => name !== stray)}})r;`).join(""),
);

function cellSets(count, seed) {
  const random = seededRandom(seed);
  return range(count).map((rank) => {
    const source = randomTree(9, "binary", random);
    return { kind: "cells", trees: range(12).map(() => perturbTree(source, 1 + (rank % 4), random)) };
  });
}

test("an answer is true of the inputs that it names, and a question has competing answers", () => {
  const kinds = new Set();
  for (const set of [...relatedSets(150, 14, 1), ...cellSets(40, 2), SHUFFLED_CHAINS, LOSING_MEMBERS]) {
    const counts = new CountedSet(set);
    const { trees, weights, totalWeight } = counts.variants;
    for (const question of counts.openQuestions(90).questions) {
      expect(question.answers.filter(({ weight }) => weight > 0).length, JSON.stringify(question)).toBeGreaterThan(1);
      if (question.isExclusive)
        expect(sumOf(question.answers.map(({ weight }) => weight))).toBeLessThanOrEqual(totalWeight);
      for (const { claim, holders, weight } of question.answers.filter(
        ({ claim }) => claim.kind !== "beside" && claim.kind !== "other",
      )) {
        kinds.add(claim.kind);
        expect(weight).toBe(sumOf(holders.map((place) => weights[place])));
        const failing = holders.map((place) => trees[place]).filter((tree) => !holds(claim, question, tree));
        expect(failing, JSON.stringify(claim)).toEqual([]);
        if (claim.kind === "after" && question.subjects.length === 1)
          expect(holders).toEqual(range(trees.length).filter((place) => holds(claim, question, trees[place])));
      }
    }
  }
  expect([...kinds].sort()).toEqual(["after", "first", "groups", "lineage", "stray", "with"]);
});

/** A clone that is dashed only because a sibling wanders shares that sibling's question. */
function expectLooseAsked(tree, isLoose, questions) {
  const { nodes, members, observedParents } = clonesOf(tree);
  const asked = questions.flatMap(({ kind, subjects }) => (kind === "place" ? `${subjects}` : []));
  const loose = nodes.filter((node) => isLoose[node] && members[node].length > 0);
  expect(loose.map((node) => `${members[node]}`)).toEqual(expect.arrayContaining(asked));
  const parentsOf = (some) => new Set(some.map((node) => observedParents[node]));
  expect(parentsOf(loose.filter((node) => asked.includes(`${members[node]}`)))).toEqual(parentsOf(loose));
}

test("every dashed box and edge of the settled tree has its question, ranked by its disagreement", () => {
  for (const set of relatedSets(60, 12, 3)) {
    const counts = new CountedSet(set);
    const tree = counts.settled(80);
    const { isOpen, isLoose } = markingOf(counts.support(tree), 80);
    const { nodes, members } = clonesOf(tree);
    const { questions } = counts.openQuestions(80);
    const open = nodes.filter((node) => isOpen[node]).map((node) => `${members[node]}`);
    expect(questions.flatMap(({ kind, subjects }) => (kind === "order" ? `${subjects}` : [])).sort()).toEqual(
      open.sort(),
    );
    expectLooseAsked(tree, isLoose, questions);
    expect(questions).toEqual(questions.toSorted((a, b) => b.disagreement - a.disagreement));
  }
});

test("a large clone that now and then loses a member is asked about as a clone", () => {
  expect(asked(LOSING_MEMBERS)[0].slice(0, 4)).toEqual([
    "Are a, b, c and 9 more one clone?",
    "Something else 36",
    "One clone 14",
    expect.stringMatching(/^\w after most of them 7$/),
  ]);
});

test("an unstable leaf is asked where it belongs", () => {
  const ladder = "((((((a,b),c),d),e),f),g);";
  const set = treeSet([..."aabcefg"].map((host) => ladder.replace(host, `(${host},x)`)).join(""));
  expect(asked(set).map((lines) => lines.slice(0, 2))).toContainEqual(["Where does x belong?", "Beside a 29"]);
});

test("families say more only where answers go together", () => {
  const tree = (first, second) => `(((((x)${second[1]})${second[0]})m)${first[1]})${first[0]};`;
  const sayMore = (text, familyOfGiven) => {
    const counts = new CountedSet(mutationSet(text));
    const familyOf = counts.variants.trees.map((_, place) => familyOfGiven[counts.variants.placeOf.indexOf(place)]);
    return familiesSayMore(counts.openQuestions(80).questions, familyOf, counts.variants);
  };
  expect(sayMore(tree("ab", "cd") + tree("ba", "dc"), [0, 1])).toBe(true);
  expect(sayMore(tree("ab", "cd") + tree("ab", "dc") + tree("ba", "cd") + tree("ba", "dc"), [0, 0, 1, 1])).toBe(false);
});

test("the verdict says the whole tree only where nothing is open at the level", () => {
  const counts = new CountedSet(mutationSet(`${"(((((e)d)c)b)a)Root;".repeat(6)}${"(((((d)e)c)b)a)Root;".repeat(4)}`));
  const at = (level) => describeVerdict({ treeCount: 10, level, openQuestions: counts.openQuestions(level) });
  expect(at(60)).toBe("At 60% agreement, the 10 trees settle the whole tree.");
  expect(at(65)).toBe("At 65% agreement, the 10 trees settle nearly all of the tree and leave 1 question open.");
});

test("right after a mutation is also right after a clone that holds it", () => {
  const set = mutationSet("[&W 1] ((b){a,x},d)r; [&W 3] ((a,d,b)x)r; [&W 16] ((b)a,d){r,x};");
  const counts = new CountedSet(set);
  const written = counts
    .openQuestions(100)
    .questions.map((one) => writeQuestion(one, set, counts.variants.totalWeight));
  expect(written.find(({ subjects }) => `${subjects}` === "d").answers).toEqual([
    { text: "Right after x", share: 0.95 },
    { text: "Right after r", share: 0.85 },
  ]);
});

test("the questions of another method's tree are about its own dashed parts", () => {
  for (const set of relatedSets(30, 12, 5)) {
    const counts = new CountedSet(set);
    const tree = counts.typical();
    const { isLoose } = markingOf(counts.support(tree), 80);
    expectLooseAsked(tree, isLoose, counts.openQuestions(80, tree).questions);
  }
});
