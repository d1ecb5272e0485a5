import { Command } from "commander";
import { UsageError } from "../../terminal/exit.ts";
import { withExamples } from "../../terminal/flags.ts";
import { print } from "../../terminal/output.ts";

/** The store's remedy for `serve`, whose flag these commands lack. */
const CHOOSE_ANOTHER = /(, or choose|\. Choose) another with --database/;

export function databaseCommand(): Command {
  const copy = new Command("copy")
    .description("Copy a SQLite database into an empty PostgreSQL one")
    .argument("<file>", "a SQLite database that is not being served")
    .argument("<postgres-url>", "where to copy it; PGPASSWORD can hold the password")
    .action(runCopy);
  const backup = new Command("backup")
    .description("Back up a SQLite database, even while it is served")
    .argument("<file>", "a SQLite database")
    .argument("<destination>", "a file that does not exist yet")
    .action(runBackup);
  const copying = {
    "Move to PostgreSQL": "capgraph database copy capgraph.db postgres://capgraph@db/capgraph",
  };
  const backingUp = { "Make a backup": "capgraph database backup capgraph.db monday.db" };
  const command = new Command("database")
    .description("Back up a database, or move it to PostgreSQL")
    .addCommand(withExamples(copy, copying))
    .addCommand(withExamples(backup, backingUp));
  return withExamples(command, { ...backingUp, ...copying });
}

async function runCopy(file: string, url: string): Promise<void> {
  refuseUrl(file, "Give the SQLite file first, and then the PostgreSQL URL.");
  const { isPostgresUrl } = await import("../../../store/database.ts");
  // A password with a bare / ? or # is cut there, and its rest would be shown as the database's name.
  if (!isPostgresUrl(url) || /^[^/]*\/\/[^/?#@]*[/?#][^=]*@/.test(url)) {
    throw new UsageError(
      "The target must be a URL such as postgres://user:password@host:5432/capgraph. Percent-encode the password, or put it in PGPASSWORD.",
    );
  }
  const { copyDatabase } = await import("../../../store/copy.ts");
  const counts = await copyDatabase(file, url).catch((error: Error) => {
    error.message = error.message.replace(CHOOSE_ANOTHER, "");
    throw error;
  });
  const lines = [...counts].map(([table, rows]) => `${String(rows).padStart(9)}  ${table}`);
  print(["Copied these rows:", ...lines].join("\n"));
}

async function runBackup(file: string, destination: string): Promise<void> {
  refuseUrl(file, "This backs up a SQLite file. For PostgreSQL, use pg_dump.");
  refuseUrl(destination, 'A backup is a file. To move to PostgreSQL, use "database copy".');
  const { backUp } = await import("../../../store/backup.ts");
  await backUp(file, destination);
  print(`Wrote ${destination}`);
}

/** A path is shown in messages, and a URL may hold a password. */
function refuseUrl(path: string, message: string): void {
  if (path.includes("://")) throw new UsageError(message);
}
