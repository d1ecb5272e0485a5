import { isUtf8 } from "node:buffer";
import { atAddress, STAND_IN, withAddress } from "../../../statement/address.ts";
import { type DocumentLimits, treeOf } from "../../../statement/document.ts";
import { DocumentError } from "../../../statement/errors.ts";
import { type ResourceList, readResourceList } from "../../../statement/resources.ts";
import { isNode, listOf, nodeOf } from "../../../statement/tree.ts";
import type { Format } from "./cut.ts";

/** A list of resources as all its tenants have it, with a stand-in for their address. */
export interface SharedList extends ResourceList {
  readonly hasStandIn: boolean;
  /** Its other URLs, but for the standard's, in lower case: a tenant's host may be among them. */
  readonly urls: string;
}

/** At the depth that it has in a statement. */
const WRAPPINGS = {
  json: ['{"rest":[{"resource":', "}]}"],
  xml: ["<Statement><rest>", "</rest></Statement>"],
} as const;

/** Unlike the stand-in, it sorts last, is too long to quote and has a path. */
const OTHER_ADDRESS = `${"~".repeat(300)}/~`;
const OTHER_URL = /:\/\/(?!hl7\.org\/|\(own-address\))[^\s"]+/g;

/** Undefined unless the bytes are a whole list, and filling in an address gives what parsing would. */
export function readSharedList(
  bytes: Buffer,
  format: Format,
  limits: DocumentLimits,
): SharedList | undefined {
  if (!isUtf8(bytes)) return undefined;
  const text = bytes.toString();
  const list = parseList(text, format, limits);
  if (!list?.resources.length) return undefined;
  const json = JSON.stringify(list);
  const hasStandIn = json.includes(STAND_IN);
  if (hasStandIn || text.includes(STAND_IN)) {
    const other = parseList(withAddress(text, OTHER_ADDRESS), format, limits);
    const isSame = JSON.stringify(other) === JSON.stringify(atAddress(list, OTHER_ADDRESS));
    if (!isSame || leaksAddress(list)) return undefined;
  }
  return { ...list, hasStandIn, urls: [...new Set(json.match(OTHER_URL))].join(" ").toLowerCase() };
}

function parseList(text: string, format: Format, limits: DocumentLimits): ResourceList | undefined {
  const [before, after] = WRAPPINGS[format];
  try {
    const [rest, another] = listOf(nodeOf(treeOf(before + text + after, limits))?.rest);
    const isAlone =
      isNode(rest) && another === undefined && Object.keys(rest).join() === "resource";
    return isAlone ? readResourceList(rest, format === "xml") : undefined;
  } catch (error) {
    if (error instanceof DocumentError) return undefined;
    throw error;
  }
}

/** Whether a fault quotes the address, or a shape would take the end of it for a definition's id. */
function leaksAddress({ resources, faults }: ResourceList): boolean {
  const endsInAddress = (url = ""): boolean => url.slice(url.lastIndexOf("/")).includes(STAND_IN);
  return (
    JSON.stringify(faults).includes(STAND_IN) ||
    resources.some(
      ({ type, operations }) =>
        type.includes(STAND_IN) || operations.some(({ definition }) => endsInAddress(definition)),
    )
  );
}
