import type { FleetSettings } from "../../fleet/settings.ts";
import type { Config } from "../options.ts";

export function fleetSettingsOf(config: Config): FleetSettings {
  return {
    ...config,
    cacheBytes: config.cacheSize,
    maxStatementBytes: 32 * 2 ** 20,
    documentLimits: {},
  };
}
