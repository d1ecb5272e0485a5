import type { ReactNode } from "react";
import { useQuery } from "urql";
import { useLiveRefresh } from "../../api/live.tsx";
import type { Needs } from "../../generated/graphql.ts";
import { href } from "../../router.ts";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Blockers } from "./blockers.tsx";
import { NeedsCoverage } from "./needs.tsx";
import { AppCompatibility } from "./operations.ts";
import { Shapes } from "./shapes.tsx";
import { Share, totalOf } from "./share.tsx";

interface ReportProps {
  readonly needs: Needs;
  readonly allowUnknown: boolean;
  readonly after?: string;
  readonly trail: readonly string[];
}

export function Report({ trail, ...variables }: ReportProps): ReactNode {
  const [result, reload] = useQuery({ query: AppCompatibility, variables });
  useLiveRefresh(reload);
  return (
    <Loaded result={result} retry={reload}>
      {({ compatibility: found }) => (
        <>
          {totalOf(found.byServer) === 0 ? (
            <Empty>
              There are no servers to run it on. <a href={href([])}>Add some to the fleet.</a>
            </Empty>
          ) : (
            <Share {...found} allowUnknown={variables.allowUnknown} />
          )}
          {found.blockers.length > 0 && <Blockers {...found} />}
          {found.shapes.totalCount > 0 && <Shapes {...found.shapes} trail={trail} />}
          <NeedsCoverage needs={found.needs} />
        </>
      )}
    </Loaded>
  );
}
