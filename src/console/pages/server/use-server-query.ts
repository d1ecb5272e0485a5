import { useCallback, useState } from "react";
import { type TypedDocumentNode, type UseQueryState, useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import { usePolling } from "../../api/polling.ts";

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
  usePolling(reload, polls);

  return [{ data: last, error, fetching }, reload];
}
