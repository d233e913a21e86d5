/** Index of the last item whose position is not after `offset`, or -1. The items are sorted by position. */
export function lastAtOrBefore<T>(
  items: readonly T[],
  offset: number,
  position: (item: T) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (position(items[middle] as T) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The same for items that have a start. It is the commonest search by far, and calls nothing. */
export function lastStartingBy(items: readonly { readonly start: number }[], offset: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The last item that starts at or before `offset`. */
export function lastFrom<T extends { readonly start: number }>(
  items: readonly T[],
  offset: number,
): T | undefined {
  const index = lastStartingBy(items, offset);
  // The engine takes a negative index for the name of a property, which is many times slower.
  return index < 0 ? undefined : items[index];
}

export function startOf(item: { readonly start: number }): number {
  return item.start;
}

interface Store<K, V> {
  has(key: K): boolean;
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

export function remember<K, V>(store: Store<K, V>, key: K, compute: (key: K) => V): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = compute(key);
  store.set(key, value);
  return value;
}

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Adds the value, and tells whether it was new. */
export function addIfNew<T>(set: Set<T>, value: T): boolean {
  const { size } = set;
  return set.add(value).size > size;
}

/** Like `flatMap`, which takes many times as long over lists of hundreds. */
export function concatMap<T, V>(values: Iterable<T>, listOf: (value: T) => readonly V[]): V[] {
  const all: V[] = [];
  for (const value of values) for (const one of listOf(value)) all.push(one);
  return all;
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** Keeps the first value of each key. */
export function uniqueBy<V>(values: Iterable<V>, keyOf: (value: V) => unknown): V[] {
  const keys = new Set<unknown>();
  const kept: V[] = [];
  for (const value of values) if (addIfNew(keys, keyOf(value))) kept.push(value);
  return kept;
}

export function lazy<T>(compute: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Remembers a function's result for as long as its argument lives. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => remember(results, key, compute);
}

const MOST_CHARACTERS = 512 * 1024;

/** Remembers a function's results for the latest texts, as a table's rows come again after each keystroke. */
export function memoizeText<V>(compute: (text: string) => V, most = 8192): (text: string) => V {
  // The engine finds a text as an object's key more quickly than in a map, and then knows it by its address.
  const empty = (): Record<string, { readonly value: V } | undefined> =>
    Object.create(null) as ReturnType<typeof empty>;
  let [results, count, length] = [empty(), 0, 0];
  return (text) => {
    const known = results[text];
    if (known) return known.value;
    if (count >= most || length > MOST_CHARACTERS) [results, count, length] = [empty(), 0, 0];
    count++;
    length += text.length;
    // A slice of a string keeps all of that string alive, and a copy does not.
    const value = compute(` ${text}`.slice(1));
    results[text] = { value };
    return value;
  };
}

interface Branch<V> {
  readonly texts: readonly string[];
  readonly value: () => V;
  next?: (text: string) => Branch<V>;
}

const MOST_BRANCHES = 32 * 1024;

/** The same for a list of texts, which would take longer to join than to look up one by one. */
export function memoizeTexts<V>(compute: (texts: readonly string[]) => V): (texts: readonly string[]) => V {
  let count = 0;
  const branchOf = (texts: readonly string[]): Branch<V> => {
    count = texts.length > 0 ? count + 1 : 0;
    return { texts, value: lazy(() => compute(texts)), next: undefined };
  };
  const after = ({ texts }: Branch<V>): ((text: string) => Branch<V>) =>
    memoizeText((text) => branchOf([...texts, text]));
  let root = branchOf([]);
  return (texts) => {
    if (count > MOST_BRANCHES) root = branchOf([]);
    let branch = root;
    for (const text of texts) branch = (branch.next ??= after(branch))(text);
    return branch.value();
  };
}
