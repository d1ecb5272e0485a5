import { asFhir } from "../../../analysis/as-fhir/as-fhir.ts";
import { R4_TYPES } from "../../../analysis/as-fhir/r4-codes.ts";
import { didYouMean } from "../../../capability/near.ts";
import { canonicalType } from "../../../capability/resource-types.ts";
import { type Fetching, readSource } from "../../source.ts";
import { UsageError } from "../../terminal/exit.ts";
import { note, print } from "../../terminal/output.ts";
import { escapeUnsafe, safeJson } from "../../terminal/text.ts";

interface Flags extends Fetching {
  readonly format: "json" | "yaml";
}

export async function runSubset(source: string, given: string[], flags: Flags): Promise<void> {
  const types = given.flatMap((text) => text.match(/[^,\s]+/g) ?? [text]).map(canonicalType);
  const unknown = types.find((type) => !R4_TYPES.has(type));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, R4_TYPES) || " Give one such as Patient.";
    throw new UsageError(`"${unknown}" is not a resource type of FHIR R4.${hint}`);
  }
  const { label, statement } = await readSource(source, flags);
  const listed = [statement.server, statement.client].flatMap((rest) => rest?.resources ?? []);
  const absent = types.filter((type) => !listed.some((each) => each.type === type));
  if (absent.length > 0) note(`${label} does not list ${absent.join(", ")}.`);
  const subset = asFhir(statement, types);
  print(flags.format === "yaml" ? await yamlOf(subset) : safeJson(subset));
}

async function yamlOf(value: unknown): Promise<string> {
  const { Document, visit } = await import("yaml");
  // Version 1.1 has more words and dates that need quotes, and many readers still follow it.
  const document = new Document(value, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(document, {
    Scalar(_, scalar) {
      const text = String(scalar.value);
      if (escapeUnsafe(text) !== text) scalar.type = "QUOTE_DOUBLE";
    },
  });
  return escapeUnsafe(document.toString({ lineWidth: 0 }));
}
