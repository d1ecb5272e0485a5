import { z } from "zod";
import { createAddressGuard } from "../../remote/address-guard.ts";

/** Timers cannot wait much longer. */
const LONGEST_SECONDS = 2_000_000;

/** A number in the base unit, or text such as "5m". A pattern keeps it visible to editors. */
function quantity(units: Record<string, number>, pattern: RegExp, max: number, message: string) {
  const inBaseUnit = (value: number | string): number => {
    if (typeof value === "number") return value;
    const [, amount, unit = ""] = pattern.exec(value) ?? [];
    return Number(amount) * (units[unit.toLowerCase()] ?? 1);
  };
  return z
    .union([z.number(), z.string().regex(pattern, message)], message)
    .transform(inBaseUnit)
    .refine((value) => value > 0 && value <= max, message);
}

function seconds(max: number) {
  return quantity(
    { ms: 0.001, m: 60, h: 3600, d: 86_400 },
    /^(\d*\.?\d+) ?(ms|s|m|h|d)?$/,
    max,
    `Give seconds, or a number with ms, s, m, h or d: above 0, and up to ${Math.floor(max / 86_400)} days.`,
  );
}

/** In seconds. */
export const duration = seconds(LONGEST_SECONDS);

/** A duration that no timer waits for. */
export const longDuration = seconds(36_500 * 86_400);

/** In bytes. */
export const size = quantity(
  { kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 },
  /^(\d*\.?\d+) ?([KkMmGg][Bb])?$/,
  Number.MAX_SAFE_INTEGER,
  "Give bytes, or a number with KB, MB or GB, above 0.",
).transform(Math.ceil);

/** A limit that "unlimited" lifts. */
export function liftable(limit: z.ZodNumber, wanted: string) {
  return z
    .union([limit, z.literal("unlimited")], `Give ${wanted}, or unlimited.`)
    .transform((value) => (value === "unlimited" ? Infinity : value));
}

export const networkSchema = z.string().refine((text) => {
  try {
    return createAddressGuard([text]);
  } catch {
    return false;
  }
}, "Give a CIDR range or an address.");

/** What an editor shows for a key, and the example that its errors give. */
export function about(description: string, example: unknown) {
  return { description, examples: [example] };
}
