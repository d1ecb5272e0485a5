import type { Difference } from "../../../analysis/compare/difference.ts";
import { identityOf } from "../../reports/describe.ts";
import { escaped } from "../../reports/markup.ts";
import type { Source } from "../../source.ts";
import { isWhole, subjectOf } from "./entries.ts";
import { conclusionOf, groupsOf } from "./report.ts";
import type { Compared } from "./result.ts";

const STYLE = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
table { width: 100%; border-collapse: collapse; table-layout: fixed }
th, td { padding: .35rem .6rem; border-bottom: 1px solid #8884; text-align: left; vertical-align: top }
thead th { position: sticky; top: 0; background: Canvas; border-bottom: 2px solid #888 }
thead th:first-child { width: 40% }
tbody th { font: 13px/1.65 ui-monospace, monospace }
small { display: block; font-weight: normal }
summary { margin: 1.5rem 0 .5rem; font-size: 1.2rem; font-weight: 600; cursor: pointer }
.result { padding: .7rem 1rem; border-radius: .3rem; font-weight: 600 }
.YES { background: #2a52 } .NO { background: #e332 } .UNKNOWN { background: #eb13 }`;

const WORDS = new Map([
  ["YES", "Declared"],
  ["NO", "Not declared"],
  ["UNKNOWN", "Unknown"],
]);

/** One page that loads nothing and runs nothing. */
export function comparisonHtml(compared: Compared): string {
  const { left, right, comparison } = compared;
  const head = `<thead><tr><th>What differs</th>${sideOf("Left", left)}${sideOf("Right", right)}</tr></thead>`;
  const sections = groupsOf(compared)
    .filter(({ differences }) => differences.length > 0)
    .map(
      ({
        heading,
        differences,
      }) => `<details open><summary>${heading} (${differences.length})</summary>
<table>${head}<tbody>
${differences.map(rowOf).join("\n")}
</tbody></table></details>`,
    );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escaped(`${left.label} and ${right.label}`)}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>Comparison</h1>
<p>Left: ${escaped(left.label)}<br>Right: ${escaped(right.label)}</p>
<p class="result ${comparison.breaking ? "NO" : "YES"}">${escaped(conclusionOf(compared))}</p>
${sections.join("\n")}
</body>
</html>`;
}

const sideOf = (side: string, source: Source): string =>
  `<th>${side}<small>${escaped(identityOf(source))}</small></th>`;

function rowOf(difference: Difference): string {
  const cells = [difference.left, difference.right].map((value = "(none)") => {
    const word = isWhole(difference) && WORDS.get(value);
    return word ? `<td class="${value}">${word}</td>` : `<td>${escaped(value)}</td>`;
  });
  return `<tr><th scope="row">${escaped(subjectOf(difference))}</th>${cells.join("")}</tr>`;
}
