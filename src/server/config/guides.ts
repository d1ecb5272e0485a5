import { z } from "zod";
import { BUILT_IN_GUIDES } from "../../capability/known-guides.ts";
import { didYouMean } from "../../capability/near.ts";
import { about } from "./values.ts";

const text = z.string().trim().min(1);
const id = z.string().regex(/^[a-z0-9][a-z0-9-]*$/, "Give small letters, digits and dashes.");

const guideSchema = z.strictObject({
  id: id.meta(about("What follows guide: in an expression.", "north-core")),
  name: text.meta(about("The name to show.", "North Core")),
  jurisdiction: z
    .string()
    .regex(/^[A-Z]{2}$/, "Give two capital letters.")
    .optional()
    .meta(about("An ISO 3166 country code.", "US")),
  prefixes: z
    .array(text)
    .min(1)
    .meta(about("How the guide's URLs start.", ["fhir.north.example/core"])),
  implies: z
    .array(id)
    .optional()
    .meta(about("The ids of the guides that it derives from.", ["us-core"])),
});

export const guidesSchema = z.array(guideSchema).superRefine((guides, context) => {
  const known = [...BUILT_IN_GUIDES, ...guides].map((guide) => guide.id);
  const fault = (message: string, ...path: PropertyKey[]) =>
    context.addIssue({ code: "custom", message, path });
  guides.forEach((guide, at) => {
    if (guides.findIndex((other) => other.id === guide.id) < at)
      fault("An earlier guide has this id. Give another.", at, "id");
    for (const implied of guide.implies ?? []) {
      if (!known.includes(implied))
        fault(`No guide has the id ${implied}.${didYouMean(implied, known)}`, at, "implies");
    }
  });
});
