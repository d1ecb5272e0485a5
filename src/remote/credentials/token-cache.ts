import type { Credential } from "../http.ts";

export interface Token {
  readonly value: string;
  readonly lifeMs: number;
}

const RENEW_AHEAD_MS = 60_000;
const LONGEST_BACK_OFF_MS = 300_000;

/** A bearer token that is fetched once for all waiters, and renewed on use as its end nears. */
export function cachedToken(request: () => Promise<Token>): Credential {
  let held: { value: string; renewAt: number; expiresAt: number } | undefined;
  let failed: { error: unknown; times: number; retryAt: number } | undefined;
  let pending: Promise<string> | undefined;

  async function token(): Promise<string> {
    if (held && Date.now() < held.renewAt) return held.value;
    try {
      if (failed && Date.now() < failed.retryAt) throw failed.error;
      pending ??= renew().finally(() => {
        pending = undefined;
      });
      return await pending;
    } catch (error) {
      if (held && Date.now() < held.expiresAt) return held.value;
      throw error;
    }
  }

  async function renew(): Promise<string> {
    const askedAt = Date.now();
    try {
      const { value, lifeMs } = await request();
      const expiresAt = askedAt + lifeMs;
      held = { value, expiresAt, renewAt: expiresAt - Math.min(RENEW_AHEAD_MS, lifeMs / 2) };
      failed = undefined;
      return value;
    } catch (error) {
      const times = (failed?.times ?? 0) + 1;
      const retryAt = Date.now() + Math.min(2 ** times * 1000, LONGEST_BACK_OFF_MS);
      failed = { error, times, retryAt };
      throw error;
    }
  }

  return {
    headers: async () => ({ authorization: `Bearer ${await token()}` }),
    rejected() {
      held = undefined;
    },
  };
}
