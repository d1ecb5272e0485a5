import { describe, expect, test } from "vitest";
import { BASE, bundle, entry, FHIR_JSON, har, needsOf, skippedOf } from "./samples.ts";

const READ = entry(`GET ${BASE}/Patient/1`, { mimeType: FHIR_JSON });
const HOST = "https://ehr.example.org";
const APP = "https://app.example.org";
const plain = (...lines) => har(...lines.map((line) => entry(line)));

describe("the base", () => {
  test.each([
    [`GET ${HOST}/interconnect-fhir-oauth/oauth2/api/FHIR/R4/Patient/token`, "GET Patient/{id}"],
    [`GET ${HOST}/Patient/1`, "GET Patient/{id}"],
    [`GET ${HOST}/Media/Patient?name=x`, "GET Patient?name"],
    [`GET ${HOST}/Account/7/Patient`, "GET Patient"],
    [`GET ${HOST}/x/Patient/1/Observation?code=1`, "GET Patient/{id}/Observation?code"],
    [`GET ${HOST}/x/Patient/1/_history/2`, "GET Patient/{id}/_history/{id}"],
    [`GET ${HOST}/x/Patient/1/$everything`, "GET Patient/{id}/$everything"],
    [`GET ${HOST}/x/Task/1`, "GET Task/{id}"],
    [`GET ${HOST}/x/$export`, "GET $export"],
    [`GET ${BASE}/Patient/metadata`, "GET Patient/{id}"],
    [`GET ${BASE}/patient/1`, "GET Patient/{id}"],
    [`GET ${BASE}/_history?_since=2020`, "GET _history"],
    [`GET ${HOST}/baseR4/metadata?_=1`, "GET metadata"],
    [`GET ${BASE}/?_type=Patient&name=x`, "GET ?_type=Patient&name"],
    [`POST ${BASE}`, "POST /"],
  ])("of %s leaves %s", (line, need) => {
    expect(needsOf(plain(line))).toEqual([need]);
  });

  test("is learnt from other requests, even later ones", () => {
    const base = `${HOST}/Group/7`;
    expect(
      needsOf(plain(`GET ${base}/Patient`, `GET ${base}/metadata`, `GET ${base}/Condition/1`)),
    ).toEqual(["GET Patient", "GET metadata", "GET Condition/{id}"]);
  });

  test("does not take in a custom type", () => {
    const recording = har(READ, entry(`POST ${BASE}/Bot/1/$execute`, { mimeType: FHIR_JSON }));
    expect(needsOf(recording)).toEqual(["GET Patient/{id}"]);
    expect(skippedOf(recording)).toEqual({ "requests that FHIR does not define": 1 });
  });
});

describe("what is no FHIR request", () => {
  const json = { mimeType: "application/json", text: '{"id":1}' };
  test.each([
    [`GET ${APP}/src/Patient/index.js`, {}, "scripts, styles, images and fonts"],
    [`GET ${APP}/Media/1`, { mimeType: "image/png" }, "scripts, styles, images and fonts"],
    [`GET ${APP}/patient/123`, {}, "other pages and APIs"],
    [`GET ${APP}/Patient/123`, { mimeType: "text/html" }, "other pages and APIs"],
    [`GET ${APP}/api/Patient/123`, json, "other pages and APIs"],
    [`GET ${APP}/api/Account/1`, {}, "other pages and APIs"],
    [`GET ${APP}/api/metadata`, {}, "other pages and APIs"],
    [`GET ${APP}/api/Account/login`, {}, "OAuth and sign-in requests"],
    [`GET ${BASE}/.well-known/smart-configuration`, {}, "OAuth and sign-in requests"],
    [`POST ${BASE}/token`, json, "OAuth and sign-in requests"],
    [`OPTIONS ${BASE}/Group/1`, {}, "preflights"],
    ["POST https://analytics.example.org/collect", {}, "analytics"],
    ["GET data:text/plain,/Group/1", {}, "URLs that are not HTTP"],
    ["GET chrome-extension://abc/Group/1", {}, "URLs that are not HTTP"],
    ["GET wss://ehr.example.org/fhir/Subscription", {}, "WebSockets"],
    [`GET ${BASE}/Subscription`, { status: 101 }, "WebSockets"],
    [`GET ${BASE}/$export-poll-status?_jobId=1`, {}, "bulk status polls and downloads"],
    [`GET ${BASE}?_getpages=a&_getpagesoffset=20`, {}, "paging links"],
    [`GET ${BASE}/Observation?patient=1&sessionID=a`, {}, "paging links"],
    [`GET ${BASE}/Slot?-pageContext=a&-pageDirection=NEXT`, {}, "paging links"],
    [`GET ${BASE}/Observation?ct=a`, {}, "paging links"],
    [`GET ${BASE}/Observation/?_page_token=a`, {}, "paging links"],
  ])("%s is counted", (line, answer, phrase) => {
    const recording = har(READ, entry(line, answer));
    expect(needsOf(recording)).toEqual(["GET Patient/{id}"]);
    expect(skippedOf(recording)).toEqual({ [phrase]: 1 });
  });

  test("a Binary, and a request that a gateway refused, are FHIR's whatever comes back", () => {
    const image = entry(`GET ${BASE}/Binary/1`, { mimeType: "image/png" });
    const refused = entry(`GET ${BASE}/Group`, { status: 403, mimeType: "text/html" });
    expect(needsOf(har(READ, image, refused)).slice(1)).toEqual(["GET Binary/{id}", "GET Group"]);
  });

  test("so is an operation that answers with plain JSON", () => {
    const query = entry(`POST ${BASE}/$graphql`, json);
    expect(needsOf(har(READ, query))).toEqual(["GET Patient/{id}", "POST $graphql"]);
  });

  test("a numbered page stands for its search only if that is not there", () => {
    const later = `GET ${BASE}/Observation?code=1&_sort=date&_offset=20`;
    expect(needsOf(plain(later))).toEqual(["GET Observation?code&_sort"]);
    expect(
      needsOf(
        plain(`GET ${BASE}/Observation?code=1`, later, `GET ${BASE}/Observation?date=1&page=1`),
      ),
    ).toEqual(["GET Observation?code", "GET Observation?date"]);
  });

  const links = JSON.stringify({
    link: [
      { relation: "self", url: `${BASE}/Group?code=1` },
      { url: `${BASE}/Group?after=a|b&x=1`, relation: "next" },
    ],
  });
  test.each([
    ["JSON", { text: links.replaceAll("/", "\\/").replace("&", "\\u0026") }],
    ["base64", { text: btoa(links), encoding: "base64" }],
    [
      "XML",
      { text: `<link><relation value="next"/><url value="${BASE}/Group?after=a|b&amp;x=1"/>` },
    ],
  ])("a link that a Bundle gave in %s is a page", (_, content) => {
    const recording = har(
      entry(`GET ${BASE}/Group`, { mimeType: FHIR_JSON, ...content }),
      entry(`GET ${BASE}/Group?after=a%7Cb&x=1`),
      entry(`GET ${BASE}/Group?code=1`),
    );
    expect(needsOf(recording)).toEqual(["GET Group", "GET Group?code"]);
  });

  test("an export's status and files are known from its answers", () => {
    const text = JSON.stringify({ transactionTime: "2026", output: [{ url: `${BASE}/Binary/1` }] });
    const answerHeaders = { "Content-Location": `${BASE}/Task/1` };
    const recording = har(
      entry(`GET ${BASE}/Group/1/$export?_type=Patient`, { status: 202, answerHeaders }),
      entry(`GET ${BASE}/Task/1`, { mimeType: "application/json", text }),
      entry(`GET ${BASE}/Binary/1`),
    );
    expect(needsOf(recording)).toEqual(["GET Group/{id}/$export"]);
    expect(skippedOf(recording)).toEqual({ "bulk status polls and downloads": 2 });
  });
});

test("what carries a request is no parameter", () => {
  const recording = plain(`GET ${BASE}/Patient?_=1&access_token=a&api_key=b&name=c&family=`);
  expect([needsOf(recording), skippedOf(recording)]).toEqual([["GET Patient?name"], {}]);
});

describe("a body", () => {
  const post = (path, postData, headers) =>
    har(entry(`POST ${BASE}${path}`, { postData, headers }));

  test.each([[{ text: "name=a%26b" }], [{ params: [{ name: "name", value: "a&b=c" }] }]])(
    "gives a search its parameters: %j",
    (postData) => {
      expect(needsOf(post("/Patient/_search?gender=x", postData))).toEqual([
        "POST Patient/_search?gender&name",
      ]);
    },
  );

  test("of an operation is not read", () => {
    expect(needsOf(post("/Patient/$match", { text: "name=a" }))).toEqual(["POST Patient/$match"]);
  });

  test.each(["identifier=a?b", "Patient?identifier=a", `${BASE}/Patient?identifier=a`])(
    "is created on the condition %s",
    (condition) => {
      const recording = post("/Patient", { text: "{}" }, { "If-None-Exist": condition });
      expect(needsOf(recording)).toEqual(["POST Patient?identifier"]);
    },
  );

  test("that is a transaction gives its requests, and shows where the base is", () => {
    const text = bundle(
      "transaction",
      { method: "POST", url: "Patient", ifNoneExist: "identifier=1" },
      { method: "PUT", url: "Observation?code=1" },
      { method: "DELETE", url: `${BASE}/Task/1` },
    );
    expect(needsOf(har(entry(`POST ${HOST}/api`, { postData: { text } })))).toEqual([
      "system.transaction",
      "POST Patient?identifier",
      "PUT Observation?code",
      "DELETE Task/{id}",
    ]);
  });

  test("may be a batch in XML", () => {
    const text = `<Bundle xmlns="http://hl7.org/fhir"><type value="batch"/><entry><request><method value="GET"/><url value="Group/1"/></request></entry></Bundle>`;
    expect(needsOf(post("", { text }))).toEqual(["system.batch", "GET Group/{id}"]);
  });

  test("that is cut short is counted", () => {
    const recording = post("", { text: bundle("batch").slice(0, -3) });
    expect(needsOf(recording)).toEqual(["POST /"]);
    expect(skippedOf(recording)).toEqual({ "bodies that cannot be read": 1 });
  });
});

describe("an answer that is not FHIR", () => {
  const json = { mimeType: "application/json", text: '{"ok":true}' };
  const read = entry(`GET ${HOST}/x/Patient/1`, { mimeType: FHIR_JSON });

  test.each([
    ["POST", "Appointment", { ...json, status: 201 }],
    ["GET", "Appointment/{id}", { ...json, status: 404 }],
    ["DELETE", "Appointment/{id}", json],
    ["POST", "Appointment", { status: 302 }],
    ["GET", "Patient/{id}/$qr-code", { mimeType: "image/png" }],
  ])("to %s %s counts only below the server's base", (method, path, answer) => {
    const needsAt = (base) => needsOf(har(read, entry(`${method} ${base}/${path}`, answer)));
    expect(needsAt(`${APP}/api`)).toEqual(["GET Patient/{id}"]);
    expect(needsAt(`${HOST}/x`)).toEqual(["GET Patient/{id}", `${method} ${path}`]);
  });
});

test("a POST to a path that only ends like a base is no batch", () => {
  const recording = har(READ, entry(`POST ${APP}/api/convert-to-fhir`));
  expect(needsOf(recording)).toEqual(["GET Patient/{id}"]);
});

test.each([{ bodySize: 6 }, { bodySize: 0, headers: [{ name: "Content-Length", value: "6" }] }])(
  "a body that was sent and not recorded is counted: %j",
  (sizes) => {
    const recording = har({
      request: { method: "POST", url: `${BASE}/Patient/_search`, ...sizes },
    });
    expect(needsOf(recording)).toEqual(["POST Patient/_search"]);
    expect(skippedOf(recording)).toEqual({ "bodies that cannot be read": 1 });
  },
);

test("a later page of another search is a need", () => {
  const recording = plain(`GET ${BASE}/Patient?name=a`, `GET ${BASE}/Patient?gender=b&_offset=20`);
  expect(needsOf(recording)).toEqual(["GET Patient?name", "GET Patient?gender"]);
});

test("a write to the URL of a first page is a need", () => {
  const url = `${BASE}/Patient?identifier=1`;
  const text = JSON.stringify({ link: [{ relation: "first", url }] });
  const recording = har(entry(`GET ${url}`, { mimeType: FHIR_JSON, text }), entry(`PUT ${url}`));
  expect(needsOf(recording)).toEqual(["GET Patient?identifier", "PUT Patient?identifier"]);
});
