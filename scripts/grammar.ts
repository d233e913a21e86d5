// The TextMate grammars. A grammar sees one line and no context, so it colours only what has a zone's whole shape.

const R = String.raw;

function scope(name: string): { name: string } {
  return { name: `${name}.getzone` };
}

const NAME = scope("entity.name.type.zone");
const OFFSET = scope("constant.numeric.offset");
const DATE = scope("variable.other.date");
const TIME = scope("constant.numeric.time");
const WEEKDAY = scope("keyword.control.weekday");
const SEPARATOR = scope("punctuation.separator");

const IAR_RULE = R`(?:\(\d{4}\))?\d{4}(?:\d\d)?(?:[+-]\d)?`;
const IAR_WEEKDAY_RULE = R`(?:\(\d{4}\))?(?:0[1-9]|1[0-2])[0-3]\d(?:\d\d)?[+-]\d`;
const IAR_NAME = R`[\w+\-. ]{0,12}`;
/** Names that tell a zone without rules from a SCPI command or an address. */
const IAR_SURE_NAME = R`(?: ?(?:GMT|UTC)(?:[+-][\d.]+)?|[A-Z]{1,3}[SDEA]T|HKT|MS[KD]|WI[BT]A?|PKT|[+-]\d\d(?:\d\d)?)`;
const IAR_RULES = {
  patterns: [
    {
      match: R`(\(\d{4}\))?(\d{4})(\d\d)?([+-]\d)?`,
      captures: { 1: scope("storage.modifier.year"), 2: DATE, 3: TIME, 4: WEEKDAY },
    },
    { match: ":", ...SEPARATOR },
  ],
};

const POSIX_NAME = R`(?:[A-Za-z]{3,}|<[A-Za-z\d+-]+>)`;
const POSIX_TIME = R`[+-]?\d{1,3}(?::\d\d?){0,2}`;
const POSIX_RULE = R`,(?:M\d\d?\.\d\.\d|J?\d{1,3})(?:/${POSIX_TIME})?`;
const POSIX_RULES = {
  patterns: [
    { match: R`(/)(${POSIX_TIME})`, captures: { 1: SEPARATOR, 2: TIME } },
    { match: R`(M\d+)(\.\d\.\d)|(J?\d+)`, captures: { 1: DATE, 2: WEEKDAY, 3: DATE } },
    { match: ",", ...SEPARATOR },
  ],
};
const POSIX = R`(${POSIX_NAME})(${POSIX_TIME})(?:(${POSIX_NAME})(${POSIX_TIME})?((?:${POSIX_RULE}){2})?)?`;
const POSIX_CAPTURES = { 1: NAME, 2: OFFSET, 3: NAME, 4: OFFSET, 5: POSIX_RULES };

function iarString(name: string, offset: string, rules: string): object {
  const captures = { 1: SEPARATOR, 2: NAME, 3: SEPARATOR, 4: NAME, 5: SEPARATOR, 6: OFFSET, 7: IAR_RULES };
  return { match: R`(?<=")(:)(${name})(:)(${name})(:)(${offset})(${rules}:?)(?=")`, captures };
}

export const INJECTION = {
  scopeName: "getzone.injection",
  injectionSelector: "L:string.quoted.double.c, L:string.quoted.double.cpp",
  patterns: [
    iarString(IAR_NAME, R`[+-]?\d{1,4}`, R`(?=[^"]*:${IAR_WEEKDAY_RULE}[:"])(?::${IAR_RULE})+`),
    iarString(IAR_SURE_NAME, R`[+-]?[01]?\d(?:00|30|45|60)`, R`(?::${IAR_RULE})*`),
    // A piece that holds only rules.
    {
      match: R`(?<=")((?::|(?=[^"]*:))${IAR_WEEKDAY_RULE}(?::${IAR_WEEKDAY_RULE})*:?)(?=")`,
      captures: { 1: IAR_RULES },
    },
    { match: R`(?<=")(?:TZ=)?(?=[^"]*,M\d)${POSIX}(?=")`, captures: POSIX_CAPTURES },
    // Without rules, only the call around it shows that `CST-8` is a zone.
    {
      match: R`(?:(?<="TZ", ")|(?<="TZ",")|(?<=configTzTime\(")|(?<=configTime\(")|(?<=setTZ\(")|(?<=")TZ=)${POSIX}(?=")`,
      captures: POSIX_CAPTURES,
    },
  ],
};

export const TZ_FILE = {
  scopeName: "source.posix-tz",
  patterns: [{ match: `^${POSIX}$`, captures: POSIX_CAPTURES }],
};
