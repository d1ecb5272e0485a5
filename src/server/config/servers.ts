import { InputError } from "../../domain/errors.ts";
import type { Registration } from "../../domain/registration.ts";
import { checkReach } from "../../fleet/registry/registry.ts";
import { readSources } from "../../fleet/registry/sources.ts";
import type { Fleet } from "../wiring/fleet.ts";
import type { Config } from "./options.ts";
import { importLimitsOf } from "./settings.ts";

/** The servers that belong to the configuration. One that cannot use its credential stops the start. */
export async function configuredServers(
  config: Config,
  parts: Pick<Fleet, "remote" | "credentials" | "knowledge">,
): Promise<{ servers: Registration[]; warnings: string[] }> {
  const { service_registration, multi_endpoint_registration } = config;
  const registrations =
    service_registration || multi_endpoint_registration
      ? [{ service_registration, multi_endpoint_registration }]
      : [];
  const { servers, warnings } = await readSources(
    [...config.servers, ...registrations],
    parts.knowledge,
    importLimitsOf(config),
  );
  for (const server of servers) {
    try {
      checkReach(parts, server);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`The credential of the server ${server.id}: ${error.message}`);
    }
  }
  return { servers, warnings };
}
