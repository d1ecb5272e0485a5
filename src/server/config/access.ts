import { z } from "zod";
import { secretSchema } from "../../remote/secret.ts";

const webUrl = z.url({ protocol: /^https?$/ });

const tokenSchema = z.strictObject({
  name: z
    .string()
    .min(1)
    .optional()
    .meta({ description: "Whose token it is, for messages about it.", examples: ["dashboard"] }),
  token: secretSchema,
  scopes: z
    .array(z.enum(["read", "report", "write"]))
    .min(1)
    .meta({ description: "What it may do. `write` includes the others.", examples: [["read"]] }),
});

const oidcSchema = z.strictObject({
  issuer: webUrl.meta({
    description: "The `iss` that a token must have.",
    examples: ["https://login.north.example"],
  }),
  audience: z
    .string()
    .min(1)
    .meta({ description: "The `aud` that a token must have.", examples: ["capgraph"] }),
  jwksUrl: webUrl.optional().meta({
    description: "The issuer's public keys. By default, found by OpenID discovery.",
    examples: ["https://login.north.example/keys"],
  }),
});

const originSchema = z
  .string()
  .regex(/^https?:\/\/[^/?#@*\s]+\/?$/i, "Expected an origin: a scheme and a host, with no path")
  .refine((origin) => URL.canParse(origin), "Expected a valid host and port");

export const accessOptions = {
  tokens: z
    .array(tokenSchema)
    .default([])
    .meta({
      description: "Bearer tokens that the API accepts.",
      examples: [[{ name: "dashboard", token: { env: "DASHBOARD_TOKEN" }, scopes: ["read"] }]],
    }),
  oidc: oidcSchema.optional().meta({
    description: "An OpenID Connect provider whose JWTs the API accepts.",
    examples: [{ issuer: "https://login.north.example", audience: "capgraph" }],
  }),
  adminToken: secretSchema.optional().meta({
    description: "A bearer token with every scope.",
    examples: [{ file: "admin-token.txt" }],
  }),
  publicRead: z
    .boolean()
    .default(false)
    .meta({
      description: "Lets callers with no token query and subscribe, but not mutate or fetch a URL.",
      examples: [true],
    }),
  corsOrigins: z
    .array(originSchema)
    .default([])
    .meta({
      description: "Origins whose web pages may call the API.",
      examples: [["https://app.north.example"]],
    }),
  allowedHosts: z
    .array(z.string().regex(/^([\w.-]+|\[[\da-f:]+\])$/i, "Expected a host name, with no port"))
    .default([])
    .meta({
      description:
        "Host names that the server answers to, besides loopback. With tokens and no list, any.",
      examples: [["capgraph.north.example"]],
    }),
};

export type AccessConfig = z.output<z.ZodObject<typeof accessOptions>>;
