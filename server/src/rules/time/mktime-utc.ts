import { isResultDropped, wrongFlagOf } from "../../readers/struct-tm/isdst";
import { utcEvidence } from "../../readers/struct-tm/utc";
import { type Conversion, conversionsIn } from "../../readers/struct-tm/variables";
import { zoneHandling } from "../../readers/struct-tm/zone-handling";
import { cover } from "../../text/span";
import type { FileContext, Report, Rule } from "../rule";
import { inZonedFile } from "./examples";
import { mktimeIsdst } from "./mktime-isdst";
import { isKeptOnUtc, relatedTo, zonesAt } from "./program-zones";
import { utcRemedy } from "./utc-remedy";

function check(file: FileContext, conversion: Conversion): Report | undefined {
  const { source } = file;
  const evidence = isResultDropped(conversion) ? undefined : utcEvidence(conversion);
  if (evidence === undefined || zoneHandling(source, conversion)) return undefined;
  const zones = zonesAt(file, conversion);
  const zone = zones.find(({ hasDst }) => hasDst) ?? zones.find(({ isOffUtc }) => isOffUtc);
  if (!zone || isKeptOnUtc(file, conversion)) return undefined;
  const { advice, fixes } = utcRemedy(file, conversion);
  const worse = zone.hasDst ? ", and a `tm_isdst` of -1 adds DST to that" : "";
  return {
    span: cover(conversion.call.name, conversion.call.parentheses),
    message: `${evidence} says that this is UTC, but \`mktime\` takes it for local time. The result is off by the zone's offset${worse}. ${advice}`,
    related: relatedTo(conversion, zone),
    fixes,
    formerly: wrongFlagOf(source, conversion) && mktimeIsdst,
  };
}

const PARSE = inZonedFile(
  'time_t parse(const char *text)\n{\n    struct tm t = {0};\n    strptime(text, "%FT%TZ", &t);\n',
);

export const mktimeUtc: Rule = {
  code: "GZ405",
  name: "mktime-utc",
  severity: "warning",
  page: {
    finds: "A UTC time that goes through `mktime` in a program that sets a zone.",
    why: "`mktime` takes local time, so the result is off by the zone's offset, whatever `tm_isdst` holds. The fields count as UTC when their names or the format that reads them say so. A result that is called UTC does not count.",
    wrong: `${PARSE}    return mktime(&t);\n}`,
    right: `${PARSE}    return timegm(&t);\n}`,
  },
  checkFile: (file) => conversionsIn(file.source).flatMap((conversion) => check(file, conversion) ?? []),
};
