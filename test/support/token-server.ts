import { text } from "node:stream/consumers";
import { sendJson, startMock } from "./mock-server.ts";

/** An OAuth token endpoint. Set `refusal` to `[body, status]`, or change `expiresIn`. */
export async function startTokenServer() {
  const mock = await startMock(async (request, response) => {
    mock.forms.push(Object.fromEntries(new URLSearchParams(await text(request))));
    if (mock.refusal) return sendJson(response, ...mock.refusal);
    sendJson(response, {
      access_token: `granted-${mock.forms.length}`,
      token_type: "bearer",
      expires_in: mock.expiresIn,
    });
  });
  return Object.assign(mock, { forms: [], expiresIn: 300, tokenUrl: `${mock.url}/token` });
}
