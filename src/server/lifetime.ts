type Release = () => unknown;

export interface Lifetime {
  readonly closing: boolean;
  /** Gives back `release` in a form that runs only once. */
  onClose(release: Release): Release;
  /** Releases everything, the latest first, even if some of it fails. */
  close(): Promise<void>;
}

export function createLifetime(): Lifetime {
  const releases: Release[] = [];
  let closed: Promise<void> | undefined;

  async function releaseAll(): Promise<void> {
    const failures: unknown[] = [];
    for (const release of releases.reverse()) {
      try {
        await release();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  return {
    get closing() {
      return closed !== undefined;
    },
    onClose(release) {
      let released: Promise<unknown> | undefined;
      const once = () => (released ??= Promise.resolve().then(release));
      releases.push(once);
      return once;
    },
    close: () => (closed ??= releaseAll()),
  };
}
