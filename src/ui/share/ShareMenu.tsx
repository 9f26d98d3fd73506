import { type ReactNode, useEffect, useState } from "react";
import { toFragment } from "../../state/saving/link.ts";
import { toDocument } from "../../state/saving/workFormat.ts";
import { useWork } from "../../state/workStore.ts";
import { download } from "../export/download.ts";
import { CopyField } from "../shared/CopyField.tsx";
import { Menu } from "../shared/Menu.tsx";

export function ShareMenu(): ReactNode {
  return (
    <Menu label="Share">
      <ShareOptions />
    </Menu>
  );
}

function ShareOptions(): ReactNode {
  const work = useWork();
  const [made, setMade] = useState<{ fragment?: string }>();
  useEffect(() => {
    let isCurrent = true;
    void toFragment(work).then((fragment) => isCurrent && setMade({ fragment }));
    return () => {
      isCurrent = false;
    };
  }, [work]);
  const save = (): void => download("trees.sbm.json", JSON.stringify(toDocument(work)), "application/json");
  return (
    <div className="menu-text">
      {made?.fragment && (
        <>
          <p>This link holds your trees, settings, view and step. Nothing is uploaded.</p>
          <CopyField label="Link" fragment={made.fragment} />
        </>
      )}
      {made && !made.fragment && (
        <p>This is too much for a link. Send it as a file: dropped on the page, it opens just as a link would.</p>
      )}
      <button type="button" data-closes onClick={save}>
        Save as a file
      </button>
      {!isSecureContext && <small>This page came over plain http. Offline use and video need https.</small>}
    </div>
  );
}
