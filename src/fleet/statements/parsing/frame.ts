import { randomUUID } from "node:crypto";
import { type DocumentLimits, treeOf } from "../../../statement/document.ts";
import { DocumentError } from "../../../statement/errors.ts";
import type { Statement } from "../../../statement/model.ts";
import { statementFromTree } from "../../../statement/parse.ts";
import { ReadAlready, type ResourceList } from "../../../statement/resources.ts";
import { nodeOf, nodesOf } from "../../../statement/tree.ts";
import type { Frame } from "./cut.ts";

/** Random, so that no document can hold it. */
const MARK = randomUUID();
const PLACEHOLDERS = { json: `"${MARK}"`, xml: `<resource value="${MARK}"/>` };

/**
 * The statement of a frame and its list, or of the frame alone. Undefined unless the cut took out
 * the server's resources and nothing else, so that parsing the whole would give just the same.
 */
export function readFrame(
  { format, head, tail }: Frame,
  limits: DocumentLimits,
  list: ResourceList = { resources: [], faults: [] },
): Statement | undefined {
  try {
    const tree = treeOf(head + PLACEHOLDERS[format] + tail, limits);
    const rest = nodesOf(nodeOf(tree)?.rest).find(({ resource }) => resource === MARK);
    if (!rest) return undefined;
    Object.assign(rest, { resource: new ReadAlready(list) });
    const statement = statementFromTree(tree);
    // A Conformance that names no release is known by the form of its resources.
    const needsResources = statement.resourceType === "Conformance" && !statement.release;
    return statement.server?.resources === list.resources && !needsResources
      ? statement
      : undefined;
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}
