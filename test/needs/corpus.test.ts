import { describe, expect, test } from "vitest";
import { corpus, corpusBytes, corpusFiles } from "../support/corpus.ts";
import { errorOf, needsOf, skippedOf } from "./samples.ts";

const raw = (path) => JSON.parse(corpusBytes(path));

describe.skipIf(!corpus)("real documents", () => {
  test("a collection gives each of its searches, and the writes in its batch", () => {
    const path = "apps/azure-workshop.postman_collection.json";
    const requestsIn = ({ item, request }) => (item ? item.flatMap(requestsIn) : [request]);
    const requests = requestsIn(raw(path));
    const needs = needsOf(corpusBytes(path));
    const namesIn = (need) => [...new URLSearchParams(need.split("?")[1]).keys()].sort();
    const read = needs.map((need) => `${need.split("?")[0]} ${namesIn(need)}`);
    const searches = requests.filter(({ method, url }) => method === "GET" && url.query);
    const { entry } = JSON.parse(requests.find(({ url }) => url.raw === "{{fhirurl}}").body.raw);

    expect(searches.length).toBeGreaterThan(15);
    for (const { url } of searches)
      expect(read).toContain(`GET ${url.path[0]} ${namesIn(url.raw)}`);
    for (const { request, resource } of entry)
      expect(needs).toContain(`${request.method} ${resource.resourceType}/{id}`);
    expect(skippedOf(corpusBytes(path))).toEqual({ "OAuth and sign-in requests": 1 });
  });

  test("a discovery document gives its typed templates", () => {
    const bytes = corpusBytes("apps/crd-cds-services.json");
    expect(needsOf(bytes)).toEqual([
      "GET Patient/{id}",
      "GET Coverage?patient&status",
      "GET Encounter/{id}",
    ]);
    expect(skippedOf(bytes)).toEqual({
      "prefetch templates that name no type": bytes.toString().match(/: "\{\{/g).length,
    });
  });

  const requirements = corpusFiles("requirements");
  test.each(requirements.filter((path) => path.includes("client")))(
    "%s needs its strongest types",
    (path) => {
      const markOf = ({ extension }) =>
        extension?.find(({ url }) => url.endsWith("-expectation"))?.valueCode;
      const resources = raw(path).rest[0].resource;
      const typesThat = (mark) =>
        resources.filter((each) => (markOf(each) ?? "SHALL") === mark).map(({ type }) => type);
      const expected = typesThat("SHALL").length > 0 ? typesThat("SHALL") : typesThat("SHOULD");
      const needs = needsOf(corpusBytes(path));

      expect(new Set(needs.flatMap((need) => /^[A-Z]\w+/.exec(need) ?? []))).toEqual(
        new Set(expected),
      );
      expect(needsOf(needs.join("\n"))).toEqual(needs);
    },
  );

  test.each(requirements.filter((path) => path.includes("server")))("%s is no app", (path) => {
    expect(errorOf(corpusBytes(path)).message).toMatch(/capgraph check/);
  });
});
