import type { Answer, Verdict } from "../../capability/answer.ts";
import {
  answerWithClaims,
  type Claims,
  claimsOf,
  verdictWithClaims,
} from "../../capability/claims.ts";
import type { Question } from "../../capability/expression.ts";
import type { Knowledge } from "../../capability/knowledge.ts";
import type { Registration } from "../../domain/registration.ts";
import type { ServerState } from "../../domain/server.ts";
import type { Shape } from "../../statement/model.ts";
import { compareKeys, type Order, type SortKey } from "./order.ts";

/** A registered server. The view keeps this one object current, and nothing else changes it. */
export interface Server {
  readonly key: number;
  registration: Registration;
  state: ServerState;
  group: ShapeGroup;
}

export interface Ranked {
  readonly key: SortKey;
  readonly server: Server;
}

/** Servers with the same shape and the same claims: any question has one answer for all. */
export class ShapeGroup {
  /** Undefined for servers with no statement. */
  readonly shape: Shape | undefined;
  /** Several groups can have the same. Undefined too for a group outside the view. */
  readonly shapeId: string | undefined;
  readonly members = new Set<Server>();
  /** Its column in the table of verdicts; -1 for a group outside the view. */
  slot: number;
  readonly #claims: Claims;
  readonly #knowledge: Knowledge;
  readonly #sorted = new Map<Order, readonly Ranked[]>();

  constructor(
    shape: Shape | undefined,
    declared: readonly string[],
    knowledge: Knowledge,
    slot = -1,
    shapeId?: string,
  ) {
    this.shape = shape;
    this.shapeId = shapeId;
    this.slot = slot;
    this.#claims = claimsOf(declared, knowledge);
    this.#knowledge = knowledge;
  }

  verdict(question: Question): Verdict {
    return verdictWithClaims(this.shape, this.#claims, question, this.#knowledge);
  }

  answer(question: Question): Answer {
    return answerWithClaims(this.shape, this.#claims, question, this.#knowledge);
  }

  sorted(order: Order): readonly Ranked[] {
    let sorted = this.#sorted.get(order);
    if (!sorted) {
      sorted = Array.from(this.members, (server) => ({ key: order.keyOf(server), server })).sort(
        (a, b) => compareKeys(a.key, b.key),
      );
      this.#sorted.set(order, sorted);
    }
    return sorted;
  }

  membersChanged(): void {
    this.#sorted.clear();
  }

  healthChanged(): void {
    for (const order of this.#sorted.keys()) if (order.followsHealth) this.#sorted.delete(order);
  }
}
