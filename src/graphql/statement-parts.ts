import { builder } from "./builder.ts";
import { Verdict } from "./enums.ts";
import { valuesOf } from "./statement.ts";

builder.objectType("Answer", {
  description: "A verdict on one capability.",
  fields: (t) => ({
    capability: t.exposeString("capability", {
      description: "In its canonical spelling, without ids or search values.",
    }),
    verdict: t.expose("verdict", { type: Verdict, description: "Whether it is declared." }),
    reason: t.exposeString("reason", { description: "Why, in words that a person can act on." }),
    evidence: t.expose("evidence", {
      type: ["Evidence"],
      description: "What the verdict rests on. It is empty when there is no statement.",
    }),
  }),
});

builder.objectType("Evidence", {
  description: "A place in a statement that a verdict rests on.",
  fields: (t) => ({
    path: t.exposeString("path", {
      description:
        "Such as `rest.resource[Patient].searchParam[name]`. For something that is missing, the list that lacks it.",
    }),
    quote: t.exposeString("quote", {
      nullable: true,
      description: "The server's own words, where its documentation limits a request.",
    }),
  }),
});

builder.objectType("Software", {
  description: "The product that a server runs.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Its name." }),
    version: t.exposeString("version", { nullable: true, description: "Its version." }),
    releaseDate: t.exposeString("releaseDate", { nullable: true, description: "As written." }),
  }),
});

builder.objectType("GuideUse", {
  description: "An implementation guide that a statement draws on.",
  fields: (t) => ({
    id: t.exposeString("id", { description: "As in `guide:us-core`." }),
    name: t.exposeString("name", { description: "For people to read." }),
    jurisdiction: t.exposeString("jurisdiction", {
      nullable: true,
      description: "A country code; null for an international guide.",
    }),
    versions: t.exposeStringList("versions", { description: "Those that the evidence gives." }),
    evidence: t.exposeStringList("evidence", {
      description: "The URLs that it was recognised by.",
    }),
  }),
});

builder.objectType("Security", {
  description: "How a server says that it is secured.",
  fields: (t) => ({
    cors: t.exposeBoolean("cors", {
      nullable: true,
      description: "Whether it sends CORS headers; null if it does not say.",
    }),
    services: t.stringList({
      description: "Codes as written, such as `SMART-on-FHIR`.",
      resolve: ({ services }) => valuesOf(services),
    }),
    description: t.exposeString("description", {
      nullable: true,
      description: "In its own words.",
    }),
  }),
});

builder.objectType("MessageSupport", {
  description: "A kind of FHIR message.",
  fields: (t) => ({
    mode: t.exposeString("mode", { description: "`sender` or `receiver`." }),
    definition: t.exposeString("definition", {
      description: "A MessageDefinition's URL, or an event code in older releases.",
    }),
  }),
});

builder.objectType("DocumentSupport", {
  description: "A kind of FHIR document.",
  fields: (t) => ({
    mode: t.exposeString("mode", { description: "`producer` or `consumer`." }),
    profile: t.exposeString("profile", { description: "The document's profile." }),
  }),
});

builder.objectType("Terminology", {
  description: "What a server answers at `/metadata?mode=terminology`.",
  fields: (t) => ({
    codeSystems: t.expose("codeSystems", {
      type: ["CodeSystemSupport"],
      description: "The code systems that it knows.",
    }),
  }),
});

builder.objectType("CodeSystemSupport", {
  description: "A code system that a server knows.",
  fields: (t) => ({
    uri: t.exposeString("uri", { description: "Its canonical URL." }),
    versions: t.exposeStringList("versions", { description: "The versions listed." }),
  }),
});
