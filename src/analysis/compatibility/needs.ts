import type { Answer, Verdict } from "../../capability/answer.ts";
import type { Candidate } from "../check/candidate.ts";
import type { Steps } from "../steps.ts";

/** What an app, or a guide, asks of a server. */
export interface Needs {
  /** Each distinct need in its printed form, in the order given. */
  readonly texts: readonly string[];
  /** Of a guide. While there are any, no server is surely YES. */
  readonly unresolvedImports: readonly string[];
  judge(candidate: Candidate): Steps<Judgement>;
  askingFor(blocker: string): readonly string[];
}

/** The needs, put to one server. A `capability` is a need, or a blocker within one. */
export interface Judgement {
  /** In the order of the needs. Undefined for one that a guide does not ask of this server. */
  readonly verdicts: readonly (Verdict | undefined)[];
  verdictOn(capability: string): Verdict | undefined;
  answerOn(capability: string): Answer;
  /** The smallest things to do without, so that a need that is not met will be. */
  blockersOf(need: string, isMet: IsMet): readonly string[];
}

export type IsMet = (verdict: Verdict | undefined) => boolean;

export function isMetWith(allowUnknown: boolean): IsMet {
  return (verdict) => verdict !== "NO" && (allowUnknown || verdict !== "UNKNOWN");
}
