import { z } from "zod";

const seconds = z.number().positive();

const optionsSchema = z.strictObject({
  servers: z.array(z.string()).default([]),
  host: z.string().default("127.0.0.1"),
  port: z.int().min(0).max(65535).default(4000),
  database: z.string().default("capgraph.db"),
  logLevel: z.enum(["silent", "error", "warn", "info", "debug"]).default("info"),
  contact: z.string().optional(),
  cacheTtl: seconds.default(300),
  firstReadWait: seconds.default(5),
  checkInterval: seconds.default(60),
  directoryCheckInterval: seconds.default(3600),
  checkTimeout: seconds.default(30),
  hostConcurrency: z.number().min(1).default(4),
  hostRate: z.number().positive().default(10),
  allowNetworks: z.array(z.string()).default([]),
});

export type Options = z.input<typeof optionsSchema>;
export type Config = z.output<typeof optionsSchema>;

export function parseOptions(options: unknown): Config {
  const { data, error } = optionsSchema.safeParse(options);
  if (error) throw new Error(`The options are not valid:\n${z.prettifyError(error)}`);
  return data;
}
