import { GraphQLError, type GraphQLResolveInfo } from "graphql";
import type { Place } from "../../domain/gate.ts";
import { Backlog, MAX_LOAD } from "./backlog.ts";
import { busy, limitError } from "./refusal.ts";
import { Room, SMALL_BYTES } from "./room.ts";
import { isOverdue } from "./turns.ts";

export type Path = GraphQLResolveInfo["path"];

/** Each takes about a kilobyte. */
const MAX_PUT_OFF = 50_000;
const ANSWER = Symbol("answer");

/** The answer that a context's resolvers are working on. */
export function answerIn(context: unknown): Answer | undefined {
  return (context as { [ANSWER]?: Answer } | undefined)?.[ANSWER];
}

/** An answer in the making: to a query, to a mutation, or for one event of a subscription. */
export class Answer {
  readonly room = new Room();
  readonly backlog = new Backlog();
  size = 0;
  /** Why it was given up. */
  failure: GraphQLError | undefined;
  onFailure: (() => void) | undefined;
  readonly #maxBytes: number;
  readonly #operation: string;
  /** What a mutation's resolvers are waiting for. They must end, for the next mutation to begin. */
  #toReject: Set<(error: unknown) => void> | undefined;
  #queuedAt: Place | undefined;
  #hasEnded = false;

  constructor(context: object, operation: string, maxBytes: number) {
    (context as { [ANSWER]?: Answer })[ANSWER] = this;
    this.#operation = operation;
    this.#maxBytes = maxBytes;
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  get mustWait(): boolean {
    return this.#hasEnded || this.backlog.isFull || isOverdue();
  }

  /** Counts more of the answer. While it waits for room, no more of it is started. */
  charge(bytes: number): void {
    this.size += bytes;
    if (this.size > this.#maxBytes) this.#failAsTooLarge();
    else if (this.size > this.room.bytes && !this.room.isGrowing) this.#makeRoom(this.size);
  }

  /** Makes room for memory that is needed for a while, and that is no part of the answer. */
  borrow(bytes: number): void {
    this.#makeRoom(this.size + bytes);
  }

  /** What has been counted is thrown away, and the execution begins again. */
  restart(): void {
    this.size = 0;
  }

  /** Resolves when there is room for this much more. Undefined if there is now. */
  reserve(bytes: number): Promise<void> | undefined {
    if (this.size + bytes > this.#maxBytes) this.#failAsTooLarge();
    return this.#makeRoom(this.size + bytes)?.then(() => this.reserve(bytes));
  }

  /** An answer that reads statements takes a place, however small it is. */
  reserveForStatement(): Promise<void> | undefined {
    // Each subscriber may want one for the same event, and their number is bounded already.
    const isPatient = this.#operation === "subscription";
    return this.#makeRoom(SMALL_BYTES + 1, isPatient);
  }

  /** Waits for a place, which is given up if the answer is. */
  async queue(place: Place): Promise<void> {
    this.#queuedAt = place;
    await place.ready;
    this.#queuedAt = undefined;
  }

  /** Starts `work` in its turn, once `load` is free. */
  later<Result>(path: Path, load: number, work: () => Result): Promise<Awaited<Result>> {
    if (this.backlog.length >= MAX_PUT_OFF) this.#failAsTooLarge();
    if (this.#hasEnded) return this.halt();
    return this.#untilEnd(
      new Promise((resolve, reject) => {
        function start(): void {
          try {
            resolve(work() as Awaited<Result>);
          } catch (error) {
            reject(error);
          }
        }
        this.backlog.add(depthOf(path), { load, start });
      }),
    );
  }

  /**
   * What a resolver gives once the answer has ended. A query's execution is left hanging, for the
   * garbage collector: to fail each field would take as long as to answer it.
   */
  halt(): Promise<never> {
    return this.#operation === "mutation" ? Promise.reject(HALTED) : new Promise(() => {});
  }

  fail(error: GraphQLError): void {
    if (this.#hasEnded) return;
    this.failure = error;
    this.end();
    this.room.leave();
    this.onFailure?.();
  }

  /** Nothing more is started. The room is held until it is left. */
  end(): void {
    this.#hasEnded = true;
    this.backlog.clear();
    this.#queuedAt?.leave();
    for (const reject of this.#toReject ?? []) reject(HALTED);
  }

  /** For a wait that will never be over if the answer is given up. */
  #untilEnd<Value>(wait: Promise<Value>): Promise<Value> {
    if (this.#operation !== "mutation") return wait;
    this.#toReject ??= new Set();
    const toReject = this.#toReject;
    return new Promise((resolve, reject) => {
      toReject.add(reject);
      wait.then(resolve, reject).then(() => toReject.delete(reject));
    });
  }

  #makeRoom(size: number, isPatient = false): Promise<void> | undefined {
    while (!this.#hasEnded && size > this.room.bytes) {
      if (this.room.isCrowdedOut && !isPatient) this.#failAsBusy();
      const wait = this.#hasEnded ? undefined : this.room.grow();
      if (!wait) continue;
      this.backlog.carry(MAX_LOAD);
      return wait.then(() => {
        this.#makeRoom(this.size);
        this.backlog.putDown(MAX_LOAD);
      });
    }
    return undefined;
  }

  #failAsTooLarge(): void {
    if (this.#hasEnded) return;
    const remedy = `${this.#aside()}Give a smaller \`first\` and follow the cursors, or ask for fewer fields.`;
    this.fail(limitError("answerBytes", `The answer is over ${this.#maxBytes} bytes`, remedy));
  }

  #failAsBusy(): void {
    const refusal = busy(this.#aside());
    // A client may take a 503 for leave to send the mutation again.
    this.fail(refusal.toError(this.#operation === "query" ? { http: refusal.http } : {}));
  }

  #aside(): string {
    return this.#operation === "mutation" ? "The mutation was carried out all the same. " : "";
  }
}

/** It has a path, so the executor does not make a new error of it for each field. */
const HALTED = new GraphQLError("The answer was given up.", { path: [] });

function depthOf(path: Path | undefined): number {
  return path ? 1 + depthOf(path.prev) : 0;
}
