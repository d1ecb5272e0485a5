import { startSample } from "./sample-server.js";
import { SAMPLES } from "./samples.js";

const STEP_MS = 5000;

/** One step at a time, round and round. By the end, every sample is as it began. */
const STORY = [
  ["harbor", "drops Observation?code", { without: "code", version: "8.3" }],
  ["valley-lab", "starts to answer 503", { status: 503 }],
  ["summit", "gains bulk export", { exports: true, version: "3.2" }],
  ["river-clinic", "slows down past its SLA", { latencyMs: 700 }],
  ["valley-lab", "answers again", {}],
  ["lakeside", "starts to answer 429", { status: 429 }],
  ["harbor", "rolls back, and has Observation?code again", {}],
  ["river-clinic", "is quick again", {}],
  ["north-sandbox", "starts to answer 500", { status: 500 }],
  ["lakeside", "answers again", {}],
  ["summit", "withdraws bulk export", {}],
  ["north-sandbox", "answers again", {}],
];

/** Starts the samples on loopback, and capgraph on them. `serve` is capgraph's. */
export async function startDemo(serve, { port, say, logLevel = "info" }) {
  const samples = await Promise.all(SAMPLES.map(startSample));
  const closeSamples = () => Promise.all(samples.map((sample) => sample.close()));
  const servers = samples.map((sample) => sample.registration);
  const service = await serve({
    port,
    logLevel,
    servers,
    database: ":memory:",
    checkInterval: "2s",
  }).catch(async (error) => {
    await closeSamples();
    throw error;
  });
  say(welcome(service.url));

  let step = 0;
  const timer = setInterval(() => {
    const [id, what, change] = STORY[step++ % STORY.length];
    samples.find(({ registration }) => registration.id === id).become(change);
    say(`Sample ${id} ${what}.`);
  }, STEP_MS);

  return {
    url: service.url,
    async close() {
      clearInterval(timer);
      await service.close();
      await closeSamples();
    },
  };
}

function welcome(url) {
  return `capgraph is watching ${SAMPLES.length} sample servers. They are made up, and run in this process.
Every ${STEP_MS / 1000} seconds one of them fails, recovers or changes. Ctrl+C stops the demo, and nothing is kept.

Watch them in the console, at ${new URL("/", url)}
Or open ${url} and try:

  { servers { nodes { id name health { status } } } }
  { servers(where: { supports: ["guide:us-core", "Group/$export"] }) { nodes { id } } }
  subscription { healthChanged { serverId previous current reason } }
  subscription { capabilitiesChanged { serverId changes { breaking added removed } } }

Metrics are at ${new URL("/metrics", url)}
`;
}
