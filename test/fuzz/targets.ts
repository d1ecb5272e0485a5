/** Each parser, and what is done with its result. Only the parser may refuse. */

import assert from "node:assert/strict";
import { brotliDecompressSync } from "node:zlib";
import { asFhir } from "../../src/analysis/as-fhir/as-fhir.ts";
import { check } from "../../src/analysis/check/check.ts";
import { compare } from "../../src/analysis/compare/compare.ts";
import { lint } from "../../src/analysis/lint/lint.ts";
import { answer } from "../../src/capability/answer.ts";
import { indexDefinitions } from "../../src/capability/definitions/definition-index.ts";
import { readDefinitions } from "../../src/capability/definitions/read.ts";
import { ExpressionError } from "../../src/capability/expression.ts";
import { BUILT_IN } from "../../src/capability/knowledge.ts";
import { capabilitiesOf } from "../../src/capability/list.ts";
import { parseCapability } from "../../src/capability/parse.ts";
import { mergeRows } from "../../src/directory/merge.ts";
import { readServerList } from "../../src/directory/read.ts";
import { parseDocument } from "../../src/fleet/statements/parsing/parse-document.ts";
import { DocumentError } from "../../src/statement/errors.ts";
import { parseStatement } from "../../src/statement/parse.ts";
import { sharedShapeOf } from "../../src/statement/shape.ts";
import { parseSmartConfiguration, withSmart } from "../../src/statement/smart.ts";
import * as samples from "./samples.ts";

const sound = parseStatement(samples.LARGE_STATEMENT);

const serverList = {
  parse: (input) => readServerList(input, { knowledge: BUILT_IN }),
  refusal: DocumentError,
  use: (read) => mergeRows(read),
};

export const TARGETS = {
  statements: {
    samples: samples.STATEMENTS,
    parse: (input) => parseStatement(input),
    refusal: DocumentError,
    use(statement, input) {
      useStatement(statement);
      expectSameByShortcut(statement, input);
    },
  },
  smart: {
    samples: [samples.SMART],
    parse: (input) => parseSmartConfiguration(input, samples.BASE_URL),
    refusal: DocumentError,
    use: (smart) => useStatement(withSmart(sound, smart)),
  },
  expressions: {
    samples: [...samples.EXPRESSIONS, ...capabilitiesOf(sound).map((each) => each.capability)],
    parse: (input) => parseCapability(input.toString()),
    refusal: ExpressionError,
    use: (question) => answer(sound, question),
  },
  directories: { ...serverList, samples: samples.DIRECTORIES },
  registrations: { ...serverList, samples: samples.REGISTRATIONS },
  definitions: {
    samples: samples.DEFINITIONS,
    parse: (input) => readDefinitions(input),
    refusal: DocumentError,
    use({ definitions }) {
      const { knowledge } = indexDefinitions(definitions, BUILT_IN);
      capabilitiesOf(sound, knowledge);
    },
  },
};

function useStatement(statement) {
  // Queries across servers ask about what any one of them lists.
  for (const { capability } of capabilitiesOf(statement)) parseCapability(capability);
  lint(statement);
  compare(sound, statement);
  compare(statement, sound);
  check(statement, sound);
  check(sound, statement);
  JSON.stringify(asFhir(statement));
}

/** The second read takes the shortcut, as does the first if an earlier input looked alike. */
function expectSameByShortcut(statement, body) {
  const expected = sharedShapeOf(statement, samples.BASE_URL).json;
  for (const read of ["first", "second"]) {
    const { shape } = parseDocument({ body, baseUrl: samples.BASE_URL, limits: {} });
    assert(
      brotliDecompressSync(shape).toString() === expected,
      `The ${read} parse has another shape.`,
    );
  }
}
