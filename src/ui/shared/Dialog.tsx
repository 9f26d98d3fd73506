import { type ReactNode, useEffect, useLayoutEffect, useRef } from "react";
import { IS_BARE } from "../../state/pageKind.ts";
import { IconButton } from "./IconButton.tsx";

interface Props {
  readonly title: string;
  /** Takes the whole screen, for a projector. */
  readonly isPresentation?: boolean;
  readonly children: ReactNode;
  onKey?(event: KeyboardEvent): void;
  onClose(): void;
}

export function Dialog({ title, isPresentation, children, onKey, onClose }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    body.current?.focus();
    if (!isPresentation) return;
    // Where full screen is refused, the dialog still fills the window.
    body.current?.requestFullscreen?.().catch(() => undefined);
    const closeOnLeaving = (): unknown => document.fullscreenElement || dialog.current?.close();
    document.addEventListener("fullscreenchange", closeOnLeaving);
    return () => document.removeEventListener("fullscreenchange", closeOnLeaving);
  }, [isPresentation]);
  // Back then ends a presentation, and does not leave the site. A frame must not touch the history of its slides.
  useEffect(() => {
    if (!isPresentation || IS_BARE) return;
    const close = (): void => dialog.current?.close();
    if (!history.state?.isPresenting) history.pushState({ ...history.state, isPresenting: true }, "");
    addEventListener("popstate", close);
    return () => removeEventListener("popstate", close);
  }, [isPresentation]);
  const closed = (): void => {
    if (isPresentation && history.state?.isPresenting) history.back();
    onClose();
  };
  return (
    <dialog
      ref={dialog}
      className={isPresentation ? "presentation" : "sheet"}
      aria-label={title}
      onKeyDown={(event) => onKey?.(event.nativeEvent)}
      onClose={closed}
    >
      <div ref={body} className="dialog-body" tabIndex={-1}>
        <div className="dialog-head">
          <h2 className={isPresentation ? "unseen" : undefined}>{title}</h2>
          <IconButton icon="close" label="Close" onClick={() => dialog.current?.close()} />
        </div>
        {children}
      </div>
    </dialog>
  );
}
