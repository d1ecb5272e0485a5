import { readNeeds } from "../../src/needs/read.ts";

export const BASE = "https://ehr.example.org/fhir";
export const FHIR_JSON = "application/fhir+json";

const named = (object) => Object.entries(object).map(([name, value]) => ({ name, value }));

/** One entry of a HAR file, from `METHOD URL`. */
export function entry(
  line,
  { headers = {}, postData, status = 200, answerHeaders = {}, ...content } = {},
) {
  const [method, url] = line.split(" ");
  return {
    request: { method, url, headers: named(headers), postData },
    response: { status, headers: named(answerHeaders), content },
  };
}

export const har = (...entries) => ({ log: { version: "1.2", entries } });

export const collection = (item, variable = []) => ({ info: { name: "App" }, item, variable });

export const bundle = (type, ...requests) =>
  JSON.stringify({ resourceType: "Bundle", type, entry: requests.map((request) => ({ request })) });

export const needsOf = (input) => readNeeds(input).needs;

export const skippedOf = (input) =>
  Object.fromEntries(readNeeds(input).skipped.map(({ value, count }) => [value, count]));

export function errorOf(input) {
  try {
    readNeeds(input);
  } catch (error) {
    return error;
  }
  throw new Error("The document was read.");
}

/** A document of each form, with `secret` wherever data can be. */
export function samplesWith(secret) {
  const base = `https://${secret}:${secret}@${secret}.example.org/r4/${secret}`;
  const urls = [
    `Patient/${secret}`,
    `Patient/${secret}/_history/${secret}`,
    `Patient/${secret}/Observation?code=${secret}`,
    `Patient/${secret}/$everything?${secret}=${secret}`,
    `Patient?name=${secret}&access_token=${secret}#${secret}`,
  ];
  const odd = [
    secret,
    `${secret}/${secret}`,
    `Patient/1/${secret}`,
    `Patient/$${secret}`,
    `Patient?name=a&${secret}&${secret}=b&{{${secret}}}=c&name:${secret}=d`,
    `Patient?_include=${secret}:link&_revinclude=Group:${secret}&_format=${secret}`,
    `Patient?_format=application/${secret}`,
    `?_type=${secret}`,
  ];
  const all = [...urls, ...odd];
  const body = bundle("batch", ...all.map((url) => ({ method: "GET", url })), {
    method: "POST",
    url: "Patient",
    ifNoneExist: `identifier=${secret}`,
  });
  const statement = {
    resourceType: "CapabilityStatement",
    name: secret,
    url: base,
    imports: [base],
    rest: [
      {
        mode: "client",
        documentation: secret,
        resource: [{ type: "Patient", interaction: [{ code: "read" }] }, { type: secret }],
      },
    ],
  };
  const json = (value) => JSON.stringify(value, null, 1);
  return [
    ["list", [`# ${secret}`, ...urls, `curl -u ${secret} '${base}/Group/${secret}'`].join("\n")],
    ["list", json(urls.map((url) => `GET ${base}/${url}`))],
    [
      "har",
      json(
        har(
          ...all.map((url) => entry(`GET ${base}/${url}`, { mimeType: FHIR_JSON, text: secret })),
          entry(`POST ${base}`, { headers: { [secret]: secret }, postData: { text: body } }),
        ),
      ),
    ],
    [
      "postman",
      json(
        collection(
          [
            ...all.map((url) => ({ name: secret, request: `{{${secret}}}/${url}` })),
            { request: { method: "POST", url: base, body: { mode: "raw", raw: body } } },
          ],
          [{ key: secret, value: base }],
        ),
      ),
    ],
    [
      "http",
      [
        `@${secret} = ${base}`,
        ...all.map((url) => `GET {{${secret}}}/${url}\nAuthorization: ${secret}`),
        `POST {{${secret}}}\n\n${body}`,
      ].join(`\n### ${secret}\n`),
    ],
    ["cds-hooks", json({ services: [{ id: secret, prefetch: { ...all, a: `{{${secret}}}` } }] })],
    ["client-statement", json(statement)],
    [
      "client-statement",
      `resourceType: CapabilityStatement\nname: &${secret} ${secret}\n${secret}: *${secret}\nrest: ${JSON.stringify(statement.rest)}`,
    ],
    [
      "client-statement",
      `<CapabilityStatement xmlns="http://hl7.org/fhir"><${secret} value="${secret}"></${secret}><rest><mode value="client"/><resource><type value="Patient"/></resource></rest></CapabilityStatement>`,
    ],
  ];
}
