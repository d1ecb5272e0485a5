import type { Alert } from "./message.ts";

/** A service that people read. */
export interface Provider {
  /** Whether it opens and closes incidents. If not, it is a chat. */
  readonly hasIncidents?: true;
  /** The wait between two requests that keeps within its rate limit. */
  readonly gapMs: number;
  /** How long to wait after a 429 that does not say. */
  readonly backOffMs?: number;
  readonly defaultUrl?: string;
  /** Parameters that every request needs. */
  readonly query?: Readonly<Record<string, string>>;
  /** Undefined for an alert that was left by a webhook of the same name and another format. */
  bodyOf(alert: Alert, settings: BodySettings): object | undefined;
}

interface BodySettings {
  readonly webhook: string;
  /** The URL of the message's page in the console. */
  readonly link?: string;
  readonly routingKey?: string;
}

export const LINK_TEXT = "Open in capgraph";
