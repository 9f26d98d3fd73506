import type { ReactNode } from "react";
import { notify } from "../../state/notices.ts";
import { Menu } from "../shared/Menu.tsx";
import { useExportList } from "./exportList.ts";
import { useGround } from "./ground.ts";

async function saveOrExplain(save: () => unknown): Promise<void> {
  try {
    await save();
  } catch (error) {
    notify({
      topic: "export",
      text: `The export failed: ${error instanceof Error ? error.message : error}`,
      isProblem: true,
    });
  }
}

export function ExportMenu(): ReactNode {
  const items = useExportList((list) => list.items);
  const { isDark } = useGround();
  return (
    <Menu label="Export">
      {items.length === 0 && <p className="menu-text">There is nothing here to export yet.</p>}
      {items
        .toSorted((a, b) => Number("PNG" in b.formats.current) - Number("PNG" in a.formats.current))
        .map(({ id, name, formats }) => (
          <div key={id} className="export-row">
            <span>{name}</span>
            {Object.keys(formats.current).map((format) => (
              <button
                key={format}
                type="button"
                data-closes
                aria-label={`${name} as ${format}`}
                onClick={() => saveOrExplain(formats.current[format])}
              >
                {format}
              </button>
            ))}
          </div>
        ))}
      {items.some(({ formats }) => "PNG" in formats.current) && (
        <label className="check export-row">
          <input
            type="checkbox"
            checked={isDark}
            onChange={({ target }) => useGround.setState({ isDark: target.checked })}
          />
          Pictures on a dark ground
        </label>
      )}
    </Menu>
  );
}
