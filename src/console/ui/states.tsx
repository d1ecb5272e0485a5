import type { ReactNode } from "react";
import type { CombinedError } from "urql";
import { asksForToken } from "../api/token.ts";
import { TokenForm } from "./token-form.tsx";

interface LoadedProps<Data> {
  readonly result: {
    readonly data?: Data;
    readonly error?: CombinedError;
    readonly fetching: boolean;
  };
  retry(): void;
  children(data: Data): ReactNode;
}

/** A query's loading and error states. What was loaded stays in view while it is asked for again. */
export function Loaded<Data>({
  result: { data, error, fetching },
  retry,
  children,
}: LoadedProps<Data>): ReactNode {
  return (
    <>
      {error && <Failure error={error} retry={retry} />}
      {data ? children(data) : fetching && <Loading />}
    </>
  );
}

export function Loading(): ReactNode {
  return (
    <p className="empty" role="status">
      Loading…
    </p>
  );
}

export function Failure({ error, retry }: { error: CombinedError; retry?: () => void }): ReactNode {
  const needsToken = error.graphQLErrors.some(asksForToken);
  const messages = new Set(error.graphQLErrors.map(({ message }) => message));
  if (messages.size === 0) messages.add("capgraph does not answer. Check that it is running.");
  return (
    <div className="notice bad" role="alert">
      {[...messages].map((message) => (
        <p key={message}>{message}</p>
      ))}
      {needsToken ? (
        <TokenForm />
      ) : (
        retry && (
          <button type="button" onClick={() => retry()}>
            Try again
          </button>
        )
      )}
    </div>
  );
}

/** Why a mutation was refused. */
export function UserErrors({
  errors = [],
}: {
  errors?: readonly { message: string }[];
}): ReactNode {
  return errors.map(({ message }) => (
    <p key={message} className="notice bad" role="alert">
      {message}
    </p>
  ));
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}
