import { createFleet, type Fleet, type FleetOptions } from "./fleet/fleet.ts";
import { startProcess } from "./harness.ts";
import type { Order } from "./processes/mock-fleet.ts";

/** A fleet, and the process that serves it. */
export interface MockFleet extends Fleet {
  /** How many tenants have been asked for their statement since `reset`, or working ones in vain since `hang`. */
  asked(): Promise<number>;
  /** From now on, the tenants of the first shape in `wave`, if it is given, serve the second. */
  reset(wave?: Order["wave"]): Promise<unknown>;
  /** Until the next `reset`, the host at this address gives no answer, or with "all" none does. */
  hang(address: string): Promise<unknown>;
  stop(): void;
}

export async function startMockFleet(options: FleetOptions): Promise<MockFleet> {
  const mock = startProcess<number>("mock-fleet", options);
  return {
    ...createFleet(options, await mock.next()),
    asked: () => mock.ask({}),
    reset: (wave) => mock.ask({ reset: true, wave }),
    hang: (hung) => mock.ask({ reset: true, hung }),
    stop: mock.stop,
  };
}
