import { memo, type ReactNode, useMemo } from "react";
import { setParams, useRoute } from "../../router.ts";
import { counted } from "../../ui/format.tsx";
import { Section, Table } from "../../ui/page.tsx";
import { Empty } from "../../ui/states.tsx";
import { Status } from "../../ui/status.tsx";
import { ResourceDetails } from "./resource-details.tsx";

const INTERACTIONS = [
  "read",
  "search-type",
  "create",
  "update",
  "patch",
  "delete",
  "vread",
  "history-instance",
  "history-type",
];

interface Resource {
  readonly type: string;
  readonly interactions: readonly string[];
}

export function Matrix({ id, resources }: { id: string; resources: Resource[] }): ReactNode {
  const { params } = useRoute();
  const filter = params.get("filter") ?? "";
  const open = params.get("open");
  // Older releases have other codes, such as `validate`.
  const columns = useMemo(
    () => [...new Set([...INTERACTIONS, ...resources.flatMap((each) => each.interactions)])],
    [resources],
  );
  const shown = resources
    .filter(({ type }) => type.toLowerCase().includes(filter.trim().toLowerCase()))
    .sort((a, b) => a.type.localeCompare(b.type, "en"));

  return (
    <Section
      title="Resources"
      aside={
        <div className="row server-actions">
          <span className="quiet" role="status">
            {filter && `${shown.length} of `}
            {counted(resources.length, "type")}
          </span>
          <input
            type="search"
            aria-label="Filter resources"
            placeholder="Filter resources"
            defaultValue={filter}
            onChange={({ target }) => setParams({ filter: target.value }, { replace: true })}
          />
        </div>
      }
    >
      {shown.length === 0 ? (
        <Empty>{filter ? "No resource type matches." : "It lists no resource types."}</Empty>
      ) : (
        <div className="server-matrix">
          <Table label="Resources by interaction">
            <thead>
              <tr>
                <th scope="col">Resource</th>
                {columns.map((code) => (
                  <th scope="col" key={code}>
                    {code}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map((resource) => (
                <Row
                  key={resource.type}
                  id={id}
                  resource={resource}
                  columns={columns}
                  isOpen={resource.type === open}
                />
              ))}
            </tbody>
          </Table>
        </div>
      )}
    </Section>
  );
}

interface RowProps {
  readonly id: string;
  readonly resource: Resource;
  readonly columns: readonly string[];
  readonly isOpen: boolean;
}

const Row = memo(function Row({ id, resource, columns, isOpen }: RowProps): ReactNode {
  const { type, interactions } = resource;
  return (
    <>
      <tr>
        <th scope="row">
          <button
            type="button"
            aria-expanded={isOpen}
            onClick={() => setParams({ open: isOpen ? null : type }, { replace: true })}
          >
            {type}
          </button>
        </th>
        {columns.map((code) => (
          <td key={code}>
            {interactions.includes(code) ? (
              <Status value="YES" signOnly />
            ) : (
              <span className="server-absent">
                <span className="unseen">Not listed</span>
              </span>
            )}
          </td>
        ))}
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={columns.length + 1}>
            <div className="server-resource">
              <ResourceDetails id={id} type={type} />
            </div>
          </td>
        </tr>
      )}
    </>
  );
});
