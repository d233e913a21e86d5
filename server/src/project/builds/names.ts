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

export function buildFileKind(path: string): BuildFileKind | undefined {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return KINDS.find((kind) => NAMES[kind].test(name));
}

export function isBuildFile(path: string): boolean {
  return buildFileKind(path) !== undefined;
}
