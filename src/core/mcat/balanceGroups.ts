/** How many more subtrees of each shape a group has in the first tree than in another; zeros are left out. */
type Surplus = ReadonlyMap<string, number>;

export interface Balanceable {
  readonly size: number;
  readonly surplus: Surplus;
}

/** Subset sum in many dimensions is hard, so the search keeps at most this many partial sums. */
const MAX_PARTIAL_SUMS = 2048;

export function addSurplus(sum: Map<string, number>, shape: string, count: number): void {
  const total = (sum.get(shape) ?? 0) + count;
  if (total === 0) sum.delete(shape);
  else sum.set(shape, total);
}

/** The groups with the most leaves in all whose surpluses cancel, so that together they have the same shapes. */
export function balanceGroups<Group extends Balanceable>(
  groups: readonly Group[],
): { chosen: Group[]; capped: boolean } {
  const balanced = groups.filter((group) => group.surplus.size === 0);
  const unbalanced = groups.filter((group) => group.surplus.size > 0);
  if (unbalanced.length < 2) return { chosen: balanced, capped: false };

  // For each shape and sign, the last group that could still cancel it.
  const lastChance = new Map<string, number>();
  unbalanced.forEach((group, rank) => {
    for (const [shape, count] of group.surplus) lastChance.set(`${shape} ${count < 0}`, rank);
  });
  type Choice = Balanceable & { readonly groups: readonly Group[] };
  let choices = new Map<string, Choice>([["", { size: 0, surplus: new Map(), groups: [] }]]);
  let capped = false;
  unbalanced.forEach((group, rank) => {
    const next = new Map<string, Choice>();
    const keep = (choice: Choice): void => {
      const entries = [...choice.surplus];
      if (entries.some(([shape, count]) => (lastChance.get(`${shape} ${count > 0}`) ?? -1) <= rank)) return;
      const key = entries.map(String).sort().join(" ");
      const rival = next.get(key);
      if (!rival && key !== "" && next.size >= MAX_PARTIAL_SUMS) capped = true;
      else if (!rival || rival.size < choice.size) next.set(key, choice);
    };
    for (const choice of choices.values()) {
      keep(choice);
      const surplus = new Map(choice.surplus);
      for (const [shape, count] of group.surplus) addSurplus(surplus, shape, count);
      keep({ size: choice.size + group.size, surplus, groups: [...choice.groups, group] });
    }
    choices = next;
  });
  return { chosen: [...balanced, ...(choices.get("")?.groups ?? [])], capped };
}
