/** Union-find over any numbers. */
export class DisjointSets {
  private readonly leaders = new Map<number, number>();

  leaderOf(member: number): number {
    let leader = member;
    for (let next = this.leaders.get(leader); next !== undefined; next = this.leaders.get(leader)) leader = next;
    if (leader !== member) this.leaders.set(member, leader);
    return leader;
  }

  join(a: number, b: number): void {
    const kept = this.leaderOf(a);
    const absorbed = this.leaderOf(b);
    if (kept !== absorbed) this.leaders.set(absorbed, kept);
  }
}
