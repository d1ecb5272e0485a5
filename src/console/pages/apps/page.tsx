import type { ReactNode } from "react";
import { useQuery } from "urql";
import type { Needs } from "../../generated/graphql.ts";
import { href, useRoute } from "../../router.ts";
import { Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import "./apps.css";
import { AppCompatibility, StoredApps } from "./operations.ts";
import { Report } from "./report.tsx";
import { Skipped } from "./skipped.tsx";
import { Source } from "./source.tsx";
import { PickApp, RemoveApp, SaveApp } from "./stored.tsx";
import { useReading } from "./use-reading.ts";

/** What was read from a document is part of no link, not even the one to GraphiQL. */
const UNLINKED: Needs = { document: "# Put the app's requests here, one a line.\nGET Patient/1" };

export function AppsPage(): ReactNode {
  const { params } = useRoute();
  const reader = useReading();
  const [stored, reload] = useQuery({ query: StoredApps });
  const name = params.get("app") ?? "";
  const reading = name ? undefined : reader.reading;
  // As a document, since a query takes fewer `capabilities` than an app may have.
  const needs = name ? { app: name } : reading && { document: reading.needs.join("\n") };
  const trail = params.getAll("after");
  const terms = { allowUnknown: params.get("unknown") === "met", after: trail.at(-1) };
  const link = (app?: string): string => href(["apps"], { app, unknown: params.get("unknown") });

  function read(document: Blob): Promise<boolean> {
    location.assign(link());
    return reader.read(document);
  }
  function open(app?: string): void {
    reader.forget();
    reload();
    location.assign(link(app));
  }

  return (
    <Page
      title="Apps"
      query={AppCompatibility}
      variables={{ needs: name ? needs : UNLINKED, ...terms }}
    >
      <div className="card">
        <Source read={read} reading={reading} isBusy={reader.isBusy} />
        {reader.fault && !name && (
          <p className="notice bad" role="alert">
            {reader.fault}
          </p>
        )}
        <Loaded result={stored} retry={reload}>
          {({ apps }) => {
            const app = apps.find((each) => each.name === name);
            return (
              <div className="row apps-stored">
                <PickApp apps={apps} app={app} onPick={(to) => location.assign(link(to))} />
                {app && <RemoveApp key={name} app={app} onRemoved={open} />}
                {reading && needs && <SaveApp apps={apps} needs={needs} onSaved={open} />}
              </div>
            );
          }}
        </Loaded>
      </div>
      {needs ? (
        <Report key={name} needs={needs} {...terms} trail={trail} />
      ) : (
        !reader.isBusy && <Empty>Give an app’s requests to see where it will run.</Empty>
      )}
      {reading && reading.skipped.length > 0 && <Skipped skipped={reading.skipped} />}
    </Page>
  );
}
