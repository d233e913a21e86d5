import { documentOfDefine } from "../project/defines";
import { lookalikeSitesIn } from "./c-strings/find-sites";
import type { Reader } from "./reader";
import { LOOKALIKE_SEED } from "./triggers";

/** A define that is unmistakably a zone is checked whether or not we see its use. */
export const buildDefinesReader: Reader = {
  kind: "build",
  sites: ({ source, project }) =>
    project.builds
      .definesIn(source.document)
      .filter(({ value }) => LOOKALIKE_SEED.test(value?.text ?? ""))
      .flatMap((define) => lookalikeSitesIn(source.sibling(documentOfDefine(define)), [])),
};
