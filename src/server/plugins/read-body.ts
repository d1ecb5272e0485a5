import type { Plugin } from "graphql-yoga";

/** Hands Yoga's parsers the body that `readBody` gave. */
export function useReadBody(): Plugin<object, { body?: Buffer }> {
  return {
    onRequestParse({ requestParser, setRequestParser, serverContext: { body }, fetchAPI }) {
      if (!requestParser || !body) return;
      setRequestParser(({ url, method, headers }) =>
        requestParser(new fetchAPI.Request(url, { method, headers, body: body.toString() })),
      );
    },
  };
}
