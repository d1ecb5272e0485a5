import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { z } from "zod";

export const secretSchema = z
  .union([
    z.strictObject({ env: z.string().min(1) }),
    z.strictObject({ file: z.string().min(1) }),
    z.string().min(1),
  ])
  .meta({
    description: "A secret: from a variable, from a file, or the text itself.",
    examples: [{ env: "MY_SECRET" }],
  });

export type Secret = z.output<typeof secretSchema>;

/** Where secrets are looked for. */
export interface SecretSources {
  readonly env: Readonly<Record<string, string | undefined>>;
  /** What a relative path starts from: the configuration file's folder. */
  readonly folder: string;
}

/** A secret is missing. The message says where it was looked for, and never holds one. */
export class SecretError extends Error {
  override readonly name = "SecretError";
}

/** `key` is the setting's path, for the error. */
export function readSecret(secret: Secret, key: string, { env, folder }: SecretSources): string {
  if (typeof secret === "string") return secret;
  if ("env" in secret) {
    const value = env[secret.env]?.trim();
    if (value) return value;
    throw new SecretError(`${key}: the variable ${secret.env} is not set. Set it to the secret.`);
  }
  let value: string;
  try {
    value = readFileSync(resolve(folder, secret.file), "utf8").trim();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new SecretError(
      `${key}: the file ${secret.file} cannot be read (${code}). Check its path.`,
    );
  }
  if (value) return value;
  throw new SecretError(`${key}: the file ${secret.file} is empty. Put the secret in it.`);
}
