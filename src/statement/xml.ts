import { SaxesParser } from "saxes";
import { DocumentError, malformed, positionAt, snippet, tooDeep } from "./errors.ts";

export interface XmlOrigin {
  readonly hasFhirNamespace: boolean;
}

interface Element {
  readonly name: string;
  readonly attributes: Record<string, string>;
  children?: Map<string, Element[]>;
  text: string;
}

const FHIR_NAMESPACE = "http://hl7.org/fhir";
const RESOURCE_HOLDERS = new Set(["resource", "contained", "outcome", "content"]);
const origins = new WeakMap<object, XmlOrigin>();

/** Reads FHIR XML into the form of FHIR JSON, but with only strings, and no lists of one. */
export function readXml(text: string, maxDepth: number): unknown {
  const root = parseElements(text, maxDepth);
  const hasFhirNamespace = Object.entries(root.attributes).some(
    ([name, value]) => name.startsWith("xmlns") && value === FHIR_NAMESPACE,
  );
  return resourceOf(root, { hasFhirNamespace });
}

/** Set for a resource that was read from XML, where strings and lone elements are no faults. */
export function xmlOriginOf(resource: object): XmlOrigin | undefined {
  return origins.get(resource);
}

function parseElements(text: string, maxDepth: number): Element {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const start = text.indexOf("<");
  const position = () => positionAt(text, Math.max(start + parser.position - 1, 0));
  const open: Element[] = [];
  let root: Element | undefined;
  let narrativeDepth = 0;

  parser.on("error", ({ message }) => {
    // Narrative often has HTML's entities, and is skipped anyway.
    if (narrativeDepth > 0 && message.includes("undefined entity")) return;
    throw malformed("XML", position(), snippet(message.replace(/\.$/, "")));
  });
  parser.on("doctype", () => {
    const where = positionAt(text, text.indexOf("<!DOCTYPE"));
    throw new DocumentError(
      `The XML has a DOCTYPE at line ${where.line}, which FHIR forbids. Remove it.`,
      where,
    );
  });
  parser.on("opentag", (tag) => {
    if (open.length + narrativeDepth >= maxDepth) throw tooDeep(maxDepth);
    const name = tag.name.slice(tag.name.indexOf(":") + 1);
    const parent = open.at(-1);
    if (narrativeDepth > 0 || (parent && name === "div")) {
      narrativeDepth++;
      return;
    }
    const element = { name, attributes: tag.attributes, children: undefined, text: "" };
    if (parent) adopt(parent, element);
    else root = element;
    open.push(element);
  });
  const addText = (content: string): void => {
    const element = open.at(-1);
    if (element && !element.children && narrativeDepth === 0) element.text += content;
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("closetag", () => {
    if (narrativeDepth > 0) narrativeDepth--;
    else open.pop();
  });
  parser.write(text.slice(start)).close();
  if (!root) throw malformed("XML", position(), "it has no root element");
  return root;
}

function adopt(parent: Element, child: Element): void {
  parent.children ??= new Map();
  const siblings = parent.children.get(child.name);
  if (siblings) siblings.push(child);
  else parent.children.set(child.name, [child]);
}

function resourceOf(element: Element, origin: XmlOrigin): object {
  const resource = { ...fieldsOf(element, origin), resourceType: element.name };
  origins.set(resource, origin);
  return resource;
}

function fieldsOf(element: Element, origin: XmlOrigin): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  if (element.attributes.url !== undefined) fields.url = element.attributes.url;
  for (const [name, siblings] of element.children ?? []) {
    if (name === "__proto__") continue;
    fields[name] = oneOrMany(siblings.map((child) => contentOf(child, origin)));
    if (!siblings.some(isExtendedPrimitive)) continue;
    const extras = siblings.map((child) =>
      isExtendedPrimitive(child) ? fieldsOf(child, origin) : null,
    );
    if (name !== "_proto__") fields[`_${name}`] = oneOrMany(extras);
  }
  return fields;
}

function contentOf(element: Element, origin: XmlOrigin): unknown {
  const { attributes, children, name } = element;
  if (attributes.value !== undefined) return attributes.value;
  if (!children) return element.text.trim() || fieldsOf(element, origin);
  if (children.size === 1 && RESOURCE_HOLDERS.has(name)) {
    const child = children.values().next().value?.[0];
    const isResource = child && /^[A-Z]/.test(child.name) && child.attributes.value === undefined;
    if (isResource) return resourceOf(child, origin);
  }
  return fieldsOf(element, origin);
}

function isExtendedPrimitive(element: Element): boolean {
  return element.children !== undefined && element.attributes.value !== undefined;
}

function oneOrMany(values: unknown[]): unknown {
  return values.length === 1 ? values[0] : values;
}
