import { fingerprint } from "../../domain/fingerprint.ts";
import type { Resource, Shape } from "../../statement/model.ts";

/**
 * Reads shapes from their JSON. One vendor's shapes have most resources in common, so equal ones
 * become one object, and what is worked out for a resource then serves all its shapes.
 */
export function createShapeReader(): (json: string) => Shape {
  const known = new Map<string, WeakRef<Resource>>();
  const unused = new FinalizationRegistry((id: string) => {
    if (!known.get(id)?.deref()) known.delete(id);
  });

  function shared(resource: Resource): Resource {
    const id = fingerprint(JSON.stringify(resource));
    const equal = known.get(id)?.deref();
    if (equal) return equal;
    known.set(id, new WeakRef(resource));
    unused.register(resource, id);
    return resource;
  }

  return (json) => {
    const shape: Shape = JSON.parse(json);
    const { server } = shape;
    return server
      ? { ...shape, server: { ...server, resources: server.resources.map(shared) } }
      : shape;
  };
}
