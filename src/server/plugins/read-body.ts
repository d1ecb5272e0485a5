import type { GraphQLParams, Plugin } from "graphql-yoga";
import type { Body } from "../limits/bodies.ts";

/** Hands Yoga's parsers the body that `readBody` gave. */
export function useReadBody(): Plugin<object, { body?: Body }> {
  return {
    onRequestParse({ request, requestParser, setRequestParser, serverContext, fetchAPI }) {
      const { body } = serverContext;
      if (!requestParser || !body) return;
      const params = usualParams(request, body.text);
      if (params) return setRequestParser(() => body.restore(params));
      setRequestParser(async ({ url, method, headers }) =>
        body.restore(
          await requestParser(new fetchAPI.Request(url, { method, headers, body: body.text })),
        ),
      );
    },
    // A subscription's response stays open, and must not keep the place.
    onResultProcess: ({ serverContext }) => serverContext.body?.leave?.(),
  };
}

/** Nearly every request is a JSON object, which needs no second Request. Yoga tells of all faults. */
function usualParams({ headers }: Request, text: string): GraphQLParams | undefined {
  if (headers.get("content-type") !== "application/json" || text[0] !== "{") return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
