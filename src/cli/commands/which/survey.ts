import { BUILT_IN } from "../../../capability/knowledge.ts";
import { groupBy } from "../../../capability/memo.ts";
import { parseCapability } from "../../../capability/parse.ts";
import type { Registration } from "../../../domain/registration.ts";
import { NEW_STATE } from "../../../domain/server.ts";
import { serverTestOf } from "../../../fleet/query/filter.ts";
import { readSources } from "../../../fleet/registry/sources.ts";
import type { Server } from "../../../fleet/state/shape-group.ts";
import type { Parser } from "../../../fleet/statements/parsing/parser.ts";
import { createReader } from "../../../fleet/statements/reader.ts";
import { createRemote } from "../../../remote/remote.ts";
import { loadConfig } from "../../../server/config/load.ts";
import type { Config } from "../../../server/config/options.ts";
import { fleetSettingsOf, remoteOptionsOf } from "../../../server/config/settings.ts";
import { createFleet, type Fleet } from "../../../server/wiring/fleet.ts";
import { openStore } from "../../../store/store.ts";
import { UsageError } from "../../terminal/exit.ts";
import { note } from "../../terminal/output.ts";
import { createProgress } from "../../terminal/progress.ts";
import { counted } from "../../terminal/text.ts";
import type { Verdicts } from "./verdicts.ts";

export interface SurveyFlags {
  readonly server?: string[];
  readonly tag?: string[];
  readonly hostConcurrency?: string;
  readonly hostRate?: string;
  readonly checkTimeout?: string;
  readonly contact?: string;
}

/** Over all hosts. It bounds the sockets that are open and the documents that are held. */
const READS_AT_ONCE = 64;
const SHOWN_WARNINGS = 10;

/** Reads each server once, in a fleet that lives in this process and listens on no port. */
export async function survey(asked: string[], flags: SurveyFlags): Promise<Verdicts> {
  const { server: sources = [], tag, hostConcurrency, hostRate, checkTimeout, contact } = flags;
  const config = loadConfig({
    flags: { hostConcurrency, hostRate, checkTimeout, contact },
    env: {},
  });
  const questions = asked.map((text) => parseCapability(text, BUILT_IN));
  const registrations = await registrationsIn(sources, tag);
  const fleet = await openFleet(config);
  try {
    await fleet.ledger.commit((draft) => {
      // The fleet sets off no read of its own for a directory's server.
      for (const each of registrations) draft.add({ ...each, fromDirectory: true });
    });
    const servers = registrations.flatMap(({ id }) => fleet.view.byId.get(id) ?? []);
    await readAll(fleet, servers, config.hostConcurrency);
    const tests = questions.map((question) => fleet.view.verdicts.testFor(question));
    return {
      capabilities: questions.map(({ text }) => text),
      servers: servers.map(({ registration: { id, name, baseUrl = null }, state, group }) => ({
        id,
        name,
        baseUrl,
        verdicts: tests.map((test) => test(group)),
        error: state.fetch.error && {
          code: state.fetch.error.code,
          message: state.fetch.error.message,
        },
      })),
    };
  } finally {
    await fleet.remote.close();
    await fleet.ledger.drain();
    await fleet.store.close();
  }
}

async function registrationsIn(sources: string[], tags?: string[]): Promise<Registration[]> {
  const { servers, warnings } = await readSources(sources, BUILT_IN);
  for (const warning of warnings.slice(0, SHOWN_WARNINGS)) note(warning);
  if (warnings.length > SHOWN_WARNINGS)
    note(`In all, ${counted(warnings.length, "row")} are skipped.`);
  if (servers.length === 0)
    throw new UsageError("The --server sources name no server that can be read.");
  const passes = serverTestOf({ tags });
  return servers.filter((registration) => passes?.({ registration, state: NEW_STATE }) ?? true);
}

async function openFleet(config: Config): Promise<Fleet> {
  const fleet = createFleet({
    store: await openStore(":memory:"),
    remote: createRemote(remoteOptionsOf(config)),
    settings: fleetSettingsOf(config),
    knowledge: BUILT_IN,
    credentials: new Map(),
    onError: (error) => note(String(error)),
  });
  await fleet.ledger.catchUp();
  return fleet;
}

/** Each host has a few lanes that share its servers, so that a slow host holds up no other. */
async function readAll(fleet: Fleet, servers: Server[], hostConcurrency: number): Promise<void> {
  const reader = createReader(
    { ...fleet, parser: withoutDocuments(fleet.parser) },
    fleet.ledger,
    fleet.targetOf,
  );
  const byHost = groupBy(
    servers,
    ({ registration }) => URL.parse(registration.baseUrl ?? "")?.host,
  );
  const queues = [...byHost.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((ofHost) => {
      const shared = ofHost.values();
      const length = Math.min(ofHost.length, hostConcurrency, READS_AT_ONCE);
      return Array.from({ length }, () => shared);
    })
    .values();
  const progress = createProgress(servers.length);

  async function work(): Promise<void> {
    for (const queue of queues) {
      for (const server of queue) {
        // In the background, a host that asks us to slow down is waited for.
        await reader.read(server, { background: true });
        progress.advance(server.state.fetch.error !== undefined);
      }
    }
  }
  await Promise.all(Array.from({ length: READS_AT_ONCE }, work)).finally(progress.clear);
}

/** Verdicts need only the shape, which servers share. Documents would fill the memory. */
function withoutDocuments(parser: Parser): Parser {
  return {
    ...parser,
    async parse(input) {
      const full = await parser.parse(input);
      return full && { ...full, compressed: new Uint8Array(1), smart: undefined };
    },
  };
}
