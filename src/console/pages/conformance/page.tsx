import type { ReactNode } from "react";
import { useQuery } from "urql";
import { linkable } from "../../api/statement-source.ts";
import type { ConformanceRequirementsQuery, StatementSource } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { setParams, useRoute } from "../../router.ts";
import { Page } from "../../ui/page.tsx";
import { ServerPicker } from "../../ui/server-picker.tsx";
import { FileDrop, type Files, isFileReference, useFiles } from "../../ui/statement-files.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import "./conformance.css";
import { ConformanceCheck, Report } from "./report.tsx";

const ConformanceRequirements = graphql(`
  query ConformanceRequirements {
    requirements { id url version title name }
  }
`);

const LEVELS = { SHALL: "SHALL", SHOULD: "SHALL and SHOULD", MAY: "SHALL, SHOULD and MAY" };
const SCOPES = { ALL: "All in the guide", LISTED: "Server’s only" };

export function ConformancePage(): ReactNode {
  const { params } = useRoute();
  const files = useFiles();
  const [loaded, reload] = useQuery({ query: ConformanceRequirements });
  const server = params.get("server") ?? "";
  const reference = params.get("against") ?? "";
  const level = keyOf(LEVELS, params.get("level")) ?? "SHALL";
  const scope = keyOf(SCOPES, params.get("scope")) ?? "ALL";
  const against = requirementOf(reference, files);
  const terms = { actual: { server }, level, scope };
  return (
    <Page
      title="Conformance"
      query={ConformanceCheck}
      variables={{ ...terms, against: linkable(against) }}
    >
      <Loaded result={loaded} retry={reload}>
        {({ requirements }) => (
          <div className="card">
            <div className="row conformance-terms">
              <ServerPicker
                label="Server"
                value={server}
                onPick={(id) => setParams({ server: id })}
              />
              <Choice
                label="Guide"
                param="against"
                value={reference}
                options={guideOptions(requirements, reference, files)}
              />
              <Choice label="Level" param="level" value={level} options={Object.entries(LEVELS)} />
              <Choice
                label="Resources"
                param="scope"
                value={scope}
                options={Object.entries(SCOPES)}
              />
            </div>
            {requirements.length === 0 && (
              <p>
                No guide is loaded. Start capgraph with a file, a folder or a package, as in{" "}
                <code>capgraph serve --definitions hl7.fhir.us.core@6.1.0</code>.
              </p>
            )}
            <FileDrop
              label="Or drop a guide’s CapabilityStatement here, or choose a file"
              reference={reference}
              files={files}
              onAdd={(added) => setParams({ against: added })}
            />
          </div>
        )}
      </Loaded>
      {server && against ? (
        <Report key={params.toString()} {...terms} against={against} />
      ) : (
        <Empty>Choose a server and a guide to see what the server does not declare.</Empty>
      )}
    </Page>
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly param: string;
  readonly value: string;
  readonly options: readonly [value: string, text: string][];
}

function Choice({ label, param, value, options }: ChoiceProps): ReactNode {
  return (
    <label>
      {label}
      <select value={value} onChange={({ target }) => setParams({ [param]: target.value })}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** By URL and version where there is one, so that a link outlives an edit of the guide. */
function guideOptions(
  requirements: ConformanceRequirementsQuery["requirements"],
  reference: string,
  files: Files,
): [string, string][] {
  const options = requirements
    .map(({ id, url, version, title, name }): [string, string] => [
      url && version ? `${url}|${version}` : id,
      `${title ?? name ?? url ?? id} ${version ?? ""}`.trim(),
    ])
    .sort(([, a], [, b]) => a.localeCompare(b, "en", { numeric: true }));
  if (options.some(([value]) => value === reference)) return options;
  const text = isFileReference(reference) ? files.get(reference)?.name : reference;
  return [[reference, text || "Choose…"], ...options];
}

function requirementOf(reference: string, files: Files): StatementSource | undefined {
  if (!isFileReference(reference)) return reference ? { requirement: reference } : undefined;
  const file = files.get(reference);
  return file && { document: file.text };
}

function keyOf<Key extends string>(
  options: Record<Key, string>,
  text: string | null,
): Key | undefined {
  return (Object.keys(options) as Key[]).find((key) => key === text?.toUpperCase());
}
