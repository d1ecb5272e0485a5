/** What a directory says of its endpoints: names, organizations and tags. */
interface Organization {
  readonly name: string;
  readonly identifier: string;
}

export interface Listing {
  readonly name: string;
  readonly organizations: readonly Organization[];
  readonly tags: readonly string[];
}

const SYLLABLES = `al an ash bel ber brook car cor dale den el fair field ford glen ham har kin lake
  lan ley lin mar mont nor oak per ran ridge ros san son ston ter ton val ver wick wil wood`.split(
  /\s+/,
);
const FIELDS = `Family Pediatric Regional Community Heart Orthopedic Eye Dermatology Urgent Surgical
  Behavioral Memorial`.split(/\s+/);
const KINDS = "Clinic,Medical Center,Associates,Health,Hospital,Care,Group,Practice".split(",");
const STATES = `ca tx fl ny pa il oh ga nc mi nj va wa az ma tn in mo md wi co mn sc al la ky or ok
  ct ut ia nv ar ms ks nm ne id wv hi nh me mt ri de sd nd ak vt wy`.split(/\s+/);

/** Gives a listing at each call. Most stand for one organization, unless a count is given. */
export function createDirectory(random: () => number): (organizations?: number) => Listing {
  const oneOf = (items: string[], skew = 1) => items[Math.floor(random() ** skew * items.length)];
  let npi = 1_000_000_000;

  function organization(): Organization {
    const word = Array.from({ length: random() < 0.5 ? 2 : 3 }, () => oneOf(SYLLABLES)).join("");
    return {
      name: `${word.charAt(0).toUpperCase()}${word.slice(1)} ${oneOf(FIELDS, 2)} ${oneOf(KINDS, 2)}`,
      identifier: `http://hl7.org/fhir/sid/us-npi|${npi++}`,
    };
  }

  function usualCount(): number {
    const chance = random();
    if (chance < 0.01) return 3 + Math.floor(random() * 30);
    return chance < 0.15 ? 2 : 1;
  }

  return (count = usualCount()) => {
    const organizations = Array.from({ length: count }, organization);
    const tags = [`state-${oneOf(STATES, 2)}`, random() < 0.95 ? "production" : "sandbox"];
    return { name: organizations[0]?.name ?? "", organizations, tags };
  };
}
