import { type Finding, type LintOptions, lint, lintWithShape } from "../../analysis/lint/lint.ts";
import { expiresSoon } from "../../analysis/lint/transport.ts";
import type { StatementSummary } from "../../domain/server.ts";
import type { DocumentLimits } from "../../statement/document.ts";
import type { Rest, Shape, Statement } from "../../statement/model.ts";
import { parseStatement } from "../../statement/parse.ts";
import { withSmart } from "../../statement/smart.ts";
import type { DocumentRef } from "../../store/documents.ts";
import type { Server } from "../state/shape-group.ts";
import { type Documents, type OpenDocument, originalOf } from "./documents.ts";
import type { Models } from "./models.ts";
import type { Original } from "./parsing/classify-change.ts";
import { documentIdOf } from "./parsing/parse-document.ts";

/** All of a statement that can be had without its resources. */
export type Head = Omit<Statement, "server" | "forgiven"> & {
  readonly server?: Omit<Rest, "resources">;
};

/** A statement whose summary and capabilities are at hand, and whose text may need loading. */
export interface StatementHandle {
  readonly id: string;
  readonly summary: Pick<StatementSummary, "software" | "vendor" | "fhirVersion" | "release">;
  readonly shape: Shape;
  /** Absent for one that is not in the store. */
  readonly stored?: DocumentRef;
  /** Far cheaper than `load`. */
  head(): Head | Promise<Head>;
  load(): LoadedStatement | Promise<LoadedStatement>;
  findings(options: LintOptions): readonly Finding[] | Promise<readonly Finding[]>;
  original(): Original | Promise<Original>;
}

export interface LoadedStatement extends StatementHandle {
  readonly statement: Statement;
}

/** The statements in the store. */
export interface Statements {
  /** A server's last good statement. */
  of(server: Server): StatementHandle | undefined;
  load(ref: DocumentRef): Promise<LoadedStatement>;
}

interface Linted {
  readonly key: string;
  readonly knowledge: LintOptions["knowledge"];
  readonly findings: Promise<readonly Finding[]>;
}

export function createStatements(documents: Documents, models: Models): Statements {
  /** So that the fields of one statement share a model. A cache would not count the list behind it. */
  const lastLoaded = new WeakMap<OpenDocument, WeakRef<Promise<LoadedStatement>>>();
  const lastLinted = new WeakMap<OpenDocument, Linted>();
  const original = async (ref: DocumentRef) => originalOf(await documents.open(ref));

  async function load(ref: DocumentRef): Promise<LoadedStatement> {
    const document = await documents.open(ref);
    const known = lastLoaded.get(document)?.deref();
    if (known) return known;
    const loading = models
      .whole(document)
      .then((statement) => loaded(ref.id, statement, () => original(ref), ref));
    lastLoaded.set(document, new WeakRef(loading));
    loading.catch(() => lastLoaded.delete(document));
    return loading;
  }

  async function findings(
    ref: DocumentRef,
    shape: Shape,
    options: LintOptions,
  ): Promise<readonly Finding[]> {
    const document = await documents.open(ref);
    const { rules, knowledge, transport } = options;
    // Only a certificate that is near its end makes a finding depend on the time.
    const key = `${rules?.join()} ${transport?.baseUrl} ${transport?.healthRedirectedTo} ${expiresSoon(transport) && JSON.stringify(transport)}`;
    const known = lastLinted.get(document);
    if (known?.key === key && known.knowledge === knowledge) return known.findings;
    const found = models
      .brief(document, shape)
      .then((brief) => lintWithShape(brief, shape, options));
    lastLinted.set(document, { key, knowledge, findings: found });
    found.catch(() => lastLinted.delete(document));
    return found;
  }

  return {
    load,
    of({ key, state: { summary }, group: { shape } }) {
      if (!summary || !shape) return undefined;
      const stored = { serverKey: key, id: summary.documentId };
      return {
        id: stored.id,
        summary,
        shape,
        stored,
        head: () => documents.open(stored).then(models.head),
        load: () => load(stored),
        findings: (options) => findings(stored, shape, options),
        original: () => original(stored),
      };
    },
  };
}

/**
 * For a statement that is not in the store.
 * @throws {DocumentError} if it is yet to be parsed, and the body is no statement.
 */
export function loadStatement(
  source: Original,
  limits: DocumentLimits,
  parsed: Statement = parseStatement(source.body, limits),
): LoadedStatement {
  const id = documentIdOf(source.body, source.smart);
  return loaded(id, withSmart(parsed, source.smart), () => source);
}

function loaded(
  id: string,
  statement: Statement,
  original: StatementHandle["original"],
  stored?: DocumentRef,
): LoadedStatement {
  const handle: LoadedStatement = {
    id,
    summary: statement,
    shape: statement,
    statement,
    stored,
    head: () => statement,
    load: () => handle,
    findings: (options) => lint(statement, options),
    original,
  };
  return handle;
}
