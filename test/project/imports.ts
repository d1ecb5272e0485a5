import { isBuiltin } from "node:module";
import { posix } from "node:path";

/** With `import type`, `export … from` and `import()` too. */
const IMPORT = /(?:\bfrom\s+|^import\s+|\b(?:import|require)\(\s*)["']([^"'\s]+)["']/gm;
/** The console knows only the GraphQL API and the browser entry, so it stands outside the order. */
const CONSOLE = "console";
const RUNS_IN_A_BROWSER = ["statement", "capability", "analysis", "library", "index.ts", CONSOLE];
const COMMANDS = "cli/commands";

/**
 * What is wrong with the imports of these files, whose paths are relative to src. `order` lists
 * folders, and each may import only from the siblings before it.
 */
export function importFaults(files, order) {
  const imports = Object.entries(files).flatMap(([path, text]) =>
    [...text.matchAll(IMPORT)].map(([, specifier]) => ({ path, specifier })),
  );
  const steps = imports.filter(({ specifier }) => specifier.startsWith(".")).map(stepOf);
  const misplaced = [
    ...imports.filter(
      ({ path, specifier }) =>
        isBuiltin(specifier) && RUNS_IN_A_BROWSER.includes(path.split("/")[0]),
    ),
    ...steps.filter((step) => !isAllowed(step, order)),
  ];
  return [
    ...unlistedFolders(Object.keys(files), order).map((folder) => `${folder} is not listed`),
    ...misplaced.map(({ path, specifier }) => `${path} imports ${specifier}`),
    ...circlesIn(steps).map((circle) => `A circle: ${circle.join(" → ")}`),
  ];
}

/** An import as a step between two siblings, files or folders, where the two paths part. */
function stepOf({ path, specifier }) {
  const [from, to] = [path, posix.join(posix.dirname(path), specifier)].map((each) =>
    each.split("/"),
  );
  const depth = from.findIndex((name, at) => name !== to[at]) + 1 || from.length;
  return {
    path,
    specifier,
    from: from.slice(0, depth).join("/"),
    to: to.slice(0, depth).join("/"),
  };
}

function isAllowed({ from, to }, order) {
  if (from === CONSOLE) return to === "index.ts";
  if (to === ".." || to === CONSOLE) return false;
  if (posix.dirname(from) === COMMANDS) return false;
  return !order.includes(from) || order.indexOf(to) < order.indexOf(from);
}

/** Where one folder is listed, so must its siblings be. */
function unlistedFolders(paths, order) {
  const parents = new Set(order.map((folder) => posix.dirname(folder)));
  const folders = paths.flatMap((path) =>
    [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index)),
  );
  return [...new Set(folders)].filter(
    (folder) => parents.has(posix.dirname(folder)) && !order.includes(folder),
  );
}

/** A circle of files is also a circle of siblings, in the deepest folder that holds them all. */
function circlesIn(steps) {
  const next = new Map();
  for (const { from, to } of steps) next.set(from, (next.get(from) ?? new Set()).add(to));
  const circles = [];
  const done = new Set();
  function visit(node, trail) {
    if (trail.includes(node)) circles.push([...trail.slice(trail.indexOf(node)), node]);
    else if (!done.has(node)) {
      for (const each of next.get(node) ?? []) visit(each, [...trail, node]);
      done.add(node);
    }
  }
  for (const node of next.keys()) visit(node, []);
  return circles;
}
