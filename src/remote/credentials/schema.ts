import { z } from "zod";
import { secretSchema } from "../secret.ts";

function httpUrl(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined;
}

function isOrigin(text: string): boolean {
  const url = httpUrl(text);
  return url !== undefined && url.href === `${url.origin}/` && !text.includes("*");
}

const text = (description: string, example: string) =>
  z
    .string()
    .trim()
    .min(1)
    .meta({ description, examples: [example] });

const origins = z
  .array(z.string().refine(isOrigin, "Give a scheme, a host and any port, with no path or *."))
  .min(1, "Give at least one origin.")
  .meta({
    description: "The only origins that the credential is sent to.",
    examples: [["https://fhir.example.org"]],
  });

const client = {
  origins,
  tokenUrl: text("Where tokens are asked for.", "https://auth.example.org/token").refine(
    httpUrl,
    "Give an http or https URL with no user name or password.",
  ),
  clientId: text("The id that the authorization server knows capgraph by.", "capgraph"),
};
const scope = text("The scopes to ask for, with spaces between.", "system/*.rs");

const oauthSchema = z.strictObject({
  type: z.literal("oauth"),
  ...client,
  clientSecret: secretSchema,
  scope: scope.optional(),
  clientAuthentication: z
    .enum(["basic", "post"])
    .default("basic")
    .meta({
      description: "Whether the secret goes in the Authorization header or in the form.",
      examples: ["post"],
    }),
});

const smartSchema = z.strictObject({
  type: z.literal("smart"),
  ...client,
  privateKey: secretSchema,
  keyId: text("The key's kid. A JWK may hold its own.", "key-1").optional(),
  scope,
});

export const credentialSchema = z.discriminatedUnion(
  "type",
  [
    z.strictObject({ type: z.literal("bearer"), origins, token: secretSchema }),
    z.strictObject({
      type: z.literal("basic"),
      origins,
      username: text("The user name.", "capgraph").regex(/^[^:]*$/, "It cannot hold a colon."),
      password: secretSchema,
    }),
    z.strictObject({
      type: z.literal("headers"),
      origins,
      headers: z.record(z.string(), secretSchema).meta({
        description: "Header names and their values.",
        examples: [{ "X-Api-Key": { env: "API_KEY" } }],
      }),
    }),
    oauthSchema,
    smartSchema,
  ],
  "Give a credential whose type is bearer, basic, headers, oauth or smart.",
);

export type CredentialSettings = z.output<typeof credentialSchema>;
export type OAuthSettings = z.output<typeof oauthSchema>;
export type SmartSettings = z.output<typeof smartSchema>;
