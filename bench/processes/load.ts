import { Pool } from "undici";
import { received } from "../harness.ts";

export interface Load {
  readonly url: string;
  readonly seconds: number;
  /** Each request's body, and the exact text of the right answer. */
  readonly exchanges: readonly (readonly [string, string])[];
}

const CONNECTIONS = 16;

for (;;) {
  const { url, seconds, exchanges } = await received<Load>();
  const pool = new Pool(new URL(url).origin, { connections: CONNECTIONS });
  const start = performance.now();
  let sent = 0;
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async () => {
      while (performance.now() - start < seconds * 1000) {
        const [body, right] = exchanges[sent++ % exchanges.length] ?? [];
        const response = await pool.request({
          path: "/graphql",
          method: "POST",
          headers: { "content-type": "application/json" },
          body,
        });
        const text = await response.body.text();
        if (text !== right) throw new Error(`${body} was answered with ${text}, and not ${right}`);
      }
    }),
  );
  const perSecond = (sent * 1000) / (performance.now() - start);
  await pool.close();
  process.send?.(perSecond);
}
