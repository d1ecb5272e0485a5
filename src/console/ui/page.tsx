import { type DocumentNode, print } from "graphql";
import type { ReactNode } from "react";
import { API_URL } from "../api/connection.ts";

interface PageProps {
  readonly title: string;
  /** The view's main operation, to open in GraphiQL. */
  readonly query: DocumentNode;
  readonly variables?: object;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, query, variables = {}, actions, children }: PageProps): ReactNode {
  const graphiql = new URL(API_URL);
  graphiql.searchParams.set("query", print(query));
  // In the fragment, where size is no matter and no log sees them.
  graphiql.hash = new URLSearchParams({ variables: JSON.stringify(variables, null, 2) }).toString();
  return (
    <>
      <title>{`${title} · capgraph`}</title>
      <header className="page-head">
        <h1>{title}</h1>
        <div className="row">
          {actions}
          <a className="button" href={graphiql.href} target="_blank" rel="noreferrer">
            Open in GraphiQL
          </a>
        </div>
      </header>
      {children}
    </>
  );
}

export function Section({
  title,
  aside,
  children,
}: {
  title: string;
  aside?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="card">
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

/** A table that scrolls sideways on a narrow screen, by keyboard too. */
export function Table({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard can scroll only what it can focus
    <section className="scroll" aria-label={label} tabIndex={0}>
      <table>{children}</table>
    </section>
  );
}
