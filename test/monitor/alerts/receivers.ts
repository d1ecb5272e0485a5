/** Mocks of the providers, which refuse what their documents say that they refuse. */
import { text } from "node:stream/consumers";
import { z } from "zod";
import { sendJson, startMock } from "../../support/mock-server.ts";

export const ROUTING_KEY = "0123456789abcdef0123456789abcdef";

const upTo = (length) => z.string().trim().min(1).max(length);
const link = z.url({ protocol: /^https?$/ });

const embed = z.strictObject({
  title: upTo(256),
  description: upTo(4096).optional(),
  url: z.url({ protocol: /^https?$/, hostname: /\.[^.]/ }).optional(),
  color: z.int().min(0).max(0xffffff),
});

const card = z.strictObject({
  $schema: z.string(),
  type: z.literal("AdaptiveCard"),
  // The first with RichTextBlock, up to the last that Teams shows on a telephone.
  version: z.enum(["1.2", "1.3", "1.4", "1.5"]),
  body: z.array(
    z.strictObject({
      type: z.literal("RichTextBlock"),
      inlines: z.array(
        z.strictObject({
          type: z.literal("TextRun"),
          text: z.string(),
          weight: z.enum(["default", "lighter", "bolder"]).optional(),
          color: z.enum(["default", "accent", "good", "warning", "attention"]).optional(),
        }),
      ),
    }),
  ),
  actions: z.array(
    z.strictObject({ type: z.literal("Action.OpenUrl"), title: upTo(99), url: link }),
  ),
});

const pagerKeys = { routing_key: z.literal(ROUTING_KEY), dedup_key: upTo(255) };

const RULES = {
  slack: { status: 200, schema: z.object({ text: upTo(40_000) }) },
  discord: {
    status: 200,
    schema: z.strictObject({
      embeds: z
        .array(embed)
        .min(1)
        .max(10)
        .refine((all) => all.map((e) => e.title + (e.description ?? "")).join("").length <= 6000),
      allowed_mentions: z.strictObject({ parse: z.array(z.enum(["roles", "users", "everyone"])) }),
    }),
  },
  teams: {
    status: 202,
    maxBytes: 28_000,
    rate: { count: 4, perMs: 1000 },
    schema: z.strictObject({
      type: z.literal("message"),
      attachments: z.array(
        z.strictObject({
          contentType: z.literal("application/vnd.microsoft.card.adaptive"),
          contentUrl: z.null(),
          content: card,
        }),
      ),
    }),
  },
  pagerduty: {
    status: 202,
    maxBytes: 512_000,
    rate: { count: 120, perMs: 60_000 },
    schema: z.discriminatedUnion("event_action", [
      z.strictObject({ ...pagerKeys, event_action: z.literal("resolve") }),
      z.strictObject({
        ...pagerKeys,
        event_action: z.literal("trigger"),
        payload: z.strictObject({
          summary: upTo(1024),
          source: z.string().min(1),
          severity: z.enum(["critical", "error", "warning", "info"]),
          custom_details: z.object({}).loose(),
        }),
        client: z.string(),
        links: z.array(z.strictObject({ href: link, text: z.string() })),
      }),
    ]),
  },
};

/** `webhook` is its configuration. Each of `refusals`, a status and headers, answers one request. */
export async function startProvider(format) {
  const { status, schema, maxBytes = Infinity, rate } = RULES[format];
  const times = [];
  const mock = await startMock(async (request, response) => {
    const body = await text(request);
    const answer = (code, json = {}, headers = {}) => sendJson(response, json, code, headers);
    const [refusal, headers] = mock.refusals.shift() ?? [];
    if (refusal) return answer(refusal, {}, headers);
    times.push(Date.now());
    if (rate && times.filter((at) => at > Date.now() - rate.perMs).length > rate.count)
      return answer(429);
    if (Buffer.byteLength(body) > maxBytes) return answer(413);
    const json = JSON.parse(body);
    const { error } = schema.safeParse(json);
    if (error) return answer(400, { errors: error.issues, path: request.url, request: json });
    mock.taken.push(json);
    if (json.event_action === "trigger") mock.open.set(json.dedup_key, json.payload.summary);
    else mock.open.delete(json.dedup_key);
    answer(status, { status: "success" });
  });
  const routingKey = format === "pagerduty" ? ROUTING_KEY : undefined;
  const webhook = { name: format, format, url: `${mock.url}/hooks/s3cr3t`, routingKey };
  return Object.assign(mock, { webhook, taken: [], refusals: [], open: new Map() });
}
