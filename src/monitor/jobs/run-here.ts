import { type JobType, waitForWindUp } from "./job-type.ts";

/** Performs in this process each job that is pending now. Gives back what stops them. */
export function runHere(jobType: JobType): () => Promise<void> {
  const jobs = jobType.pending().map((name) => {
    const stopping = new AbortController();
    return { stopping, done: jobType.perform(name, stopping.signal) };
  });
  return async () => {
    for (const { stopping } of jobs) stopping.abort();
    await waitForWindUp(jobs);
  };
}
