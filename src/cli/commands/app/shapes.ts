import { groupBy } from "../../../capability/memo.ts";
import { type Entry, type Section, section, toned, WEIGHTS } from "../../reports/report.ts";
import { counted } from "../../terminal/text.ts";
import { firstLines, namesOf } from "./lists.ts";
import type { Judged, Said, ShapeFit } from "./result.ts";

export const SHOWN_SHAPES = 8;

export function shapeSections({ shapes, servers }: Judged, all: boolean): Section[] {
  const byFit = groupBy(servers, ({ shape, verdict }) => `${shape?.id} ${verdict}`);
  function entryOf({ shape, serverCount, verdict, met, total, missing }: ShapeFit): Entry {
    const members = byFit.get(`${shape.id} ${verdict}`) ?? [];
    // Claims can part a shape's servers in two with one verdict, and nothing tells which is in which.
    const names = members.length === serverCount ? `: ${namesOf(members, all)}` : "";
    return {
      tag: toned(verdict),
      title: `${shape.name}: ${met} of ${counted(total, "need")} met`,
      details: [
        counted(serverCount, "server") + names,
        ...firstLines(
          missing.toSorted(certainFirst).map((need) => lineOf(need, all)),
          all,
        ),
      ],
    };
  }
  const entries = (all ? shapes : commonest(shapes)).map(entryOf);
  return section("Shapes", shapes.length, { weight: WEIGHTS.answer, body: { entries } });
}

/** Still with the best fit first. Without this choice, rare shapes that pass would fill the page. */
function commonest(shapes: readonly ShapeFit[]): ShapeFit[] {
  const chosen = shapes.toSorted((a, b) => b.serverCount - a.serverCount).slice(0, SHOWN_SHAPES);
  return shapes.filter((shape) => chosen.includes(shape));
}

const certainFirst = (a: Said, b: Said): number =>
  Number(b.verdict === "NO") - Number(a.verdict === "NO");

function lineOf({ capability, verdict, reason }: Said, all: boolean): string {
  return `${verdict === "NO" ? "Lacks" : "May lack"} ${capability}${all ? `: ${reason}` : ""}`;
}
