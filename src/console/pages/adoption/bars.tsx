import { type ReactNode, useState } from "react";
import { href } from "../../router.ts";
import { share } from "../../ui/format.tsx";

interface BarsProps {
  readonly bars: readonly { value: string; label: ReactNode; count: number }[];
  /** The count that fills a bar. */
  readonly total: number;
  /** The Fleet page's parameter that finds the servers with a bar's value. */
  readonly filter: string;
  /** How many to show before more are asked for. */
  readonly first?: number;
}

const MORE_BARS = 30;

export function Bars({ bars, total, filter, first = Infinity }: BarsProps): ReactNode {
  const [shown, setShown] = useState(first);
  return (
    <>
      <ul className="adoption-bars">
        {bars.slice(0, shown).map(({ value, label, count }) => (
          <li key={value}>
            <a href={href([], { [filter]: value })}>
              <span className="adoption-fill" style={{ width: `${(100 * count) / total}%` }} />
              <span>{label}</span> <span className="number">{count.toLocaleString("en")}</span>{" "}
              <span className="number quiet">{share(count, total)}</span>
            </a>
          </li>
        ))}
      </ul>
      {bars.length > shown && (
        <button type="button" className="adoption-more" onClick={() => setShown(shown + MORE_BARS)}>
          Show more ({(bars.length - shown).toLocaleString("en")} left)
        </button>
      )}
    </>
  );
}
