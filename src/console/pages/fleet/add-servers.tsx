import { type ReactNode, useRef, useState } from "react";
import { type CombinedError, useClient } from "urql";
import type { FleetImportMutation } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { counted } from "../../ui/format.tsx";
import { Section } from "../../ui/page.tsx";
import { readFile } from "../../ui/read-file.ts";
import { Failure } from "../../ui/states.tsx";
import { ImportPreview, summaryOf } from "./import-preview.tsx";

const FleetImport = graphql(`
  mutation FleetImport($document: String!, $dryRun: Boolean!) {
    importServers(document: $document, dryRun: $dryRun) {
      created
      updated
      unchanged
      skipped
      rows(first: 20) { ...FleetImportRow }
      skippedRows: rows(first: 20, outcome: SKIPPED) { ...FleetImportRow }
      userErrors { message }
    }
  }
  fragment FleetImportRow on ImportRow { row name baseUrl outcome reason }
`);

interface Source {
  readonly label: string;
  readonly document: string;
}

interface Step {
  readonly isBusy?: boolean;
  readonly preview?: Source & { readonly result: FleetImportMutation["importServers"] };
  readonly done?: string;
  readonly problems?: readonly string[];
  readonly error?: CombinedError;
}

interface AddServersProps {
  readonly title: string;
  onImported(): void;
  onClose?(): void;
}

/** Pasted URLs or a directory file. Nothing is stored until its preview has been confirmed. */
export function AddServers({ title, onImported, onClose }: AddServersProps): ReactNode {
  const client = useClient();
  const [typed, setTyped] = useState("");
  const [isDragging, setDragging] = useState(false);
  const [{ isBusy, preview, done, problems, error }, setStep] = useState<Step>({});
  const turn = useRef(0);

  /** Also disowns any answer that is still on its way. */
  function begin(step: Step): number {
    setStep(step);
    return ++turn.current;
  }

  async function send(source: Source, dryRun: boolean): Promise<void> {
    const kept = dryRun ? undefined : preview;
    const mine = begin({ isBusy: true, preview: kept });
    const { data, error } = await client.mutation(FleetImport, {
      document: source.document,
      dryRun,
    });
    if (mine !== turn.current) return;
    const result = data?.importServers;
    if (!result) return setStep({ error, preview: kept });
    const problems = result.userErrors.map(({ message }) => message);
    if (problems.length > 0) return setStep({ problems });
    if (dryRun) return setStep({ preview: { ...source, result } });
    setStep({ done: `Imported: ${summaryOf(result)}.` });
    if (source.document === documentOf(typed)) setTyped("");
    onImported();
  }

  async function take(files: readonly File[]): Promise<void> {
    const [file] = files;
    if (!file) return;
    if (files.length > 1) return void begin({ problems: ["Give one file at a time."] });
    try {
      await send({ label: file.name, document: await readFile(file) }, true);
    } catch (error) {
      begin({ problems: [`${file.name}: ${(error as Error).message}`] });
    }
  }

  const changes = preview ? preview.result.created + preview.result.updated : 0;
  return (
    <Section
      title={title}
      aside={
        onClose && (
          <button type="button" onClick={onClose}>
            Close
          </button>
        )
      }
    >
      <form
        className={`fleet-add${isDragging ? " dragging" : ""}`}
        onSubmit={(event) => {
          event.preventDefault();
          void send({ label: "the pasted text", document: documentOf(typed) }, true);
        }}
        onDragOver={(event) => {
          if (!event.dataTransfer.types.includes("Files")) return;
          event.preventDefault();
          setDragging(true);
        }}
        onDragLeave={() => setDragging(false)}
        onDrop={(event) => {
          setDragging(false);
          if (event.dataTransfer.files.length === 0) return;
          event.preventDefault();
          void take([...event.dataTransfer.files]);
        }}
      >
        <div>
          <label>
            Paste base URLs, one a line
            <textarea
              rows={3}
              required
              spellCheck={false}
              placeholder="https://fhir.example.org/r4"
              value={typed}
              onChange={({ target }) => {
                setTyped(target.value);
                begin({});
              }}
            />
          </label>
          <button type="submit" className={preview ? undefined : "primary"} disabled={isBusy}>
            Preview
          </button>
        </div>
        <label className="fleet-drop">
          <strong>Or drop a directory file</strong>
          <span>A Bundle of Endpoints, CSV, TSV, a JSON list or a registration file</span>
          <span className="button">Choose a file</span>
          <input
            className="unseen"
            type="file"
            onChange={({ target }) => {
              void take([...(target.files ?? [])]);
              // So that the same file can be chosen again, once it is mended.
              target.value = "";
            }}
          />
        </label>
      </form>
      <p role="status" className={done ? "notice good" : isBusy ? "quiet" : "unseen"}>
        {isBusy ? "Working…" : done}
      </p>
      {error && <Failure error={error} />}
      {problems?.map((problem) => (
        <p key={problem} className="notice bad" role="alert">
          {problem}
        </p>
      ))}
      {preview && (
        <ImportPreview label={preview.label} result={preview.result}>
          <button
            type="button"
            className="primary"
            disabled={isBusy || changes === 0}
            onClick={() => send(preview, false)}
          >
            Import {counted(changes, "server")}
          </button>
          <button type="button" disabled={isBusy} onClick={() => begin({})}>
            Cancel
          </button>
        </ImportPreview>
      )}
    </Section>
  );
}

/** A list is a directory, whose servers are checked seldom. One URL is a server to watch closely. */
function documentOf(typed: string): string {
  const url = typed.trim();
  return /^https?:[^\s,;]+$/i.test(url)
    ? JSON.stringify({ service_registration: { base_url: url } })
    : typed;
}
