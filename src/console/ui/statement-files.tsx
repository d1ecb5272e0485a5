import { type ReactNode, useState } from "react";
import { DropZone } from "./drop-zone.tsx";
import { readFile } from "./read-file.ts";

interface StatementFile {
  readonly name: string;
  readonly text: string;
}

export interface Files {
  get(reference: string): StatementFile | undefined;
  /** Gives the reference that stands for the file in the URL. */
  add(file: StatementFile): string;
}

export const isFileReference = (reference: string): boolean => reference.startsWith("file:");

/** A file stays in the page. The URL holds only a key to it, so that Back and Forward work. */
export function useFiles(): Files {
  const [files, setFiles] = useState<ReadonlyMap<string, StatementFile>>(new Map());
  return {
    get: (reference) => files.get(reference),
    add(file) {
      const reference = `file:${Math.random().toString(36).slice(2, 10)}`;
      setFiles((others) => new Map(others).set(reference, file));
      return reference;
    },
  };
}

interface FileDropProps {
  readonly label: string;
  /** What the URL names now, which need not be a file. */
  readonly reference: string;
  readonly files: Files;
  onAdd(reference: string): void;
}

export function FileDrop({ label, reference, files, onAdd }: FileDropProps): ReactNode {
  const [fault, setFault] = useState<string>();
  const current = files.get(reference);

  async function take(file: File): Promise<void> {
    try {
      const text = await readFile(file);
      setFault(undefined);
      onAdd(files.add({ name: file.name, text }));
    } catch (error) {
      setFault(`${file.name}: ${(error as Error).message}`);
    }
  }

  return (
    <>
      <DropZone onFile={take}>{label}</DropZone>
      {fault && (
        <p className="notice bad" role="alert">
          {fault}
        </p>
      )}
      {current && (
        <p>
          <code>{current.name}</code>{" "}
          <span className="quiet">is not part of this page’s link.</span>
        </p>
      )}
      {isFileReference(reference) && !current && (
        <p className="notice warn">
          A file was used here, and a link cannot carry it. Drop it again.
        </p>
      )}
    </>
  );
}
