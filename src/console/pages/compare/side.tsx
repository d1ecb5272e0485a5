import { type ReactNode, useState } from "react";
import { useQuery } from "urql";
import { parseReference } from "../../api/statement-source.ts";
import { graphql } from "../../generated/index.ts";
import { setParams } from "../../router.ts";
import { Section } from "../../ui/page.tsx";
import { ServerPicker } from "../../ui/server-picker.tsx";
import { FileDrop, type Files } from "../../ui/statement-files.tsx";

const CompareRevisions = graphql(`
  query CompareRevisions($id: ID!) {
    server(id: $id) { id revisions { nodes { id seenAt } } }
  }
`);

const WORDS = {
  left: { name: "Left", hint: "What a client was written for" },
  right: { name: "Right", hint: "What it would move to" },
};

interface SideProps {
  readonly side: keyof typeof WORDS;
  readonly reference: string;
  readonly files: Files;
  readonly allowedUrls: readonly string[];
  onAllow(url: string): void;
}

export function Side({ side, reference, files, allowedUrls, onAllow }: SideProps): ReactNode {
  const { name, hint } = WORDS[side];
  const { kind, value } = parseReference(reference);
  const url = kind === "url" ? value : "";
  const choose = (chosen: string): void => setParams({ [side]: chosen });
  return (
    <Section title={name} aside={<span className="quiet">{hint}</span>}>
      <ServerChoice name={name} reference={reference} onChoose={choose} />
      <form
        key={url}
        className="row compare-url"
        onSubmit={(event) => {
          event.preventDefault();
          const typed = String(new FormData(event.currentTarget).get("url")).trim();
          onAllow(typed);
          choose(`url:${typed}`);
        }}
      >
        <label>
          Or a base URL
          <input name="url" required inputMode="url" placeholder="https://" defaultValue={url} />
        </label>
        <button type="submit">Fetch</button>
      </form>
      {url && !allowedUrls.includes(url) && (
        <p className="notice warn">
          This address came with the link. capgraph contacts it only if you press Fetch.
        </p>
      )}
      <FileDrop
        label="Or drop a statement here, or choose a file"
        reference={reference}
        files={files}
        onAdd={choose}
      />
    </Section>
  );
}

function ServerChoice({
  name,
  reference,
  onChoose,
}: {
  name: string;
  reference: string;
  onChoose(reference: string): void;
}): ReactNode {
  const { kind, value } = parseReference(reference);
  // A revision's id does not tell its server, so the last one chosen is kept.
  const [id, setId] = useState("");
  if (kind === "server" && value !== id) setId(value);
  const [{ data }] = useQuery({ query: CompareRevisions, variables: { id }, pause: !id });
  const listed = data?.server?.id === id ? data.server.revisions.nodes : [];
  const isOfServer =
    kind === "server" || (kind === "revision" && listed.some((each) => each.id === value));
  const revisions = isOfServer ? listed : [];
  return (
    <div className="row">
      <ServerPicker
        label={`${name} server`}
        value={isOfServer ? id : ""}
        onPick={(picked) => onChoose(`server:${picked}`)}
      />
      {(revisions.length > 1 || kind === "revision") && (
        <label>
          {name} revision
          <select value={reference} onChange={({ target }) => onChoose(target.value)}>
            {isOfServer ? (
              <option value={`server:${id}`}>Current</option>
            ) : (
              <option value={reference}>Revision {value}</option>
            )}
            {revisions.map((revision) => (
              <option key={revision.id} value={`revision:${revision.id}`}>
                {new Date(revision.seenAt).toLocaleString()}
              </option>
            ))}
          </select>
        </label>
      )}
    </div>
  );
}
