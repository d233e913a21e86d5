// The parts of the standard library that are pure. Most are C, so that their steps count like any others.
import type { Token } from "../lex/tokens";
import { allocate, asPointer, copy, moved, store } from "./memory";
import { constant } from "./operators";
import type { Code, Frame, Scope } from "./scope";
import { arrayOf, CHAR, holds, pointerTo, VOID } from "./types";
import { giveUp } from "./unknown";

export const STANDARD_LIBRARY = `
typedef uint8_t byte, u8, BYTE, uchar, uint_fast8_t;
typedef uint16_t u16, WORD, ushort;
typedef uint32_t u32, DWORD, ulong;
typedef uint64_t u64;
typedef int8_t s8, int_fast8_t;
typedef int16_t s16;
typedef int32_t s32, int_fast32_t;
typedef uint32_t uint_fast32_t;
typedef unsigned word, uint, uint_fast16_t;
typedef int BOOL, int_fast16_t, ptrdiff_t;
typedef bool boolean;
const bool false = 0, true = 1;
const int FALSE = 0, TRUE = 1;
void *const NULL = 0;
void *const nullptr = 0;

int abs(int n) { return n < 0 ? -n : n; }
long labs(long n) { return n < 0 ? -n : n; }
double fabs(double x) { return x < 0 ? -x : x; }
double trunc(double x) { return (long long)x; }
double floor(double x) { return trunc(x) - (trunc(x) > x); }
double ceil(double x) { return -floor(-x); }
double round(double x) { return trunc(x < 0 ? x - 0.5 : x + 0.5); }
double fmod(double x, double y) { return x - y * trunc(x / y); }
float floorf(float x) { return floor(x); }
int isdigit(int c) { return c >= '0' && c <= '9'; }
int tolower(int c) { return c >= 'A' && c <= 'Z' ? c + 32 : c; }
int toupper(int c) { return c >= 'a' && c <= 'z' ? c - 32 : c; }

size_t strlen(const char *s) { size_t n = 0; while (s[n]) n++; return n; }
int strncmp(const unsigned char *a, const unsigned char *b, size_t n) {
  for (; n; n--, a++, b++) if (*a != *b || !*a) return *a - *b;
  return 0;
}
int strncasecmp(const unsigned char *a, const unsigned char *b, size_t n) {
  for (; n; n--, a++, b++) if (tolower(*a) != tolower(*b) || !*a) return tolower(*a) - tolower(*b);
  return 0;
}
int memcmp(const unsigned char *a, const unsigned char *b, size_t n) {
  for (; n; n--, a++, b++) if (*a != *b) return *a - *b;
  return 0;
}
int strcmp(const char *a, const char *b) { return strncmp(a, b, -1u); }
int strcmp_P(const char *a, const char *b) { return strcmp(a, b); }
int strcasecmp(const char *a, const char *b) { return strncasecmp(a, b, -1u); }
int stricmp(const char *a, const char *b) { return strcasecmp(a, b); }
char *strchr(const char *s, char c) { for (; *s != c; s++) if (!*s) return 0; return s; }
char *strrchr(const char *s, char c) { char *last = 0; do if (*s == c) last = s; while (*s++); return last; }
char *strstr(const char *s, const char *part) {
  for (size_t n = strlen(part); strncmp(s, part, n); s++) if (!*s) return 0;
  return s;
}
char *strcpy(char *to, const char *from) { char *at = to; while (*at++ = *from++); return to; }
char *strncpy(char *to, const char *from, size_t n) {
  for (size_t i = 0; i < n; i++) to[i] = *from ? *from++ : 0;
  return to;
}
char *strcat(char *to, const char *from) { strcpy(to + strlen(to), from); return to; }
int atoi(const char *s) {
  int n = 0;
  while (*s == ' ') s++;
  int sign = *s == '-' ? -1 : 1;
  for (s += *s == '-' || *s == '+'; isdigit(*s); s++) n = n * 10 + *s - '0';
  return sign * n;
}
uint8_t pgm_read_byte(const uint8_t *p) { return *p; }
uint16_t pgm_read_word(const uint16_t *p) { return *p; }
uint32_t pgm_read_dword(const uint32_t *p) { return *p; }
`;

/** The functions that work on memory of any type, which C as we run it cannot do. */
export function builtIn(scope: Scope, name: Token, args: readonly Code[]): Code | undefined {
  const type = pointerTo(VOID, scope.int.bits);
  const [first, second = constant(scope.int, 1), third] = args;
  if (!first) return undefined;
  if (/^(?:malloc|calloc|pvPortMalloc)$/.test(name.text)) {
    const bytes = (frame: Frame): number => Number(first.run(frame)) * Number(second.run(frame));
    return { type, run: (frame) => allocate(arrayOf(CHAR, bytes(frame)), "allocated", name) };
  }
  if (!third || !/^mem(?:set|cpy)$/.test(name.text)) return undefined;
  return {
    type,
    run: (frame) => {
      const [to, from, bytes] = [asPointer(first.run(frame)), second.run(frame), Number(third.run(frame))];
      scope.linker.machine.spend(bytes >= 0 ? bytes : Infinity);
      const isText = holds(to.storage.type, to.offset, CHAR) && to.storage.type.kind === "array";
      if (name.text === "memset") {
        const byte = from === 0 || isText ? from : null;
        for (let at = 0; at < bytes; at++) store(moved(to, at), byte);
        return to;
      }
      const { storage, offset } = asPointer(from);
      const isAlike = isText
        ? holds(storage.type, offset, CHAR)
        : holds(storage.type, offset, to.storage.type);
      if (!isAlike) giveUp("it copies between different types");
      copy(to, asPointer(from), bytes);
      return to;
    },
  };
}
