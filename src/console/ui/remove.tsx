import { type ReactNode, useId, useRef } from "react";
import "./remove.css";

interface RemoveProps {
  /** Such as "server". */
  readonly kind: string;
  readonly name: string;
  /** What is lost with it. */
  readonly children: ReactNode;
  onConfirm(): void;
}

/** A button that asks before it removes. */
export function Remove({ kind, name, children, onConfirm }: RemoveProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  return (
    <>
      <button type="button" className="remove-button" onClick={() => dialog.current?.showModal()}>
        Remove…
      </button>
      <dialog ref={dialog} className="remove-dialog" aria-labelledby={titleId}>
        <form method="dialog">
          <h2 id={titleId}>Remove {name}?</h2>
          <p>{children}</p>
          <div className="row">
            <button type="submit">Cancel</button>
            <button type="submit" className="remove-button" onClick={onConfirm}>
              Remove {kind}
            </button>
          </div>
        </form>
      </dialog>
    </>
  );
}
