import { startProcess } from "./harness.ts";
import type { Probe, Probed } from "./processes/prober.ts";

/** Resolves once probing has begun, with the function that ends it. */
export async function startProbing(probe: Probe): Promise<() => Promise<Probed>> {
  const prober = startProcess<Probed>("prober", probe);
  await prober.next();
  return () => prober.ask({}).finally(prober.stop);
}
