// Which files are build files. The client imports this, so it imports nothing.

const NAMES = {
  ewp: /\.ewp$/i,
  compileCommands: /^compile_commands\.json$/,
  platformio: /^platformio.*\.ini$/i,
  kconfig:
    /^(?:sdkconfig(?!.*\.(?:old|bak|orig|h|cmake|json|rename|rename\..*)$)(?:\..+)?|prj(?:[-_.].+)?\.conf|Kconfig(?:\.(?!(?:[ch]|[ch]pp|py|cmake|md|rst|txt)$).+)?)$/,
  cmake: /^CMakeLists\.txt$|\.cmake$/i,
  make: /^(?:GNU)?makefile(?:\.(?!(?:[ch]|[ch]pp|in|am|md|pl|bak|orig)$)[\w-]+)?$|\.ma?k$|^Make\.defs$/i,
  iarOptions: /\.xcl$/i,
};

export type BuildFileKind = keyof typeof NAMES;

const KINDS = Object.keys(NAMES) as BuildFileKind[];

/** Two tests that turn down nearly every file: of the names in which case counts, and of the others. */
const ANY_NAME = ["", "i"].map((flags) => {
  const alike = Object.values(NAMES).filter((name) => name.flags === flags);
  return new RegExp(alike.map(({ source }) => source).join("|"), flags);
});

export function buildFileKind(path: string): BuildFileKind | undefined {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return ANY_NAME.some((any) => any.test(name)) ? KINDS.find((kind) => NAMES[kind].test(name)) : undefined;
}

export function isBuildFile(path: string): boolean {
  return buildFileKind(path) !== undefined;
}
