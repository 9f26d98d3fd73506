import { type ReactNode, useState } from "react";
import { notify } from "../../state/notices.ts";
import { homeworkOf, isPuzzle } from "../../state/route.ts";
import { toWebPage } from "../../state/saving/webPage.ts";
import { toDocument } from "../../state/saving/workFormat.ts";
import type { Work } from "../../state/work.ts";
import { download } from "../export/download.ts";
import { CopyField } from "../shared/CopyField.tsx";
import { Segmented } from "../shared/Segmented.tsx";
import { embedSnippet, isLocal, linkTo } from "./addresses.ts";

interface Props {
  readonly work: Work;
  /** What follows the # in a link to the work. It is missing where the work is too large for a link. */
  readonly fragment: string | undefined;
  readonly linkLabel: string;
  /** Whose work it is, for the name of the file. */
  readonly author?: string;
}

/** A link, a web page and a snippet for slides. What would reach another person comes first. */
export function WaysToSend({ work, fragment, linkLabel, author = "" }: Props): ReactNode {
  const { settings } = work;
  const kind = homeworkOf(settings) ?? (isPuzzle(settings) ? "puzzle" : settings.view === "learn" ? "lesson" : "trees");
  const fileName = `${[kind, ...(author.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [])].join("-")}.html`;
  const isOnDisk = location.protocol === "file:";
  const linked = isOnDisk ? undefined : fragment;
  const prefersPage = !linked || isLocal(location);
  const page = (
    <div className="way-to-send">
      <button
        type="button"
        className={prefersPage ? "primary" : undefined}
        data-closes
        onClick={() => saveWebPage(fileName, work)}
      >
        Save as a web page
      </button>
      <small>One file, with the explorer in it. Anyone can open it with a double click, offline.</small>
    </div>
  );
  const link = linked ? (
    <div className="way-to-send">
      <CopyField label={linkLabel} action="Copy link" text={linkTo(location.href, linked)} isPrimary={!prefersPage} />
      <small>
        {prefersPage ? "This link works only on this computer." : "It is all in the link. Nothing is uploaded."}
      </small>
    </div>
  ) : (
    <small>{isOnDisk ? "A link to this file would work only on this computer." : "This is too much for a link."}</small>
  );
  return (
    <>
      {prefersPage ? page : link}
      {prefersPage ? link : page}
      {isPuzzle(settings) ? (
        <Embedding what="puzzle" fileName={fileName} fragment={linked && `learn/${settings.lesson}`} />
      ) : (
        settings.view === "transform" && <Embedding what="player" fileName={fileName} fragment={linked} />
      )}
    </>
  );
}

async function saveWebPage(fileName: string, work: Work): Promise<void> {
  try {
    download(fileName, await toWebPage(JSON.stringify(toDocument(work))), "text/html");
  } catch {
    const text = "The web page could not be made. Check the connection, reload, and try again.";
    notify({ topic: "export", text, isProblem: true });
  }
}

function Embedding({ what, fileName, fragment }: { what: string; fileName: string; fragment?: string }): ReactNode {
  const [source, setSource] = useState<"file" | "link">(isLocal(location) ? "file" : "link");
  const link = source === "link" && fragment ? linkTo(location.href, fragment, true) : undefined;
  return (
    <div className="way-to-send is-apart">
      <strong>The {what} alone, for slides and course pages</strong>
      {fragment && (
        <Segmented
          label="Source of the frame"
          value={source}
          options={[
            ["file", "From the web page"],
            ["link", "From the link"],
          ]}
          onChange={setSource}
        />
      )}
      <CopyField label={`HTML for the ${what}`} action="Copy HTML" text={embedSnippet(link ?? `${fileName}?embed`)} />
      <small>
        {!link
          ? `Save the web page as ${fileName}, in the folder of your slides.`
          : isLocal(location)
            ? "It shows only on this computer, while the explorer is running."
            : "It needs no other file."}
      </small>
    </div>
  );
}
