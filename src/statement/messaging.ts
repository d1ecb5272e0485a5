import { CODES, readRequiredCode } from "./codes.ts";
import { quoted } from "./errors.ts";
import { readExpectation } from "./extensions.ts";
import { KEYS, withKnownKeys } from "./keys.ts";
import { mergeBy, withStronger } from "./merge.ts";
import type { DocumentSupport, Message, Statement } from "./model.ts";
import {
  asElement,
  forgive,
  forgiveMissing,
  type Reader,
  readList,
  readReference,
  readText,
} from "./reader.ts";
import { codesOf, listOf, nodeOf, type TreeNode, textOf, textsOf } from "./tree.ts";

export function readMessaging(
  reader: Reader,
  root: TreeNode,
): Pick<Statement, "messages" | "messaging"> {
  const entries = readList(reader, root.messaging, "messaging", (_, item) => {
    const node = withKnownKeys(reader, asElement(reader, item), KEYS.messaging);
    return {
      // Before DSTU2's final version, an endpoint is a bare URI.
      endpoints: listOf(node.endpoint).flatMap((end) => textsOf(nodeOf(end)?.address ?? end)),
      reliableCache: minutesOf(node.reliableCache),
      documentation: readText(reader, node.documentation, "documentation"),
      messages: [
        ...readList(reader, node.supportedMessage, "supportedMessage", readMessage),
        ...readList(reader, node.event, "event", readMessage),
      ],
    };
  });
  const messages = entries.flatMap((entry) => entry.messages);
  const endpoints = [...new Set(entries.flatMap((entry) => entry.endpoints))];
  return {
    messages: mergeBy(messages, ({ mode, definition }) => `${mode} ${definition}`, withStronger),
    messaging: entries.length > 0 ? { endpoints, entries } : undefined,
  };
}

function minutesOf(value: unknown): number | undefined {
  const text = textOf(value) ?? "";
  return /^\d{1,10}$/.test(text) ? Number(text) : undefined;
}

function readMessage(reader: Reader, item: unknown): Message | undefined {
  const node = asElement(reader, item, "definition");
  const definition = readReference(reader, node.definition, "definition") ?? codesOf(node.code)[0];
  if (definition === undefined) return forgiveMissing(reader, "definition");
  const mode = readRequiredCode(reader, node.mode, "mode", CODES.messageMode) ?? "";
  return { mode, definition, expectation: readExpectation(reader, node) };
}

export function readDocuments(reader: Reader, root: TreeNode): readonly DocumentSupport[] {
  const keyOf = ({ mode, profile }: DocumentSupport): string => `${mode} ${profile}`;
  const seen = new Set<string>();
  const documents = readList(reader, root.document, "document", (_, item) => {
    const node = withKnownKeys(reader, asElement(reader, item, "profile"), KEYS.document);
    const profile = readReference(reader, node.profile, "profile");
    if (profile === undefined) return forgiveMissing(reader, "profile");
    const document = {
      mode: readRequiredCode(reader, node.mode, "mode", CODES.documentMode) ?? "",
      profile,
      documentation: readText(reader, node.documentation, "documentation"),
      expectation: readExpectation(reader, node) ?? readExpectation(reader, node._profile),
    };
    if (seen.has(keyOf(document))) {
      const message = `The document ${quoted(profile, 100)} is listed again. List it once a mode.`;
      forgive(reader, "duplicate-document", undefined, message);
    }
    seen.add(keyOf(document));
    return document;
  });
  return mergeBy(documents, keyOf, withStronger);
}
