import { LINE, PADDING } from "./boxes.ts";
import { RANKS } from "./cards.ts";
import { enclosing } from "./cloneLayout.ts";
import type { CloneScene, Rectangle, SceneBox, SceneName } from "./cloneScene.ts";

/** Where each leaf's names are in one scene. */
export class NameIndex {
  private readonly homes = new Map<number, SceneBox>();

  constructor(scene: CloneScene) {
    for (const box of scene.boxes) for (const leaf of box.leaves) this.homes.set(leaf, box);
  }

  homeOf(leaf: number): SceneBox {
    return this.homes.get(leaf) as SceneBox;
  }

  leaves(): number[] {
    return [...this.homes.keys()];
  }

  shown(leaf: number): SceneName[] {
    return this.homeOf(leaf).names.filter((name) => name.leaf === leaf);
  }

  /** A name that is left out of its box lies, unseen, on the line that counts the rest. */
  hidden(name: SceneName): SceneName {
    const { x, y } = this.homeOf(name.leaf).names.at(-1) as SceneName;
    return { ...name, x, y, opacity: 0 };
  }

  /** Just round the names of some leaves of one clone, or of several tips. */
  frameOf(leaves: readonly number[]): Rectangle {
    const home = this.homeOf(leaves[0]);
    if (home.leaves.length === leaves.length && leaves.every((leaf) => this.homes.get(leaf) === home)) {
      return { x: home.x, y: home.y, width: home.width, height: home.height };
    }
    // The figures under the names are those of the whole clone.
    const shown = leaves.flatMap((leaf) => this.shown(leaf)).filter(({ rank }) => rank > RANKS.cells);
    const { left, right, top, bottom } = enclosing(
      (shown.length > 0 ? shown : home.names.slice(-1)).map(({ x, y, width }) => ({
        left: x - width / 2 - PADDING / 2,
        right: x + width / 2 + PADDING / 2,
        top: y - LINE / 2,
        bottom: y + LINE / 2,
      })),
    );
    return { x: (left + right) / 2, y: top, width: right - left, height: bottom - top };
  }

  /** A box that this scene lacks, unseen where it grows from or melts to: round its names, or in place. */
  ghostOf(box: SceneBox): SceneBox {
    const frame = box.leaves.length > 0 ? this.frameOf(box.leaves) : box;
    const edge = box.edge && { from: frame, turns: [frame], opacity: 0 };
    return { ...box, ...frame, edge, opacity: 0 };
  }
}
