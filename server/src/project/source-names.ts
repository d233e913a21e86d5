// Which files are C or C++. The client imports this, so it imports nothing.

export function isCFile(path: string): boolean {
  return /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|ino|inc|inl|ipp|def)$/i.test(path);
}
