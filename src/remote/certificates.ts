import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { type DetailedPeerCertificate, rootCertificates, type TLSSocket } from "node:tls";

/** When the first certificate on a verified socket's path to a trusted root expires. */
export type ExpiryOf = (socket: TLSSocket) => number | undefined;

const PEM = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/**
 * Node shows the chain as it was sent, not as it was verified. A server may send a cross-signed
 * root that nobody needs, so the path is built as OpenSSL does it: a trusted issuer comes first.
 * The socket must not be of a resumed session, which has no chain.
 */
export function createExpiryOf(env: NodeJS.ProcessEnv): ExpiryOf {
  let trusted: X509Certificate[] | undefined;

  return (socket) => {
    const sent = chainFrom(socket.getPeerCertificate(true));
    const [own, ...above] = sent.map(({ valid_to }) => Date.parse(valid_to));
    // Nearly always so, which spares reading the trusted certificates.
    if (!own || above.every((date) => date >= own)) return own || undefined;
    trusted ??= trustedCertificates(env.NODE_EXTRA_CA_CERTS);
    const chain = sent.map(({ raw }) => new X509Certificate(raw));
    return Math.min(...verifiedPath(chain, trusted).map(endOf));
  };
}

/** A self-signed certificate is its own issuer, and a socket with none gives an empty object. */
function chainFrom(first: DetailedPeerCertificate | undefined): DetailedPeerCertificate[] {
  const chain = new Set<DetailedPeerCertificate>();
  for (let next = first; next?.raw && !chain.has(next); next = next.issuerCertificate)
    chain.add(next);
  return [...chain];
}

function verifiedPath(sent: X509Certificate[], trusted: X509Certificate[]): X509Certificate[] {
  // The handshake succeeded, so what has expired was not on its path.
  const candidates = [...trusted, ...sent].filter((each) => endOf(each) > Date.now());
  const path = sent.slice(0, 1);
  for (const certificate of path) {
    if (certificate.checkIssued(certificate)) break;
    const issuer = candidates.find((each) => !path.includes(each) && certificate.checkIssued(each));
    if (issuer) path.push(issuer);
  }
  return path;
}

function endOf({ validTo }: X509Certificate): number {
  return Date.parse(validTo);
}

function trustedCertificates(extraFile: string | undefined): X509Certificate[] {
  const parse = (pems: readonly string[]) => pems.map((pem) => new X509Certificate(pem));
  const roots = parse(rootCertificates);
  try {
    return extraFile
      ? [...roots, ...parse(readFileSync(extraFile, "utf8").match(PEM) ?? [])]
      : roots;
  } catch {
    // Node has warned of the file as it started, and does without it too.
    return roots;
  }
}
