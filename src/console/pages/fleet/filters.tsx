import type { ReactNode } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import { graphql } from "../../generated/index.ts";
import { useRoute } from "../../router.ts";
import { CapabilityBox } from "../../ui/capability-box.tsx";
import { changeList, FILTERS, type Filter } from "./view.ts";

const FleetChoices = graphql(`
  query FleetChoices {
    aggregate {
      releases { value }
      guides { value }
      vendors { value }
      tags { value }
    }
  }
`);

const HEALTH = [
  { value: "UP", label: "Up" },
  { value: "DEGRADED", label: "Degraded" },
  { value: "DOWN", label: "Down" },
  { value: "PAUSED", label: "Paused" },
  { value: "UNKNOWN", label: "Unknown" },
];
const MOST_CHOICES = 200;
/** The filters that have no menu of their own. */
const CHIPS: readonly Filter[] = ["supports", "search", "software"];

export function Filters(): ReactNode {
  const { params } = useRoute();
  const [{ data }, refresh] = useQuery({ query: FleetChoices });
  useLiveRefresh(refresh);
  const chosen = (name: Filter) => [...new Set(params.getAll(name))].filter(Boolean);
  // A menu shows one value, and a link may give several.
  const chips = FILTERS.flatMap((name) =>
    chosen(name)
      .slice(CHIPS.includes(name) ? 0 : 1)
      .map((value) => ({ name, value })),
  );

  return (
    <search className="card fleet-filters">
      <CapabilityBox
        label="Search by capability, request or name"
        onPick={(capability) =>
          changeList({ supports: [...new Set([...chosen("supports"), capability])] })
        }
        onText={(search) => changeList({ search })}
      />
      <div className="fleet-menus">
        <Menu name="health" label="Health" choices={HEALTH} />
        <Menu name="release" label="Release" choices={data?.aggregate.releases} />
        <Menu name="guide" label="Guide" choices={data?.aggregate.guides} />
        <Menu name="vendor" label="Vendor" choices={data?.aggregate.vendors} />
        <Menu name="tag" label="Tag" choices={data?.aggregate.tags} />
      </div>
      {FILTERS.some((name) => params.get(name)) && (
        <div className="row fleet-chips">
          {chips.map(({ name, value }) => (
            <button
              key={`${name} ${value}`}
              type="button"
              className="chip"
              aria-label={`Remove ${name} ${value}`}
              onClick={() => changeList({ [name]: chosen(name).filter((each) => each !== value) })}
            >
              <span className="quiet">{name}</span> <code>{value}</code> ✕
            </button>
          ))}
          <button
            type="button"
            onClick={() => changeList(Object.fromEntries(FILTERS.map((name) => [name, null])))}
          >
            Clear filters
          </button>
        </div>
      )}
    </search>
  );
}

function Menu({
  name,
  label,
  choices = [],
}: {
  name: Filter;
  label: string;
  choices?: readonly { value: string; label?: string }[];
}): ReactNode {
  const chosen = useRoute().params.get(name) ?? "";
  const offered = choices.slice(0, MOST_CHOICES);
  if (chosen && !offered.some(({ value }) => value === chosen)) offered.push({ value: chosen });
  return (
    <label>
      {label}
      <select value={chosen} onChange={({ target }) => changeList({ [name]: target.value })}>
        <option value="">Any</option>
        {offered.map(({ value, label = value }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}
