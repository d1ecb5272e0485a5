import { hash } from "node:crypto";

/** 120 bits of SHA-256, in 20 characters. */
export function fingerprint(content: Uint8Array | string): string {
  return hash("sha256", content, "buffer").toString("base64url", 0, 15);
}
