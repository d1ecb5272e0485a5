import { describe, expect, test } from "vitest";
import { readNeeds } from "../../src/needs/read.ts";
import { BASE, collection, errorOf, needsOf, skippedOf } from "./samples.ts";

const variables = (object) => Object.entries(object).map(([key, value]) => ({ key, value }));
const one = (request, variable) => collection([{ request }], variable);

describe("a Postman collection", () => {
  test("has folders, whose variables come before the collection's", () => {
    const request = "{{base}}/{{type}}/{{id}}";
    const folder = { variable: [{ id: "type", value: "Group" }], item: [{ item: [{ request }] }] };
    const tree = collection([folder, { request }], variables({ base: BASE, type: "Patient" }));
    expect(readNeeds({ collection: tree })).toEqual({
      form: "postman",
      needs: ["GET Group/{id}", "GET Patient/{id}"],
      skipped: [],
    });
  });

  test("may give a URL in parts, with path variables and disabled parameters", () => {
    const url = {
      host: ["{{base}}"],
      path: ["Patient", ":id", { type: "string", value: ":type" }],
      variable: variables({ type: "Observation" }),
      query: [
        ...variables({ code: "a&b=c", date: "{{empty}}" }),
        { key: "status", value: "x", disabled: true },
      ],
    };
    expect(needsOf(one({ url }, variables({ empty: "" })))).toEqual([
      "GET Patient/{id}/Observation?code&date",
    ]);
  });

  test.each([
    {
      mode: "urlencoded",
      urlencoded: [
        { key: "name", value: "x" },
        { key: "a", value: "b", disabled: true },
      ],
    },
    { mode: "raw", raw: "{{parameter}}=x" },
  ])("gives a search its $mode body", (body) => {
    const request = { method: "POST", url: "{{base}}/Patient/_search", body };
    expect(needsOf(one(request, variables({ parameter: "name" })))).toEqual([
      "POST Patient/_search?name",
    ]);
  });

  test("may have a batch that is no JSON", () => {
    const raw = `{"resourceType": "Bundle", "type": "batch", // all at once
      "entry": [{"resource": {"a": {{value}}}, "request": {"method": "PUT", "url": "{{type}}/{{id}}"}},]}`;
    const request = { method: "POST", url: "{{server}}", body: { mode: "raw", raw } };
    expect(needsOf(one(request, variables({ type: "Group", value: '"' })))).toEqual([
      "system.batch",
      "PUT Group/{id}",
    ]);
  });

  test("counts what an unknown variable hides", () => {
    const urls = ["{{base}}/Patient?name=x&{{more}}", "{{next}}", "{{base}}/{{type}}/1/$validate"];
    const tree = collection(urls.map((request) => ({ request })));
    expect(needsOf(tree)).toEqual(["GET Patient?name"]);
    expect(skippedOf(tree)).toEqual({
      "requests whose type is a variable": 2,
      "parameters that cannot be read": 1,
    });
  });

  test("may have variables in a cycle", () => {
    const tree = one("{{a}}/Patient", variables({ a: "{{b}}", b: "{{a}}" }));
    expect(needsOf(tree)).toEqual(["GET Patient"]);
  });

  test("is refused if its variables multiply, or its folders never end", () => {
    const values = { a: "{{b}}".repeat(99), b: "{{c}}".repeat(99), c: "x".repeat(9999) };
    expect(errorOf(one("{{a}}", variables(values))).message).toMatch(/expand to too much/);
    const folder = { item: [] };
    folder.item.push(folder);
    expect(errorOf(folder).message).toMatch(/more than 100 deep/);
  });
});

describe("an .http file", () => {
  test("has variables, long URLs, headers, bodies and scripts", () => {
    const text = `
      // @no-log
      < {%
        request.variables.set("a", "1")
      %}
      GET {{base}}
        /{{type}}
        ?code=1
        # &status=final
        &date={{$datetime iso8601}} HTTP/1.1
      Accept: */*

      > {%
        GET Basic/1
      %}
      ###
      @type = Observation
      POST {{base}}/Patient/_search
      Content-Type: application/x-www-form-urlencoded

      name=a
      &gender=b

      >> answer.json
      ### With no method
      @type = Group
      {{base}}/{{type}}/1
      ###
      POST {{base}}

      < ./bundle.json
      ###
      curl -XPUT {{base}}/Task/1`;
    expect(readNeeds(text)).toEqual({
      form: "http",
      needs: [
        "GET Observation?code&date",
        "POST Patient/_search?gender&name",
        "GET Group/{id}",
        "POST /",
        "PUT Task/{id}",
      ],
      skipped: [{ value: "bodies that cannot be read", count: 1 }],
    });
  });

  test("loses no request to a forgotten separator", () => {
    const text = `POST /Patient\nHost: example.org\n\n{}\n\nGET /Group/1`;
    expect(needsOf(text)).toEqual(["POST Patient", "GET Group/{id}"]);
  });

  test.each([
    ["@a = 1\nGTE {{base}}/Group", 2],
    ["GET /Group\nAccept: */*\n\nPatient.read", 4],
  ])("with a stray line is an error: %j", (text, line) => {
    expect(errorOf(text).line).toBe(line);
  });
});

test("a CDS service needs its prefetch templates", () => {
  const prefetch = {
    user: "{{context.userId}}",
    role: "PractitionerRole/{{userPractitionerRoleId}}",
    labs: "Observation?patient={{context.patientId}}&date=gt{{today() - 90 days}}",
    drugs: "Medication?_id={{context.draftOrders.entry.where(a='b&c=d').id}}",
  };
  expect(readNeeds({ services: [{ hook: "patient-view" }, { prefetch }] })).toEqual({
    form: "cds-hooks",
    needs: ["GET PractitionerRole/{id}", "GET Observation?date&patient", "GET Medication?_id"],
    skipped: [{ value: "prefetch templates that name no type", count: 1 }],
  });
});

test("a blank that is left to fill in is a need", () => {
  const query = ["family", "_include", "_page_token"].map((key) => ({ key, value: "" }));
  const request = { url: { raw: "{{base}}/Patient", query } };
  expect(needsOf(collection([{ request }]))).toEqual(["GET Patient?family"]);
});

test("an .http file may break a query after its separators", () => {
  const file = "GET {{base}}/Patient?\n    family:exact=a&\n    given=b";
  expect(needsOf(file)).toEqual(["GET Patient?family:exact&given"]);
});
