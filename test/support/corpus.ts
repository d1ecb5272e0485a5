import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** A folder of real statements, kept outside this repository. Suites that need it skip without it. */
export const corpus = process.env.TEST_CORPUS;

export const corpusPath = (path) => join(corpus, path);
export const corpusBytes = (path) => readFileSync(corpusPath(path));

/** Paths, relative to the corpus, of the files directly in one of its folders. */
export function corpusFiles(folder) {
  if (!corpus) return [];
  return readdirSync(corpusPath(folder), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${folder}/${entry.name}`)
    .sort();
}

/** Counts made from the raw files by a separate script, for each readable statement. */
export function expectedCounts() {
  if (!corpus) return [];
  const [, ...lines] = corpusBytes("expected.tsv").toString().trim().split("\n");
  return lines.map((line) => {
    const [file, fhirVersion, ...counts] = line.split("\t");
    const [resources, interactions, searchParams] = counts.map(Number);
    return { file, fhirVersion, resources, interactions, searchParams };
  });
}
