import { quoted } from "./errors.ts";
import { readExtensions } from "./extensions.ts";
import type { Extension, SmartConfiguration } from "./model.ts";
import { forgive, type Reader } from "./reader.ts";
import { NONE, type TreeNode } from "./tree.ts";

const OAUTH_URIS = "http://fhir-registry.smarthealthit.org/StructureDefinition/oauth-uris";
const OAUTH_URIS_URL = /\/oauth-uris(?:#(\w+))?$/i;
const CAPABILITIES_URL = /\/(smart-)?capabilities$/i;

export interface SmartCollector {
  collect(element: TreeNode): void;
  result(): SmartConfiguration | undefined;
}

/** Gathers SMART's extensions from the elements of a statement that may carry them. */
export function createSmartCollector(reader: Reader): SmartCollector {
  const endpoints = new Map<string, string>();
  const capabilities = new Set<string>();
  let hasOauthUris = false;

  function collectEndpoints(extension: Extension, flatName: string | undefined): void {
    hasOauthUris = true;
    if (flatName) {
      const message = `Found ${quoted(flatName)} as a flat extension. Nest it in ${OAUTH_URIS}.`;
      forgive(reader, "flat-oauth-uris", "extension", message);
    } else if (extension.url !== OAUTH_URIS) {
      const message = `Found ${quoted(extension.url, 100)}. Use ${OAUTH_URIS}.`;
      forgive(reader, "misspelt-extension-url", "extension", message);
    }
    const parts = flatName ? [{ url: flatName, value: extension.value }] : extension.extensions;
    for (const { url, value } of parts) {
      const name = url.slice(url.lastIndexOf("#") + 1).toLowerCase();
      if (value && !endpoints.has(name)) endpoints.set(name, value);
    }
  }

  return {
    collect(element) {
      for (const extension of readExtensions(element)) {
        const { url, value } = extension;
        const oauthUris = OAUTH_URIS_URL.exec(url);
        if (oauthUris) collectEndpoints(extension, oauthUris[1]);
        else if (value && CAPABILITIES_URL.test(url) && /smart/i.test(url)) capabilities.add(value);
      }
    },
    result() {
      if (!hasOauthUris && capabilities.size === 0) return undefined;
      return {
        source: "STATEMENT",
        capabilities: capabilities.size > 0 ? [...capabilities] : undefined,
        authorizationEndpoint: endpoints.get("authorize"),
        tokenEndpoint: endpoints.get("token"),
        registrationEndpoint: endpoints.get("register"),
        managementEndpoint: endpoints.get("manage"),
        introspectionEndpoint: endpoints.get("introspect"),
        revocationEndpoint: endpoints.get("revoke"),
        scopes: NONE,
        grantTypes: NONE,
        codeChallengeMethods: NONE,
      };
    },
  };
}
