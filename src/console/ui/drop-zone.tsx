import type { ReactNode } from "react";
import "./drop-zone.css";

interface DropZoneProps {
  readonly children: ReactNode;
  onFile(file: File): void;
}

/** Takes one file, dropped or chosen. */
export function DropZone({ children, onFile }: DropZoneProps): ReactNode {
  const take = (files: FileList | null): void => files?.[0] && onFile(files[0]);
  return (
    <label
      className="drop-zone"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        take(event.dataTransfer.files);
      }}
    >
      {children}
      <input
        type="file"
        className="unseen"
        onChange={({ target }) => {
          take(target.files);
          // So that the same file can be chosen again once it is edited.
          target.value = "";
        }}
      />
    </label>
  );
}
