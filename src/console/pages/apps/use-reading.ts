import { useEffect, useRef, useState } from "react";
import type { NeedsReading } from "../../../index.ts";
import { reduceDocument } from "../../needs/reduce.ts";

export interface Reader {
  readonly reading?: NeedsReading;
  readonly fault?: string;
  readonly isBusy?: boolean;
  /** Gives whether it was read. It takes the place of any document before it. */
  read(document: Blob): Promise<boolean>;
  forget(): void;
}

type State = Pick<Reader, "reading" | "fault" | "isBusy">;

/** In memory only. It outlives the page, which starts afresh when a token is given to save with. */
let kept: NeedsReading | undefined;

export function useReading(): Reader {
  const [state, setState] = useState<State>({ reading: kept });
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function become(next: State): AbortSignal {
    running.current?.abort();
    running.current = new AbortController();
    kept = next.reading;
    setState(next);
    return running.current.signal;
  }

  return {
    ...state,
    async read(document) {
      const outcome = await reduceDocument(document, become({ isBusy: true }));
      become(outcome);
      return outcome.reading !== undefined;
    },
    forget: () => void become({}),
  };
}
