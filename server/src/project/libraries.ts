// How each library reads a POSIX string. docs/posix-tz.md gives the evidence.

export interface Library {
  readonly title: string;
  readonly hasDatabase: boolean;
  /** What a DST name without rules gives. */
  readonly withoutRules: "US dates" | "DST nearly all year" | "no DST";
  readonly readsQuotedNames: boolean;
  readonly readsLeadingColon: boolean;
  readonly readsLateTimes: boolean;
  readonly readsNegativeTimes: boolean;
  /** An offset after the name of DST. */
  readonly readsSummerOffset: boolean;
  /** Dates as `Jn` and `n`. */
  readonly readsDayNumbers: boolean;
  readonly longestName: number;
}

const COMPLETE: Omit<Library, "title"> = {
  hasDatabase: false,
  withoutRules: "US dates",
  readsQuotedNames: true,
  readsLeadingColon: true,
  readsLateTimes: true,
  readsNegativeTimes: true,
  readsSummerOffset: true,
  readsDayNumbers: true,
  longestName: Infinity,
};
const NEWLIB = { ...COMPLETE, readsNegativeTimes: false, longestName: 10 };

const C_LIBRARIES = {
  newlib: { ...NEWLIB, title: "newlib" },
  "newlib-old": { ...NEWLIB, title: "newlib before 4.3", readsQuotedNames: false },
  picolibc: { ...NEWLIB, title: "picolibc" },
  musl: {
    ...COMPLETE,
    title: "musl",
    hasDatabase: true,
    withoutRules: "DST nearly all year",
    readsLeadingColon: false,
    longestName: 6,
  },
  uclibc: {
    ...COMPLETE,
    title: "uClibc-ng",
    readsLateTimes: false,
    readsNegativeTimes: false,
    longestName: 6,
  },
  glibc: { ...COMPLETE, title: "glibc", hasDatabase: true },
  // These never read TZ, so none of the finer points applies.
  "avr-libc": { ...COMPLETE, title: "avr-libc" },
  dlib: { ...COMPLETE, title: "DLIB" },
} satisfies Record<string, Library>;

const LIBRARIES = {
  ...C_LIBRARIES,
  // No setting names it: it reads what `setPosix` is given, whatever the C library.
  eztime: {
    ...COMPLETE,
    title: "ezTime",
    withoutRules: "no DST",
    readsNegativeTimes: false,
    readsSummerOffset: false,
    readsDayNumbers: false,
  },
} satisfies Record<string, Library>;

/** `any` stands for every embedded library that reads `TZ`. */
export type Libc = keyof typeof LIBRARIES | "any";

export const LIBC_NAMES = ["any", ...Object.keys(C_LIBRARIES)] as readonly Libc[];

export function librariesOf(libc: Libc): Library[] {
  if (libc !== "any") return [LIBRARIES[libc]];
  return [LIBRARIES.newlib, LIBRARIES["newlib-old"], LIBRARIES.picolibc, LIBRARIES.musl, LIBRARIES.uclibc];
}

export function hasDatabase(libc: Libc): boolean {
  return librariesOf(libc).every((library) => library.hasDatabase);
}
