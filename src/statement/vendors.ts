/** What follows a vendor's name, and not the same word in the name of something else. */
const AFTER_A_NAME = String.raw`(?=$|\s*[,.(/]|\s(?:-|v?\d|(?:on )?fhir\b|(?:api|at|server|inc|llc|corp|corporation|all rights)\b))`;

/**
 * Products come before the toolkits that they are built on. A `name` counts anywhere. A `word` is
 * also an ordinary one, or a place where others' products run, so it must lead and stand alone.
 */
const VENDORS = [
  vendor("Epic", { name: "epic systems|epiccare", word: "epic" }),
  vendor("Oracle Health", { name: "cerner|oracle health" }),
  vendor("MEDITECH", { name: "meditech", word: "medical information technology" }),
  vendor("Allscripts", { name: "allscripts" }),
  vendor("Veradigm", { name: "veradigm" }),
  vendor("athenahealth", { name: "athenahealth", word: "athena health" }),
  vendor("eClinicalWorks", { name: "eclinicalworks" }),
  vendor("NextGen", { name: "nextgen (?:healthcare|enterprise|office)", word: "nextgen" }),
  vendor("AdvancedMD", { name: "advancedmd", word: "advanced md" }),
  vendor("1upHealth", { name: "1up[ .]?health", word: "1up" }),
  vendor("InterSystems", { name: "intersystems" }),
  vendor("CareEvolution", { name: "careevolution|hiebus" }),
  vendor("Microsoft", {
    name: "azure (?:api for fhir|healthcare apis?|health data services)|fhir server for azure",
    word: "microsoft(?: azure)?|azure",
  }),
  vendor("Google", { name: "cloud healthcare api", word: "google(?: cloud)?(?: healthcare)?" }),
  vendor("AWS", { name: "healthlake", word: "amazon web services" }),
  vendor("IBM", { name: "deibm|ibm fhir", word: "ibm(?: watson health)?" }),
  vendor("Firely", { name: "firely", word: "furore|vonk" }),
  vendor("Health Samurai", { name: "aidbox|health samurai" }),
  vendor("Medplum", { name: "medplum" }),
  vendor("CSIRO", { name: "csiro|ontoserver|pathling" }),
  vendor("Samply", { name: "samply", word: "blaze" }),
  vendor("Smile Digital Health", { name: "smile ?cdr|smile ?digital ?health" }),
  vendor("HAPI FHIR", { name: "hapi[ .-]?fhir", word: "hapi(?: jpa)?" }),
];

/** "A gateway to Cerner" is someone else's product. */
const ANOTHER_PRODUCT =
  /\b(?:to|for|from|(?<!built |made )with|like|not|front of)\s+(?:the\s+)?(?:\w+(?:,| and| or) )*$/i;
const COPYRIGHT_NOTICE = /^(?:copyright|\(c\)|©|\d{4}\+?|[\s,–-])+/i;
const MAX_LENGTH = 1000;

/** Epic has named its software after the month of its release. */
const MONTH_AND_YEAR = /^(February|May|August|November) 20\d\d$/;

interface Credits {
  readonly software?: string;
  readonly publisher?: string;
  readonly copyright?: string;
  /** That of `implementation`. */
  readonly description?: string;
}

export function vendorOf(credits: Credits): string | undefined {
  const { software = "", publisher, copyright, description } = credits;
  return (
    vendorIn(software) ??
    vendorIn(publisher) ??
    vendorIn(copyright) ??
    (MONTH_AND_YEAR.test(software) ? "Epic" : vendorIn(description))
  );
}

function vendorIn(credit: string | undefined): string | undefined {
  if (!credit) return undefined;
  const text = credit.slice(0, MAX_LENGTH).replace(COPYRIGHT_NOTICE, "").replace(/[®™]/g, "");
  return VENDORS.find(({ pattern }) => {
    const at = text.search(pattern);
    return at >= 0 && !ANOTHER_PRODUCT.test(text.slice(0, at));
  })?.vendor;
}

function vendor(
  vendor: string,
  { name, word }: { name: string; word?: string },
): { vendor: string; pattern: RegExp } {
  const alone = word ? `|^(?:${word})${AFTER_A_NAME}` : "";
  return { vendor, pattern: new RegExp(String.raw`\b(?:${name})\b${alone}`, "i") };
}
