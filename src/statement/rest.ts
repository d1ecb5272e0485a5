import { quoted } from "./errors.ts";
import { marked, readExpectation, readMarkedList, readOtherExtensions } from "./extensions.ts";
import { KEYS, withKnownKeys } from "./keys.ts";
import { distinctMarked, mergeRests } from "./merge.ts";
import type { Marked, Rest, Security, Statement } from "./model.ts";
import { readActions } from "./operations.ts";
import {
  asElement,
  forgive,
  type Reader,
  readBoolean,
  readElement,
  readList,
  readRequired,
  readText,
} from "./reader.ts";
import { readResources } from "./resources.ts";
import { readSearchParams } from "./search-params.ts";
import { createSmartCollector, type SmartCollector } from "./smart-extensions.ts";
import { booleanOf, codesOf, type TreeNode } from "./tree.ts";

type Side = "server" | "client";

/** Merges the `rest` entries into one for each side. */
export function readRests(
  reader: Reader,
  root: TreeNode,
): Pick<Statement, Side | "smartExtensions"> {
  const sides: { server?: Rest; client?: Rest } = {};
  const smart = createSmartCollector(reader);
  readList(reader, root.rest, "rest", (_, item) => {
    const node = withKnownKeys(reader, asElement(reader, item), KEYS.rest);
    if (item !== node && Object.keys(node).length === 0) return;
    const side = readSide(reader, node);
    const rest = readRest(reader, node, side === "server" ? smart : undefined);
    const earlier = sides[side];
    if (earlier) {
      forgive(reader, "duplicate-rest", undefined, `Found another ${side} entry. Merge them.`);
    }
    sides[side] = earlier ? mergeRests(earlier, rest) : rest;
  });
  smart.collect(root);
  return { server: sides.server, client: sides.client, smartExtensions: smart.result() };
}

function readSide(reader: Reader, node: TreeNode): Side {
  const mode = readRequired(reader, node.mode, "mode") ?? "server";
  const side = mode.toLowerCase() === "client" ? "client" : "server";
  if (mode !== side) {
    forgive(
      reader,
      "unknown-mode",
      "mode",
      `Read ${quoted(mode)} as ${side}. Use server or client.`,
    );
  }
  return side;
}

function readRest(reader: Reader, node: TreeNode, smart: SmartCollector | undefined): Rest {
  const { interactions, operations } = readActions(reader, node);
  const security = readElement(reader, node.security, "security", (_, element) => {
    const mended = withKnownKeys(reader, element, KEYS.security);
    smart?.collect(mended);
    return readSecurity(reader, mended);
  });
  smart?.collect(node);
  const compartments = distinctMarked(readMarkedList(reader, node, "compartment"));
  const markedCompartments = compartments.filter(({ expectation }) => expectation);
  return {
    expectation: readExpectation(reader, node) ?? readExpectation(reader, node._mode),
    documentation: readText(reader, node.documentation, "documentation"),
    security,
    resources: readResources(reader, node),
    interactions: distinctMarked([...interactions, ...readOlderInteractions(reader, node)]),
    searchParams: readSearchParams(reader, node),
    operations,
    compartments: compartments.map(({ value }) => value),
    markedCompartments: markedCompartments.length > 0 ? markedCompartments : undefined,
    otherExtensions: readOtherExtensions(reader, node),
  };
}

/** DSTU2 has `transactionMode`, and the drafts before DSTU1 have two booleans. */
function readOlderInteractions(reader: Reader, node: TreeNode): Marked[] {
  const mode = readText(reader, node.transactionMode, "transactionMode")?.toLowerCase();
  const codes = ["batch", "transaction"].filter((code) => mode === code || mode === "both");
  if (booleanOf(node.batch)) codes.push("batch");
  if (booleanOf(node.history)) codes.push("history-system");
  const expectation = readExpectation(reader, node._transactionMode);
  return codes.map((code) => marked(code, expectation));
}

function readSecurity(reader: Reader, node: TreeNode): Security {
  const services = readList(reader, node.service, "service", (_, concept) => {
    const expectation = readExpectation(reader, concept);
    return codesOf(concept).map((code) => marked(code, expectation));
  });
  return {
    expectation: readExpectation(reader, node),
    cors: readBoolean(reader, node.cors, "cors"),
    services: distinctMarked(services.flat()),
    description: readText(reader, node.description, "description"),
    otherExtensions: readOtherExtensions(reader, node),
  };
}
