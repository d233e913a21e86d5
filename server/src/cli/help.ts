const DATES = "DATE is ISO 8601. A bare date is midnight UTC.";
const LIBC =
  "--libc NAME            newlib, newlib-old, picolibc, musl, uclibc, glibc, avr-libc, dlib, or any (the default)";
const COLOR = "--color WHEN           auto, always or never";

export const COMMAND_HELP = {
  check: `Usage: getzone check [PATH...] [options]

Checks files and folders, by default the current one. A path may hold *, ? and **. - is standard input.

  --format FORMAT        text, json, gcc, sarif, github or iar
  --fix                  make the fixes that are proved to change nothing on the device
  --unsafe-fixes         with --fix or --diff: also each finding's preferred fix
  --diff                 show the fixes as a diff and write nothing
  --now DATE             judge as of this date
  ${LIBC}
  --exclude PATTERN      leave out a path, or what matches as in .gitignore; may be repeated
  --no-gitignore         also check what git ignores
  --stdin-filename PATH  the name of standard input, which also decides its .getzone.json
  ${COLOR}

${DATES}
Exits with 0 without errors or warnings, 1 with them, and 2 when it could not do its job.
`,
  explain: `Usage: getzone explain [options] [--] STRING...

Says what the device does with a string. One that starts with : is IAR's, any other POSIX TZ.

  --dialect DIALECT      iar or posix
  --format FORMAT        text or json
  --from DATE            list the transitions after this date (the default is now)
  --count N              how many transitions (the default is 4)
  ${LIBC}
  ${COLOR}

${DATES}
`,
  generate: `Usage: getzone generate [options] (ZONE... | --all)

Writes the string for zones. A ZONE is IANA's name, such as Europe/Berlin, or a city, country, state,
abbreviation, offset or Windows' name. Where it can mean several zones, they are listed.

  --dialect DIALECT      iar or posix. The default is what --libc reads, or else iar
  --format FORMAT        text, json, c for a whole source file, or test for a self-test to run on the device
  --libc NAME            write what this library reads: newlib, newlib-old, picolibc, musl, uclibc, glibc or dlib
  --all                  every zone of zone.tab
  --now DATE             judge as of this date whether a string is exact

${DATES}
As text or C, exits with 1 when the format or the library cannot hold a zone that was named.
`,
  rule: `Usage: getzone rule [NAME]

Prints a rule's page, by its name or its code. Without one, lists the rules.
`,
  lsp: `Usage: getzone lsp --stdio [--now DATE]

Runs the language server on standard input and output. --now fixes its clock.
`,
} as const;

export type CommandName = keyof typeof COMMAND_HELP;

export const HELP = `getzone finds time-zone faults in C firmware.

Usage: getzone COMMAND [options]

  check [PATH...]     find faults in files and folders, and fix them
  explain STRING...   say what the device does with a zone string
  generate ZONE...    write the string, the C or a self-test for a real zone
  rule [NAME]         print a rule's page, or list the rules
  lsp --stdio         run the language server

  -h, --help          this text, or after a command, its options
  -V, --version       the version, and the release of the IANA zone data
`;
