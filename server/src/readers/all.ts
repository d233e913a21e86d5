import { buildDefinesReader } from "./build-defines";
import { lookalikeSitesIn } from "./c-strings/find-sites";
import { pairedReader } from "./labels/paired-sites";
import type { Reader } from "./reader";
import { ruleStructReader } from "./rule-structs/reader";
import { pagesInCReader, tableReader } from "./tables/reader";
import { tzFileReader } from "./tz-file";

export const READERS: readonly Reader[] = [
  { kind: "c", sites: ({ source, used }) => lookalikeSitesIn(source, used) },
  pairedReader,
  ruleStructReader,
  pagesInCReader,
  tableReader,
  tzFileReader,
  buildDefinesReader,
];
