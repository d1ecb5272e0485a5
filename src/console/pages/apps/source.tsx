import { type ReactNode, useRef } from "react";
import type { NeedsReading } from "../../../index.ts";
import { DropZone } from "../../ui/drop-zone.tsx";
import { counted } from "../../ui/format.tsx";
import type { Reader } from "./use-reading.ts";

const FORMS: Record<NeedsReading["form"], string> = {
  list: "a list",
  har: "a HAR file",
  postman: "a Postman collection",
  http: "an .http file",
  "cds-hooks": "a CDS Hooks discovery document",
  "client-statement": "a client’s CapabilityStatement",
};

/** Takes a file or pasted text. A file's name can be a patient's, so it is never shown. */
export function Source({
  read,
  reading,
  isBusy,
}: Pick<Reader, "read" | "reading" | "isBusy">): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);

  async function readPasted(): Promise<void> {
    const text = box.current?.value ?? "";
    const wasRead = await read(new Blob([text]));
    if (wasRead && box.current?.value === text) box.current.value = "";
  }

  return (
    <>
      <form
        className="columns apps-source"
        onSubmit={(event) => {
          event.preventDefault();
          void readPasted();
        }}
        // A file that misses the drop zone would be opened by the browser, and enter its history.
        onDragOver={(event) => event.dataTransfer.types.includes("Files") && event.preventDefault()}
        onDrop={(event) => {
          const [file] = event.dataTransfer.files;
          if (!file || event.defaultPrevented) return;
          event.preventDefault();
          void read(file);
        }}
      >
        <DropZone onFile={read}>
          <strong>Drop an app’s file here, or choose one</strong>
          It can be a HAR file, a Postman collection, an .http file, a CDS Hooks discovery document,
          a client’s CapabilityStatement or a list of requests.
        </DropZone>
        <div className="row">
          <label className="apps-paste">
            Or paste its requests, one a line
            {/* No state, completion or spelling check: each would copy the text elsewhere. */}
            <textarea
              ref={box}
              rows={3}
              required
              autoComplete="off"
              autoCapitalize="off"
              spellCheck={false}
              placeholder={"GET Patient/123\nGET Observation?code=8302-2"}
            />
          </label>
          <button type="submit">Read requests</button>
        </div>
      </form>
      <p className="quiet">
        <span role="status" className="apps-said">
          {isBusy && "Reading… "}
          {reading && `Read ${counted(reading.needs.length, "need")} from ${FORMS[reading.form]}. `}
        </span>
        A document is read in this browser. Only expressions such as{" "}
        <code>{"GET Patient/{id}"}</code> are sent, with no id, value or token.
      </p>
    </>
  );
}
