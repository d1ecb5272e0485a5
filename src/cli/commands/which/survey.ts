import { memo } from "../../../capability/memo.ts";
import { parseEach } from "../../../capability/parse.ts";
import type { ShapeGroup } from "../../../fleet/state/shape-group.ts";
import { survey } from "../../survey.ts";
import type { SurveyFlags } from "../../survey-flags.ts";
import type { Verdicts } from "./verdicts.ts";

export async function askSurvey(asked: string[], flags: SurveyFlags): Promise<Verdicts> {
  const questions = parseEach(asked);
  const { servers } = await survey(flags);
  const answersOf = memo((group: ShapeGroup) => questions.map((each) => group.answer(each)));
  const evidence = new Map(
    servers.map(({ registration, group }) => [
      registration.id,
      answersOf(group).map((each) => each.evidence),
    ]),
  );
  return {
    capabilities: questions.map(({ text }) => text),
    servers: servers.map(({ registration: { id, name, baseUrl = null }, state, group }) => ({
      id,
      name,
      baseUrl,
      answers: answersOf(group),
      error: state.fetch.error && {
        code: state.fetch.error.code,
        message: state.fetch.error.message,
      },
    })),
    evidenceOf: async () => evidence,
  };
}
