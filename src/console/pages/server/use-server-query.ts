import { useCallback, useEffect, useState } from "react";
import { type TypedDocumentNode, type UseQueryState, useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";

const POLL_MS = 15_000;

/**
 * Asks again on each event of the server. `polls` is for what changes without one, such as latency.
 * The last answer outlives a failure, so a form that is being filled in stays.
 */
export function useServerQuery<Data, Variables extends { id: string | number }>(
  query: TypedDocumentNode<Data, Variables>,
  variables: Variables,
  { polls = false } = {},
): [Pick<UseQueryState<Data>, "data" | "error" | "fetching">, () => void] {
  const [{ data, error, fetching }, execute] = useQuery({ query, variables });
  const reload = useCallback(() => execute({ requestPolicy: "network-only" }), [execute]);
  const [last, setLast] = useState(data);
  if (data && data !== last) setLast(data);

  useLiveRefresh(reload, ({ serverId }) => serverId === variables.id);
  useEffect(() => {
    if (!polls) return;
    const timer = setInterval(() => document.hidden || reload(), POLL_MS);
    return () => clearInterval(timer);
  }, [polls, reload]);

  return [{ data: last, error, fetching }, reload];
}
