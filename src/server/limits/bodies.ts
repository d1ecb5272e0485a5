import { Gate, type Place, whenInTheWay } from "../../domain/gate.ts";
import type { Refusal } from "../access/refusal.ts";
import type { Shortened } from "./long-strings.ts";
import { busy } from "./refusal.ts";

export interface Body extends Shortened {
  /** Gives up the place that a large body holds. */
  leave?(): void;
}

const MB = 2 ** 20;
/** A request past this size takes a place, and is parsed with pauses. */
export const SMALL_BODY_BYTES = MB / 4;
/** What even a short list of values may come to, once it is parsed. */
const LEAST_WEIGHT = 4 * MB;
const MAY_WAIT = 100;

const bodies = new Gate(64 * MB);

/** A place for a large request, to be held until its answer is made. */
export function placeForBody(bytes: number): Place | Refusal {
  return bodies.waiting >= MAY_WAIT ? busy() : bodies.enter(Math.max(bytes, LEAST_WEIGHT));
}

/** As `whenInTheWay`, for the place of a body. */
export function watchBody(giveWay: () => void): () => void {
  return whenInTheWay([bodies], giveWay);
}
