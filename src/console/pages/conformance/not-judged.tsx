import type { ReactNode } from "react";
import { Section } from "../../ui/page.tsx";
import { type Conformance, spelled } from "./groups.ts";

export function NotJudged({ notJudged }: Pick<Conformance, "notJudged">): ReactNode {
  return (
    <Section title="Not judged">
      <p className="quiet">The guide asks for these too. They do not bear on the verdict.</p>
      <ul className="conformance-not-judged">
        {notJudged.map(({ path, description, expectation }) => (
          <li key={`${path} ${description}`}>
            <code>{path}</code> {expectation && <small>{spelled(expectation)}</small>}
            <p className="quiet">{description}</p>
          </li>
        ))}
      </ul>
    </Section>
  );
}
