import { cpSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { run } from "./setup.ts";

const RECORDED = ["USER", "VOLUME", "EXPOSE", "HEALTHCHECK", "ENTRYPOINT", "CMD"];

/**
 * Carries out a Dockerfile's COPY and RUN with this machine's tools, each stage in a folder that
 * stands for its `/`. No image is built, and owners are not set. Gives the last stage.
 */
export async function replay(source, folder) {
  const context = contextOf(source, join(folder, "context"));
  const stages = [];
  for (const [keyword, text] of instructionsOf(join(source, "Dockerfile"))) {
    const stage = stages.at(-1);
    const words = text.split(/\s+/);
    if (keyword === "FROM") {
      const root = join(folder, `stage-${stages.length}`);
      stages.push({ name: words[2], root, workdir: "/", env: {} });
    } else if (keyword === "WORKDIR") {
      stage.workdir = posix.resolve(stage.workdir, text);
      mkdirSync(pathIn(stage, "."), { recursive: true });
    } else if (keyword === "ENV") {
      Object.assign(stage.env, Object.fromEntries(words.map((word) => word.split("="))));
    } else if (keyword === "COPY") {
      const from = /--from=(\S+)/.exec(text)?.[1];
      copy(words, from ? stages.find(({ name }) => name === from).root : context, stage);
    } else if (keyword === "RUN") {
      if (/(^|[\s="'<>])[/~]/.test(text)) throw new Error(`It would leave its folder: RUN ${text}`);
      await run(pathIn(stage, "."), ["sh", "-c", text], stage.env);
    } else if (RECORDED.includes(keyword)) stage[keyword] = text;
    else throw new Error(`The replay does not know ${keyword}.`);
  }
  return stages.at(-1);
}

export function pathIn({ root, workdir }, path) {
  return join(root, posix.resolve(workdir, path));
}

function instructionsOf(path) {
  const text = readFileSync(path, "utf8").replaceAll("\\\n", " ");
  return [...text.matchAll(/^([A-Z]+) +(.+)$/gm)].map(([, keyword, rest]) => [keyword, rest]);
}

/** Understands the one form that .dockerignore has: `*`, then the names that are let in. */
function contextOf(source, context) {
  const [first, ...kept] = readFileSync(join(source, ".dockerignore"), "utf8").match(/^[^#\n].*/gm);
  if (first !== "*") throw new Error(".dockerignore must start with *.");
  for (const name of readdirSync(source).filter((name) => kept.includes(`!${name}`)))
    cpSync(join(source, name), join(context, name), { recursive: true });
  return context;
}

function copy(words, origin, stage) {
  const paths = words.filter((word) => !word.startsWith("--"));
  const target = paths.pop();
  for (const path of paths.map((each) => join(origin, each))) {
    const name = statSync(path).isFile() && target.endsWith("/") ? basename(path) : "";
    cpSync(path, join(pathIn(stage, target), name), { recursive: true, verbatimSymlinks: true });
  }
}
