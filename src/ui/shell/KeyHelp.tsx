import { type ReactNode, useState } from "react";
import { Dialog } from "../shared/Dialog.tsx";
import { isTyping, useWindowKeys } from "../shared/hooks/keys.ts";
import { IconButton } from "../shared/IconButton.tsx";

const KEYS: readonly (readonly [string, readonly (readonly [string, string])[]])[] = [
  [
    "Playing",
    [
      ["Space", "Play or pause"],
      ["← →", "One move back or on; also Page Up and Page Down when presenting"],
      ["Home End", "The start or the end"],
      ["P", "Present on the whole screen; Esc comes back"],
    ],
  ],
  ["Changing the trees", [["Ctrl+Z Ctrl+Y", "Undo or redo a change of the trees, their selection or the assumptions"]]],
  [
    "On a figure",
    [
      ["+ − 0", "Zoom in, zoom out, fit; or Ctrl and the wheel, or pinch"],
      ["↑ ↓", "Pan; on the consensus, go from branch to branch"],
      ["← → Enter", "On the map and the matrix: move, and choose"],
    ],
  ],
  [
    "Moving a subtree, in Learn",
    [
      ["Tab ↑ ↓", "Go to a subtree, or to a destination"],
      ["Enter", "Pick it up, or put it down; Esc lets go"],
      ["Z Y", "Undo, redo"],
    ],
  ],
];

export function KeyHelp(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  useWindowKeys((event) => event.key === "?" && !isTyping(event) && setOpen(true));
  return (
    <>
      <IconButton icon="help" label="Keys" onClick={() => setOpen(true)} />
      {isOpen && (
        <Dialog title="Keys" onClose={() => setOpen(false)}>
          {KEYS.map(([topic, keys]) => (
            <section key={topic} className="keys">
              <h3>{topic}</h3>
              <dl>
                {keys.map(([names, effect]) => (
                  <div key={names}>
                    <dt>
                      {names.split(" ").map((name) => (
                        <kbd key={name}>{name}</kbd>
                      ))}
                    </dt>
                    <dd>{effect}</dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </Dialog>
      )}
    </>
  );
}
