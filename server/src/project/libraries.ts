// How each C library reads `TZ`. docs/posix-tz.md gives the evidence.

export interface Library {
  readonly title: string;
  readonly hasDatabase: boolean;
  /** Whether a DST name without rules gets the US rules. */
  readonly assumesUsRules: boolean;
  readonly readsQuotedNames: boolean;
  readonly readsLeadingColon: boolean;
  readonly readsLateTimes: boolean;
  readonly readsNegativeTimes: boolean;
  readonly longestName: number;
}

const COMPLETE = {
  hasDatabase: false,
  assumesUsRules: true,
  readsQuotedNames: true,
  readsLeadingColon: true,
  readsLateTimes: true,
  readsNegativeTimes: true,
  longestName: Infinity,
};

const LIBRARIES = {
  newlib: { ...COMPLETE, title: "newlib", longestName: 10 },
  "newlib-old": {
    ...COMPLETE,
    title: "newlib 3.3",
    longestName: 10,
    readsQuotedNames: false,
    readsNegativeTimes: false,
  },
  picolibc: { ...COMPLETE, title: "picolibc" },
  musl: {
    ...COMPLETE,
    title: "musl",
    hasDatabase: true,
    assumesUsRules: false,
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

/** `any` stands for every embedded library that reads `TZ`. */
export type Libc = keyof typeof LIBRARIES | "any";

export const LIBC_NAMES = ["any", ...Object.keys(LIBRARIES)] as readonly Libc[];

export function librariesOf(libc: Libc): Library[] {
  if (libc !== "any") return [LIBRARIES[libc]];
  return [LIBRARIES.newlib, LIBRARIES["newlib-old"], LIBRARIES.picolibc, LIBRARIES.musl, LIBRARIES.uclibc];
}

export function hasDatabase(libc: Libc): boolean {
  return librariesOf(libc).every((library) => library.hasDatabase);
}
