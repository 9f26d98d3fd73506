import type { ReactNode } from "react";
import { bringBack, forget, openWork, otherEntries, useShelf } from "../../state/saving/autosave.ts";
import { useWork } from "../../state/workStore.ts";
import { IconButton } from "../shared/IconButton.tsx";
import { Menu } from "../shared/Menu.tsx";
import { EXAMPLES, type Example } from "./examples.ts";

export function openExample(example: Example): void {
  const work = example.work();
  const { view } = useWork.getState().settings;
  openWork({ ...work, settings: { ...work.settings, view: view === "consensus" ? view : work.settings.view } });
}

export function ExamplesMenu(): ReactNode {
  const id = useWork((work) => work.id);
  const input = useWork((work) => work.input);
  const entries = useShelf((shelf) => shelf.entries);
  const earlier = otherEntries(entries, { id, input });
  return (
    <Menu label="Examples">
      {EXAMPLES.map((example) => (
        <button key={example.name} type="button" className="menu-item" data-closes onClick={() => openExample(example)}>
          {example.name}
          <small>{example.detail}</small>
        </button>
      ))}
      {earlier.length > 0 && <p className="menu-heading">Your earlier trees</p>}
      {earlier.map((entry) => (
        <div key={entry.id} className="menu-row">
          <button type="button" className="menu-item" data-closes onClick={() => bringBack(entry)}>
            <span className="one-line">{entry.title}</span>
            <small>
              {new Date(entry.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
            </small>
          </button>
          <IconButton
            icon="close"
            label={`Forget ${entry.title}`}
            onClick={() => confirm(`Forget “${entry.title}” for good?`) && forget(entry)}
          />
        </div>
      ))}
    </Menu>
  );
}
