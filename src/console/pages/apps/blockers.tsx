import type { ReactNode } from "react";
import { counted, share } from "../../ui/format.tsx";
import { Section, Table } from "../../ui/page.tsx";
import type { Compatibility } from "./operations.ts";
import { totalOf } from "./share.tsx";

export function Blockers({ blockers, byServer }: Compatibility): ReactNode {
  const total = totalOf(byServer);
  const left = byServer.no + byServer.unknown - (blockers.at(-1)?.unlocks ?? 0);
  return (
    <Section title="What to do without">
      <p className="quiet">
        Have the app do without these on the servers that lack them. Each row’s share counts the
        rows above it too, and its reason is that of the servers that it brings nearest.
      </p>
      <div className="apps-figures">
        <Table label="Blockers">
          <thead>
            <tr>
              <th>Capability</th>
              <th className="number">Servers that lack it</th>
              <th className="number">Servers gained</th>
              <th className="number">Then runs on</th>
            </tr>
          </thead>
          <tbody>
            {blockers.map(({ capability, example, blocks, gains, unlocks }) => (
              <tr key={capability}>
                <th scope="row">
                  <code>{capability}</code>
                  <p className="apps-reason">{example.reason}</p>
                </th>
                <td className="number">{blocks.toLocaleString("en")}</td>
                <td className="number">+{gains.toLocaleString("en")}</td>
                <td className="number">
                  <b>{share(byServer.yes + unlocks, total)}</b>
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      </div>
      {left > 0 && (
        <p className="quiet">
          With all of these given up, the app would still not run on {counted(left, "server")}.
        </p>
      )}
    </Section>
  );
}
