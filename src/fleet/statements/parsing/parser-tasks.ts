/** What a parser thread does. Only plain data goes in and comes out. */
import { BUILT_IN, type Knowledge } from "../../../capability/knowledge.ts";
import { DocumentError } from "../../../statement/errors.ts";
import { type Judgement, judge, type Original } from "./classify-change.ts";
import { type Digest, type DigestInput, digest } from "./parse-document.ts";

export function digestTask(input: DigestInput): { digest?: Digest; refusal?: string } {
  try {
    return { digest: digest(input) };
  } catch (error) {
    // An error loses its class on the way out of a thread.
    if (error instanceof DocumentError) return { refusal: error.message };
    throw error;
  }
}

export function judgeTask(input: {
  previous: Original;
  current: Original;
  guides: Knowledge["guides"];
}): Judgement {
  return judge(input.previous, input.current, { ...BUILT_IN, guides: input.guides });
}
