import { type ReactNode, useState } from "react";
import { setParams, useRoute } from "../../router.ts";
import { Page } from "../../ui/page.tsx";
import { Empty } from "../../ui/states.tsx";
import "./compare.css";
import { linkable, sourceOf } from "../../api/statement-source.ts";
import { useFiles } from "../../ui/statement-files.tsx";
import { CompareStatements, Result } from "./result.tsx";
import { Side } from "./side.tsx";

export function ComparePage(): ReactNode {
  const { params } = useRoute();
  const files = useFiles();
  /** A link that someone sent must not make capgraph fetch an address by itself. */
  const [allowedUrls, setAllowedUrls] = useState<readonly string[]>([]);
  const [left, right] = [params.get("left") ?? "", params.get("right") ?? ""];
  const leftSource = sourceOf(left, files, allowedUrls);
  const rightSource = sourceOf(right, files, allowedUrls);
  const shared = {
    files,
    allowedUrls,
    onAllow: (url: string) => setAllowedUrls([...allowedUrls, url]),
  };
  return (
    <Page
      title="Compare"
      query={CompareStatements}
      variables={{ left: linkable(leftSource), right: linkable(rightSource) }}
      actions={
        <button
          type="button"
          disabled={!left && !right}
          onClick={() => setParams({ left: right, right: left })}
        >
          Swap sides
        </button>
      }
    >
      <div className="columns">
        <Side side="left" reference={left} {...shared} />
        <Side side="right" reference={right} {...shared} />
      </div>
      {leftSource && rightSource ? (
        <Result key={`${left} ${right}`} left={leftSource} right={rightSource} />
      ) : (
        <Empty>
          Choose both sides to see what a client written for the left would find different on the
          right.
        </Empty>
      )}
    </Page>
  );
}
