/** Products come before the toolkits that they are built on. */
const VENDORS: readonly (readonly [vendor: string, pattern: RegExp])[] = [
  ["Epic", /\bepic\b/i],
  ["Oracle Health", /\bcerner\b|\boracle health\b/i],
  ["MEDITECH", /\bmeditech\b|\bmedical information technology\b/i],
  ["Allscripts", /\ballscripts\b/i],
  ["Veradigm", /\bveradigm\b/i],
  ["athenahealth", /\bathena ?health\b/i],
  ["eClinicalWorks", /\beclinicalworks\b/i],
  ["NextGen", /\bnextgen\b/i],
  ["InterSystems", /\bintersystems\b/i],
  ["CareEvolution", /\bcareevolution\b|\bhiebus\b/i],
  ["Microsoft", /\bmicrosoft\b|\bazure\b/i],
  ["Google", /\bgoogle\b/i],
  ["AWS", /\bhealthlake\b|\bamazon web services\b/i],
  ["IBM", /\b(de)?ibm\b/i],
  ["Firely", /\bfirely\b|\bfurore\b|\bvonk\b/i],
  ["Health Samurai", /\baidbox\b|\bhealth samurai\b/i],
  ["Medplum", /\bmedplum\b/i],
  ["CSIRO", /\bcsiro\b|\bontoserver\b|\bpathling\b/i],
  ["Samply", /\bsamply\b|^blaze$/i],
  ["Smile Digital Health", /\bsmile ?(cdr|digital)\b/i],
  ["HAPI FHIR", /\bhapi\b/i],
];

/** Epic has named its software after the month of its release. */
const MONTH_AND_YEAR = /^(February|May|August|November) 20\d\d$/;

interface Credits {
  readonly software?: string;
  readonly publisher?: string;
  readonly copyright?: string;
}

export function vendorOf({ software, publisher, copyright }: Credits): string | undefined {
  for (const credit of [software, publisher, copyright]) {
    const known = credit && VENDORS.find(([, pattern]) => pattern.test(credit));
    if (known) return known[0];
  }
  return software && MONTH_AND_YEAR.test(software) ? "Epic" : undefined;
}
