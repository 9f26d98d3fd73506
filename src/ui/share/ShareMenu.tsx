import { type ReactNode, useEffect, useState } from "react";
import { IS_SAVED_PAGE } from "../../state/pageKind.ts";
import { toFragment } from "../../state/saving/link.ts";
import { toDocument } from "../../state/saving/workFormat.ts";
import { useWork } from "../../state/workStore.ts";
import { download } from "../export/download.ts";
import { Menu } from "../shared/Menu.tsx";
import { WaysToSend } from "./WaysToSend.tsx";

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
  if (!made) return null;
  return (
    <div className="menu-text">
      {IS_SAVED_PAGE && <p>This page keeps no changes, and no progress in lessons.</p>}
      <WaysToSend
        work={work}
        fragment={made.fragment}
        linkLabel="Link"
        contents="your trees, settings, view and step"
      />
      <div className="way-to-send is-apart">
        <button type="button" data-closes onClick={save}>
          Save as a file
        </button>
        <small>Your work without the explorer. Dropped on the page, it opens as a link would.</small>
      </div>
      {!isSecureContext && location.protocol === "http:" && (
        <small>This page came over plain http. Offline use and video need https.</small>
      )}
    </div>
  );
}
