import { type ReactNode, useState } from "react";
import { useMutation } from "urql";
import type { Needs } from "../../generated/graphql.ts";
import { graphql } from "../../generated/index.ts";
import { Remove } from "../../ui/remove.tsx";
import { Failure, UserErrors } from "../../ui/states.tsx";
import type { StoredApp } from "./operations.ts";

const Saving = graphql(`
  mutation SaveApp($name: String!, $needs: Needs!) {
    saveApp(name: $name, needs: $needs) { app { name } userErrors { message } }
  }
`);

const Removal = graphql(`
  mutation RemoveApp($name: String!) {
    removeApp(name: $name) { removedId userErrors { message } }
  }
`);

interface PickAppProps {
  readonly apps: readonly StoredApp[];
  readonly app?: StoredApp;
  onPick(name: string): void;
}

export function PickApp({ apps, app, onPick }: PickAppProps): ReactNode {
  if (apps.length === 0) return null;
  return (
    <label>
      Stored app
      <select value={app?.name ?? ""} onChange={({ target }) => onPick(target.value)}>
        <option value="">Choose…</option>
        {apps.map(({ name }) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    </label>
  );
}

interface SaveAppProps {
  readonly apps: readonly StoredApp[];
  readonly needs: Needs;
  onSaved(name: string): void;
}

export function SaveApp({ apps, needs, onSaved }: SaveAppProps): ReactNode {
  const [{ data, error, fetching }, saveApp] = useMutation(Saving);
  const [name, setName] = useState("");
  const replaces = apps.some((app) => app.name === name.trim() && app.managedBy === "API");

  async function save(): Promise<void> {
    const app = (await saveApp({ name, needs })).data?.saveApp.app;
    if (app) onSaved(app.name);
  }

  return (
    <>
      <form
        className="row"
        onSubmit={(event) => {
          event.preventDefault();
          void save();
        }}
      >
        <label>
          Save these needs as
          <input
            required
            autoComplete="off"
            placeholder="The app’s name"
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
        </label>
        <button type="submit" className="primary" disabled={fetching}>
          {replaces ? "Replace the stored app" : "Save app"}
        </button>
      </form>
      {error && <Failure error={error} />}
      <UserErrors errors={data?.saveApp.userErrors} />
    </>
  );
}

export function RemoveApp({ app, onRemoved }: { app: StoredApp; onRemoved(): void }): ReactNode {
  const [{ data, error }, removeApp] = useMutation(Removal);
  const { name, managedBy } = app;

  async function remove(): Promise<void> {
    if ((await removeApp({ name })).data?.removeApp.removedId) onRemoved();
  }

  if (managedBy !== "API") {
    return <p className="quiet">This app belongs to the configuration, and is changed there.</p>;
  }
  return (
    <>
      <Remove kind="app" name={name} onConfirm={remove}>
        Its needs are deleted. A webhook that names it waits until it is stored again.
      </Remove>
      {error && <Failure error={error} />}
      <UserErrors errors={data?.removeApp.userErrors} />
    </>
  );
}
