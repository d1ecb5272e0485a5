import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from "react";
import { useQuery } from "urql";
import { graphql } from "../generated/index.ts";
import { counted } from "./format.tsx";
import "./server-picker.css";

const PickerServers = graphql(`
  query PickerServers($search: String!) {
    servers(where: { search: $search }, first: 8) { totalCount nodes { id name baseUrl } }
  }
`);

const PickedServer = graphql(`
  query PickedServer($id: ID!) {
    server(id: $id) { id name }
  }
`);

const TYPING_PAUSE_MS = 120;

interface ServerPickerProps {
  readonly label: string;
  /** The id of the server to show as chosen. */
  readonly value?: string;
  onPick(id: string): void;
}

/** It searches rather than lists, as a fleet can hold tens of thousands. */
export function ServerPicker({ label, value = "", onPick }: ServerPickerProps): ReactNode {
  const listId = useId();
  /** Undefined while the list is closed. */
  const [typed, setTyped] = useState<string>();
  const [search, setSearch] = useState("");
  const [active, setActive] = useState(0);
  const isOpen = typed !== undefined;
  const [picked] = useQuery({ query: PickedServer, variables: { id: value }, pause: !value });
  const [found] = useQuery({ query: PickerServers, variables: { search }, pause: !isOpen });
  const name = picked.data?.server?.id === value ? picked.data.server.name : value;
  const { nodes = [], totalCount = 0 } = found.data?.servers ?? {};
  const isCurrent = search === typed && !found.fetching;

  useEffect(() => {
    const timer = setTimeout(() => setSearch(typed ?? ""), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  function type(text: string): void {
    setTyped(text);
    setActive(0);
  }

  function pick(id: string): void {
    setTyped(undefined);
    onPick(id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const server = nodes[active];
    if (step && !isOpen) type("");
    else if (step) setActive((active + step + nodes.length) % nodes.length || 0);
    else if (event.key === "Enter" && isCurrent && server) pick(server.id);
    else if (event.key === "Escape") setTyped(undefined);
    else return;
    event.preventDefault();
  }

  function note(): string {
    if (found.error) return found.error.graphQLErrors[0]?.message ?? "capgraph does not answer.";
    if (!isCurrent) return "Searching…";
    if (totalCount > nodes.length) return `${counted(totalCount, "server")}: type to narrow.`;
    return totalCount === 0 ? "No server matches." : counted(totalCount, "server");
  }

  return (
    <div className="server-picker">
      <label>
        {label}
        <input
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={isOpen}
          aria-controls={listId}
          aria-activedescendant={isOpen && nodes[active] ? `${listId}-${active}` : undefined}
          autoComplete="off"
          spellCheck={false}
          placeholder={name || "Search by name, URL or organization"}
          value={typed ?? name}
          onFocus={({ target }) => target.select()}
          onClick={() => isOpen || type("")}
          onChange={({ target }) => type(target.value)}
          onBlur={() => setTyped(undefined)}
          onKeyDown={onKeyDown}
        />
      </label>
      <div className="server-options" hidden={!isOpen}>
        <div role="listbox" id={listId} aria-label="Servers found">
          {nodes.map((server, at) => (
            <div
              key={server.id}
              id={`${listId}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === active}
              // Before the box loses its focus, which closes the list.
              onMouseDown={(event) => {
                event.preventDefault();
                pick(server.id);
              }}
            >
              {server.name}
              {server.baseUrl && <small>{server.baseUrl}</small>}
            </div>
          ))}
        </div>
        <p aria-live="polite">{isOpen && note()}</p>
      </div>
    </div>
  );
}
