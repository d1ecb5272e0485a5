import { brotliCompressSync, constants, deflateSync, gzipSync } from "node:zlib";
import { sendJson } from "./mock-server.ts";

const PAGE = "<!DOCTYPE html><html><head><title>FHIR</title></head><body>Welcome</body></html>";
const BOM = Buffer.from([0xef, 0xbb, 0xbf]);
const QUICK_BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };

/** Servers with one wire quirk each. Every one gives `body` as `/metadata` under any base path. */
export const QUIRKS = {
  "400 for application/fhir+json": refusing(400, ({ accept }) => accept.includes("fhir+json")),
  "406 for application/fhir+json": refusing(406, ({ accept }) => accept.includes("fhir+json")),
  "415 for application/fhir+json": refusing(415, ({ accept }) => accept.includes("fhir+json")),
  "refuses MIME parameters": refusing(406, ({ accept }) => accept.includes(";")),
  "needs _format": refusing(406, ({ url }) => url.searchParams.get("_format") !== "json"),
  "accepts only XML": refusing(406, ({ accept }) => !accept.includes("application/fhir+xml")),
  "accepts only DSTU2 XML": refusing(406, ({ accept }) => !accept.includes("xml+fhir")),
  "needs a User-Agent": refusing(403, ({ headers }) => !headers["user-agent"]),
  "HTML when unsure": metadata((body, { url }, response) => {
    if (url.searchParams.has("_format")) sendJson(response, body);
    else sendJson(response, PAGE, 200, { "content-type": "text/html" });
  }),
  "byte-order mark": sending((body) => (hasMark(body) ? body : Buffer.concat([BOM, body]))),
  "wrong content type": sending((body) => body, { "content-type": "text/html; charset=utf-16" }),
  "no content type": metadata((body, _request, response) => response.end(body)),
  gzip: sending(gzipSync, { "content-encoding": "gzip" }),
  brotli: sending((body) => brotliCompressSync(body, QUICK_BROTLI), { "content-encoding": "br" }),
  deflate: sending(deflateSync, { "content-encoding": "deflate" }),
  "unlabelled gzip": sending(gzipSync),
  "gzip twice": sending((body) => gzipSync(gzipSync(body)), { "content-encoding": "gzip" }),
  "plain bytes labelled gzip": sending((body) => body, { "content-encoding": "gzip" }),
  "closes each connection": sending((body) => body, { connection: "close" }),
  "redirect to a URL with a query": metadata((body, { url }, response) => {
    if (url.searchParams.has("moved")) sendJson(response, body);
    else response.writeHead(302, { location: `${url.pathname}?moved=1` }).end();
  }),
  "early hints": metadata((body, _request, response) => {
    response.writeEarlyHints({ link: "</style.css>; rel=preload" });
    sendJson(response, body);
  }),
};

function metadata(answer) {
  return (body) => (request, response) => {
    const { headers } = request;
    const url = new URL(request.url, "http://localhost");
    if (!url.pathname.endsWith("/metadata")) return sendJson(response, {}, 404);
    answer(body, { url, headers, accept: headers.accept ?? "" }, response);
  };
}

function refusing(status, refuses) {
  return metadata((body, request, response) => {
    if (refuses(request)) sendJson(response, { resourceType: "OperationOutcome" }, status);
    else sendJson(response, body);
  });
}

function sending(encode, headers = {}) {
  return metadata((body, _request, response) => sendJson(response, encode(body), 200, headers));
}

function hasMark(body) {
  return body[0] === BOM[0] || body[0] >= 0xfe;
}
