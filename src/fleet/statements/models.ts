/** The model of a stored document. Its list of resources is parsed once for all who share it. */
import { memo } from "../../capability/memo.ts";
import { fingerprint } from "../../domain/fingerprint.ts";
import { Gate } from "../../domain/gate.ts";
import { atAddress } from "../../statement/address.ts";
import type { Resource, Shape, Statement } from "../../statement/model.ts";
import type { ResourceList } from "../../statement/resources.ts";
import { withSmart } from "../../statement/smart.ts";
import type { Cache } from "./cache.ts";
import { type OpenDocument, originalOf } from "./documents.ts";
import { readFrame } from "./parsing/frame.ts";
import { STORED_LIMITS } from "./parsing/parse-document.ts";
import type { Parser } from "./parsing/parser.ts";
import type { ReadList } from "./parsing/parser-tasks.ts";
import { fromPieces, lengthOf } from "./parsing/transfer.ts";

/** What is known of a list, short of its resources. */
export type ListOutline = Omit<ReadList, "resources">;

export interface Models {
  whole(document: OpenDocument): Promise<Statement>;
  /** It may lack its resources, and their faults. */
  head(document: OpenDocument): Promise<Statement>;
  /** With its resources as its shape has them, which is all that findings need. */
  brief(document: OpenDocument, shape: Shape): Promise<Statement>;
  /** Undefined for a document that shares no list. */
  outline(document: OpenDocument): Promise<ListOutline | undefined>;
}

/** A longer frame is parsed on a thread, with the rest of its document. */
const MAX_FRAME_LENGTH = 500_000;

export function createModels(parser: Pick<Parser, "read" | "readList">, cache: Cache): Models {
  const wholes = cache.section(({ size }: { statement: Statement; size: number }) => size);
  const lists = cache.section((list?: ResourceList & { size: number }) => list?.size ?? 0);
  const outlines = cache.section(
    (outline?: ListOutline) => JSON.stringify(outline ?? 0).length * 2,
  );
  const gate = new Gate(2);

  async function readList(document: OpenDocument): Promise<ReadList | undefined> {
    const { frame } = document;
    return frame && gate.run(async () => parser.readList(await document.body(), frame.format));
  }

  async function parsedWhole(document: OpenDocument): Promise<Statement> {
    const { frame, bodyId, address, smart } = document;
    const key = frame ? fingerprint(JSON.stringify([bodyId, address, frame])) : bodyId;
    const { statement } = await wholes(key, () =>
      gate.run(async () => {
        const { body } = await originalOf(document);
        return { statement: await parser.read(body, STORED_LIMITS), size: body.length * 2 };
      }),
    );
    return withSmart(statement, smart);
  }

  async function whole(document: OpenDocument): Promise<Statement> {
    const list =
      hasShortFrame(document) &&
      (await lists(document.bodyId, async () => {
        const read = await readList(document);
        if (!read) return undefined;
        const { faults, resources } = read;
        return { faults, resources: await fromPieces(resources), size: lengthOf(resources) * 3 };
      }));
    return (list && joined(document, atAddress(list, document.address))) || parsedWhole(document);
  }

  async function outline(document: OpenDocument): Promise<ListOutline | undefined> {
    if (!hasShortFrame(document)) return undefined;
    return outlines(document.bodyId, async () => {
      const read = await readList(document);
      if (!read) return undefined;
      const { resources: _resources, ...rest } = read;
      return rest;
    });
  }

  return {
    whole,
    outline,
    head: async (document) => frameOf(document) || parsedWhole(document),
    async brief(document, shape) {
      const list = await outline(document);
      return (list && joined(document, briefList(shape)(list))) || parsedWhole(document);
    },
  };
}

function hasShortFrame({ frame }: OpenDocument): boolean {
  return frame !== undefined && frame.head.length + frame.tail.length <= MAX_FRAME_LENGTH;
}

function joined({ frame, smart }: OpenDocument, list?: ResourceList): Statement | undefined {
  const statement = frame && readFrame(frame, STORED_LIMITS, list);
  return statement && withSmart(statement, smart);
}

const frameOf = memo(
  (document: OpenDocument): Statement | false =>
    (hasShortFrame(document) && joined(document)) || false,
);

/** In the order of the statement, where a shape has them sorted. */
const briefList = memo((shape: Shape) =>
  memo(({ types, faults }: ListOutline): ResourceList => {
    const byType = new Map<string, Resource>(
      shape.server?.resources.map((each) => [each.type, each]),
    );
    return { resources: types.flatMap((type) => byType.get(type) ?? []), faults };
  }),
);
