import { compare } from "../../../analysis/compare/compare.ts";
import type { Difference } from "../../../analysis/compare/difference.ts";
import { type Prose, render } from "../../reports/render.ts";
import { type Fetching, originOf, readSource, refuseInputTwice } from "../../source.ts";
import { conclude, UsageError } from "../../terminal/exit.ts";
import { note } from "../../terminal/output.ts";
import { counted, safeJson } from "../../terminal/text.ts";
import { comparisonHtml } from "./html.ts";
import { comparisonJson } from "./json.ts";
import { comparisonReport } from "./report.ts";
import type { Compared } from "./result.ts";

interface Flags extends Fetching {
  readonly format: Prose | "json" | "html";
  readonly all?: boolean;
  readonly exitOnDiff?: boolean;
  readonly exitOnBreaking?: boolean;
  readonly sameServer?: boolean;
  readonly leftToken?: string;
  readonly rightToken?: string;
}

export async function runCompare(
  a: string,
  b: string,
  flags: Flags,
  isTokenFromEnv: boolean,
): Promise<void> {
  refuseInputTwice(a, b);
  const shared = sharedToken(a, b, flags, isTokenFromEnv);
  const [left, right] = await Promise.all([
    readSource(a, { ...flags, bearerToken: flags.leftToken ?? shared }),
    readSource(b, { ...flags, bearerToken: flags.rightToken ?? shared }),
  ]);
  const comparison = compare(left.statement, right.statement, {
    leftBaseUrl: left.transport?.baseUrl,
    rightBaseUrl: right.transport?.baseUrl,
    sameServer: flags.sameServer,
  });
  const material = comparison.differences.filter(isMaterial);
  const descriptive = comparison.differences.filter((each) => !isMaterial(each));
  const compared = { left, right, comparison, material, descriptive };
  conclude({ output: outputOf(compared, flags), failure: failureOf(compared, flags) });
}

function outputOf(compared: Compared, { format, all }: Flags): string {
  if (format === "json") return safeJson(comparisonJson(compared));
  if (format === "html") return comparisonHtml(compared);
  return render(comparisonReport(compared), format, all);
}

function failureOf({ material, comparison }: Compared, flags: Flags): string | undefined {
  if (flags.exitOnBreaking && comparison.breaking) {
    const { length } = comparison.differences.filter(({ breaking }) => breaking);
    return `Found ${counted(length, "breaking difference")}, and --exit-on-breaking is set.`;
  }
  if (!flags.exitOnDiff || material.length === 0) return undefined;
  return `Found ${counted(material.length, "difference")}, and --exit-on-diff is set.`;
}

function isMaterial({ capability, path, change, severity }: Difference): boolean {
  const isOwnAddress = path.startsWith("smart.") && change === "CHANGED" && severity === "INFO";
  return capability !== undefined || (/^(smart\.|fhirVersion)/.test(path) && !isOwnAddress);
}

/** One token never goes to two origins, as either could use it on the other. */
function sharedToken(a: string, b: string, flags: Flags, isFromEnv: boolean): string | undefined {
  const [from, to] = [originOf(a), originOf(b)];
  if (!flags.bearerToken || !from || !to || from === to) return flags.bearerToken;
  const remedy = "the two servers have different origins. Use --left-token and --right-token.";
  if (!isFromEnv) throw new UsageError(`--bearer-token cannot be used, as ${remedy}`);
  if (!flags.leftToken && !flags.rightToken) note(`FHIR_TOKEN is not sent, as ${remedy}`);
  return undefined;
}
