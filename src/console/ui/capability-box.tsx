import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from "react";
import { type Client, type CombinedError, useClient, useQuery } from "urql";
import { graphql } from "../generated/index.ts";
import { counted } from "./format.tsx";
import { Failure } from "./states.tsx";
import "./capability-box.css";

const Suggestions = graphql(`
  query CapabilitySuggestions($text: String!) {
    suggestCapabilities(text: $text, first: 8) { capability serverCount }
  }
`);

const Spelling = graphql(`
  query CapabilitySpelling($text: String!) {
    aggregate(where: { ids: [] }) { coverage(capabilities: [$text]) { capability } }
  }
`);

const TYPING_PAUSE_MS = 120;
/** Such text is no name. It may hold ids or search values, so it is never passed on as typed. */
const EXPRESSION_FORMS = [
  /[?$=]/,
  /^(GET|HEAD|POST|PUT|PATCH|DELETE)\s/,
  /^((get|head|post|put|patch|delete)\s+\S*|\w*)\//i,
  /^([A-Z][A-Za-z]+|system)\.[a-z-]{4,}$/,
  /^(?!urn:)[a-z]+:[a-z]/i,
  // A resource's whole URL, which a base URL that ends in a release is not.
  /\/([A-Z][a-z]+)+\/(?!(R|STU|DSTU)\d)[^/]+(\/_history.*)?$/,
];

interface CapabilityBoxProps {
  readonly label: string;
  /** Gets the canonical spelling, without ids or search values. */
  onPick(capability: string): void;
  /** Gets what is no capability. Without it, such text is an error. */
  onText?(text: string): void;
}

/** Completes capability expressions, and takes a whole FHIR request. */
export function CapabilityBox({ label, onPick, onText }: CapabilityBoxProps): ReactNode {
  const id = useId();
  const client = useClient();
  const [typed, setTyped] = useState("");
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState<string>();
  const [error, setError] = useState<CombinedError>();
  const latest = useRef(typed);
  latest.current = typed;
  const text = typed.trim();
  const mayBeName = onText && !EXPRESSION_FORMS.some((form) => form.test(text));

  const options = useSuggestions(text, isOpen).map(({ capability, serverCount }) => ({
    key: capability,
    title: <code>{capability}</code>,
    note: counted(serverCount, "server"),
    choose: () => finish(onPick, capability),
  }));
  if (mayBeName && text) {
    const title = <span>Servers named “{text}”</span>;
    options.push({ key: "", title, note: "name or URL", choose: () => finish(onText, text) });
  }
  const isExpanded = isOpen && options.length > 0;
  const index = isExpanded ? options.findIndex(({ key }) => key === active) : -1;

  function show(open: boolean): void {
    setOpen(open);
    setActive(undefined);
  }

  function finish(take: (value: string) => void, value: string): void {
    // The next one may be half typed by the time that the API has answered.
    if (latest.current === typed) {
      setTyped("");
      show(false);
    }
    setError(undefined);
    take(value);
  }

  async function submit(): Promise<void> {
    show(false);
    const found = await interpret(client, text, mayBeName && !/[.:/]/.test(text));
    if (found.capability) finish(onPick, found.capability);
    else if (mayBeName && !found.error?.networkError) finish(onText, text);
    else setError(found.error);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") show(false);
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      setOpen(true);
      const next = event.key === "ArrowDown" ? index + 1 : Math.max(index, 0) - 1;
      setActive(options.at(next % options.length)?.key);
    } else if (event.key === "Enter") {
      event.preventDefault();
      const option = options[index];
      if (option) option.choose();
      else if (text) void submit();
    }
  }

  return (
    <div className="capability-box">
      <div>
        <label htmlFor={id}>{label}</label>
        <input
          id={id}
          role="combobox"
          aria-autocomplete="list"
          aria-expanded={isExpanded}
          aria-controls={`${id}-list`}
          aria-activedescendant={index < 0 ? undefined : `${id}-${index}`}
          aria-invalid={error !== undefined}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          placeholder={`Patient?birthdate, GET Observation?code=1234${onText ? ", or a server's name" : ""}`}
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setError(undefined);
            show(target.value !== "");
          }}
          onKeyDown={onKeyDown}
          onBlur={() => show(false)}
        />
        <div id={`${id}-list`} role="listbox" aria-label="Suggestions" hidden={!isExpanded}>
          {options.map(({ key, title, note, choose }, at) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the input keeps the focus, and takes the keys
            <div
              key={key}
              id={`${id}-${at}`}
              role="option"
              tabIndex={-1}
              aria-selected={at === index}
              onMouseDown={(event) => event.preventDefault()}
              onClick={choose}
            >
              {title} <span className="quiet">{note}</span>
            </div>
          ))}
        </div>
      </div>
      {error && <Failure error={error} />}
    </div>
  );
}

function useSuggestions(
  text: string,
  isWanted: boolean,
): readonly { capability: string; serverCount: number }[] {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const pause = !isWanted || (settled === "" && text !== "");
  const [{ data }] = useQuery({ query: Suggestions, variables: { text: settled }, pause });
  return pause ? [] : (data?.suggestCapabilities ?? []);
}

/** Any word could be a resource type, so one that may be a name counts only if the fleet has it. */
async function interpret(
  client: Client,
  text: string,
  onlyIfInFleet = false,
): Promise<{ capability?: string; error?: CombinedError }> {
  if (!onlyIfInFleet) {
    const { data, error } = await client.query(Spelling, { text });
    return { capability: data?.aggregate.coverage[0]?.capability, error };
  }
  const { data, error } = await client.query(Suggestions, { text });
  const closest = data?.suggestCapabilities[0]?.capability;
  return { capability: closest?.toLowerCase() === text.toLowerCase() ? closest : undefined, error };
}
