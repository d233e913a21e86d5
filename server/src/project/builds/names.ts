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

/** One test that turns down nearly every file. */
const ANY_NAME = new RegExp(KINDS.map((kind) => NAMES[kind].source).join("|"), "i");

export function buildFileKind(path: string): BuildFileKind | undefined {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return ANY_NAME.test(name) ? KINDS.find((kind) => NAMES[kind].test(name)) : undefined;
}

export function isBuildFile(path: string): boolean {
  return buildFileKind(path) !== undefined;
}
