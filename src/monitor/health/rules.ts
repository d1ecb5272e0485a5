import type { Check } from "../../domain/health.ts";
import type { HealthCheck, Registration } from "../../domain/registration.ts";
import { type CheckDefaults, healthCheckOf, settleSecondsOf } from "../../fleet/settings.ts";

/** All the settings that decide one server's health. */
export interface Rules extends HealthCheck {
  readonly maxResponseMs?: number;
  /** False for a server that stands for a file. */
  readonly isChecked: boolean;
  /** The time between checks while its status is in doubt. */
  readonly settleSeconds: number;
}

export type RulesOf = (registration: Registration) => Rules;

export function createRulesOf(defaults: CheckDefaults): RulesOf {
  return (registration) => {
    const healthCheck = healthCheckOf(registration, defaults);
    return {
      maxResponseMs: registration.sla?.maxResponseMs,
      isChecked: registration.baseUrl !== undefined,
      settleSeconds: settleSecondsOf(healthCheck.intervalSeconds, defaults),
      ...healthCheck,
    };
  };
}

/** Whether a cache answered with a copy from before the interval, which says little of now. */
export function isOldAnswer(check: Check | undefined, { intervalSeconds }: HealthCheck): boolean {
  return (check?.ageSeconds ?? 0) > intervalSeconds;
}
