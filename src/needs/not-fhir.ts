/** What else is found among an app's requests. */

import type { Skip } from "./tally.ts";
import { hasParam, type Target } from "./target.ts";

const ASSET =
  /\.(?:[cm]?js|[jt]sx?|vue|s?css|map|wasm|png|jpe?g|gif|svg|webp|avif|ico|woff2?|ttf|otf|eot|mp[34]|webm|webmanifest)$/i;
const SIGN_IN_STEP =
  /^(?:authori[sz]e|token|introspect|revoke|userinfo|register|callback|jwks(?:\.json)?|(?:log|sign)-?(?:in|on|out|off))$/i;
const SIGN_IN_FOLDER = /^(?:\.well-known|oauth2?|oidc|openid(?:-connect)?|auth|saml2?|sso)$/i;
const ANALYTICS =
  /analytics|telemetry|googletagmanager|doubleclick|sentry|segment\.(?:io|com)|mixpanel|amplitude|hotjar|datadoghq|nr-data|applicationinsights|clarity\.ms/i;
const BULK =
  /\.ndjson$|\$(?:export|bulk-?data|import)-(?:poll-)?(?:status|download|output)|\/_operations\/|\/bulk-?(?:status|request|files?|export\/(?:jobs|files))\b/i;

export const isAsset = ({ segments }: Target): boolean =>
  segments.length > 1 && ASSET.test(segments.at(-1) ?? "");

export const isSignIn = ({ segments }: Target): boolean => SIGN_IN_STEP.test(segments.at(-1) ?? "");

/** What is no need even if its path is one of FHIR's. */
export function neverFhir(method: string, { scheme, segments }: Target): Skip | undefined {
  if (scheme === "ws" || scheme === "wss" || method === "WEBSOCKET") return "socket";
  if (scheme && !scheme.startsWith("http")) return "notHttp";
  if (method === "OPTIONS") return "preflight";
  if (segments.includes(".well-known")) return "signIn";
  return BULK.test(`/${segments.join("/")}`) ? "bulk" : undefined;
}

/** What a request most likely is, once it is known to be none of FHIR's. */
export function kindOf(target: Target): Skip | undefined {
  const { segments, hasHost } = target;
  if (hasHost && ANALYTICS.test(segments[0] ?? "")) return "analytics";
  if (isAsset(target)) return "asset";
  const isLaunch = ["response_type", "iss", "redirect_uri"].some((name) => hasParam(target, name));
  const isReturn = hasParam(target, "code") && hasParam(target, "state");
  const isInFolder = segments.some((segment) => SIGN_IN_FOLDER.test(segment));
  return isLaunch || isReturn || isInFolder || isSignIn(target) ? "signIn" : undefined;
}
