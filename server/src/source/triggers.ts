// What a file must hold to be worth reading. The command skips all others, and the editor starts no server for them.

/** A literal that starts with a colon, or holds the end of a weekday rule or a POSIX `M` rule. */
export const LOOKALIKE_SEED = /"(?:\w{0,16}\()?:|[+-][0-6]:[(\d]|M\d\d?\.\d\.\d/;

const WORDS = 'getzone|"TZ|setTZ|configT|mktime|set_zone|set_dst|set_system_time|avr/|util/|__AVR';

export const CONFIG_NAME = ".getzone.json";

export function triggerPattern(settings?: { libc: string; functions: readonly { name: string }[] }): RegExp {
  // Where all code is AVR code, a call of `gmtime` is enough.
  const more = [
    ...(settings?.functions ?? []).map(({ name }) => name),
    ...(settings?.libc === "avr-libc" ? ["time"] : []),
  ];
  return new RegExp([WORDS, LOOKALIKE_SEED.source, ...more].join("|"));
}

const C_FILE = /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|ino|inc|inl|ipp)$/i;

export function isTzFile(path: string): boolean {
  return /(?:^|[\\/])TZ$/.test(path);
}

export function isCheckedFile(path: string): boolean {
  return C_FILE.test(path) || isTzFile(path);
}
