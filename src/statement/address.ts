/**
 * A tenant's address is its base URL without the scheme, such as `fhir.example.org/north/r4`. With a
 * stand-in in its place, what the tenants of one product say becomes equal, and can be shared.
 */
import type { Statement } from "./model.ts";
import { ownHosts } from "./tenant.ts";

export const STAND_IN = "(own-address)";

/** Only characters that JSON and XML write as they are. */
const ADDRESS = /^https?:\/\/([\w.:[\]-]+(?:\/[\w.:%~-]+)*)\/*(?:[?#]|$)/i;
const MAX_LENGTH = 500;
/** After an address, this makes it the beginning of another. */
const CONTINUATION = /^(?:[\w%~-]|[.:]\w)/;

/** The address that a statement claims, and the one that it was read from. */
export function ownAddresses(
  { implementation }: Pick<Statement, "implementation">,
  baseUrl: string | undefined,
): string[] {
  return [implementation?.url, baseUrl].flatMap((url = "") => {
    const address = url.length <= MAX_LENGTH ? ADDRESS.exec(url)?.[1] : undefined;
    return address && ownHosts({}, url).length > 0 ? address : [];
  });
}

/** The first of these addresses that the text names, and that a stand-in can take the place of. */
export function addressIn(text: string, addresses: readonly string[]): string | undefined {
  const address = addresses.find((each) => withStandIn(text, each) !== text);
  return address === undefined || text.includes(STAND_IN) ? undefined : address;
}

/** `withAddress` undoes this exactly, unless the text had the stand-in already. */
export function withStandIn(text: string, address: string): string {
  return text.replaceAll(`://${address}`, (found, at: number) => {
    const end = at + found.length;
    return CONTINUATION.test(text.slice(end, end + 2)) ? found : `://${STAND_IN}`;
  });
}

export function withAddress(text: string, address: string): string {
  return text.replaceAll(`://${STAND_IN}`, `://${address}`);
}

/** A tenant's own copy of shared data. Whatever has no stand-in is not copied. */
export function atAddress<Value>(value: Value, address: string | undefined): Value {
  return address === undefined ? value : mapTexts(value, (text) => withAddress(text, address));
}

/** Changes each text within plain data, and copies only what has a changed one. */
export function mapTexts<Value>(value: Value, change: (text: string) => string): Value {
  if (typeof value === "string") return change(value) as Value;
  if (typeof value !== "object" || value === null) return value;
  let copy: Value | undefined;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) {
      const item = mapTexts(value[at], change);
      if (item === value[at]) continue;
      copy ??= value.slice() as Value;
      (copy as unknown[])[at] = item;
    }
    return copy ?? value;
  }
  for (const key in value) {
    const field = mapTexts(value[key], change);
    if (field === value[key]) continue;
    copy ??= { ...value };
    copy[key] = field;
  }
  return copy ?? value;
}
