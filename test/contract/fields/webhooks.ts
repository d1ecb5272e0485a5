import { expect } from "vitest";
import { startMock } from "../../support/mock-server.ts";

const began = Date.now();
const lately = expect.toSatisfy((at) => began <= Date.parse(at) && Date.parse(at) <= Date.now());

/** One that takes every event, and one that takes none. */
export async function startReceivers() {
  const { url } = await startMock((request, response) =>
    response.writeHead(request.url === "/working" ? 200 : 404).end(),
  );
  return ["working", "gone"].map((name) => ({ name, url: `${url}/${name}`, kinds: ["REGISTRY"] }));
}

export async function webhooks({ query }) {
  await query({
    webhooks: [
      { name: "working", format: "json", lastSuccessAt: lately, lastError: null },
      {
        name: "gone",
        lastSuccessAt: null,
        lastError: { at: lately, message: "The receiver answered 404. Check the webhook's url." },
        lag: expect.toSatisfy((lag) => lag > 0),
      },
    ],
  });
}
