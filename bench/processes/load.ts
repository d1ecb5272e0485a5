/** Bare sockets, because an HTTP client costs as much as the server under test, and would set the pace. */
import { connect } from "node:net";
import { received } from "../harness.ts";

export interface Load {
  readonly url: string;
  readonly seconds: number;
  /** Each request's body, and the exact text of the right answer. Both are ASCII. */
  readonly exchanges: readonly (readonly [string, string])[];
}

const CONNECTIONS = 16;

for (;;) process.send?.(await requestsPerSecond(await received<Load>()));

async function requestsPerSecond({ url, seconds, exchanges }: Load): Promise<number> {
  const { host, hostname, port } = new URL(url);
  const head = `POST /graphql HTTP/1.1\r\nhost: ${host}\r\ncontent-type: application/json\r\ncontent-length: `;
  const start = performance.now();
  let sent = 0;

  function keepAsking(done: () => void): void {
    const socket = connect({ host: hostname, port: Number(port), noDelay: true }, ask).setEncoding(
      "latin1",
    );
    let [body, right, text] = ["", "", ""];
    function ask(): void {
      [body = "", right = ""] = exchanges[sent++ % exchanges.length] ?? [];
      text = "";
      socket.write(`${head}${body.length}\r\n\r\n${body}`);
    }
    socket.on("data", (chunk) => {
      text += chunk;
      const headEnd = text.indexOf("\r\n\r\n");
      if (headEnd < 0) return;
      const answer = text.slice(headEnd + 4);
      if (answer.length < Number(/content-length: (\d+)/i.exec(text)?.[1])) return;
      if (answer !== right) throw new Error(`${body} was answered with ${text}, and not ${right}`);
      if (performance.now() - start < seconds * 1000) ask();
      else socket.end(done);
    });
  }

  await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise<void>(keepAsking)));
  return (sent * 1000) / (performance.now() - start);
}
