import { once } from "node:events";
import { createServer } from "node:net";

/**
 * Each worker has a range of its own, below those that the system hands out. So no other test takes
 * a port while its server is stopped, and no request for an earlier server reaches a later one.
 */
const RANGE = 2000;
const FIRST = 10_000 + (Number(process.env.VITEST_POOL_ID) % 10) * RANGE;
let taken = Math.floor(Math.random() * RANGE);

/** Has the server listen on a loopback port that stays this test's, and gives the port. */
export async function listenOnOwnPort(server) {
  for (let tries = 1; ; tries++) {
    const port = FIRST + (taken++ % RANGE);
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return port;
    } catch (error) {
      if (error.code !== "EADDRINUSE" || tries === RANGE) throw error;
    }
  }
}

/** Such a port, with nothing listening on it. */
export async function freePort() {
  const server = createServer();
  const port = await listenOnOwnPort(server);
  await once(server.close(), "close");
  return port;
}
