// What DST functions take from <time.h>, avr-libc, TimeLib and RTClib, as C for the evaluator. Local time is UTC.
import { memoize } from "../../text/collections";
import type { Document } from "../../text/document";
import { dayNumber } from "../../zone/calendar";

/** `epoch` is the year from which `time_t` counts.  */
function timeLibrary(epoch: number, isNarrow: boolean): string {
  return `
typedef ${isNarrow ? "uint32_t" : "long long"} time_t;
typedef uint8_t bool_t, u8_t, u_int8_t, UINT8, uint8, U8;
typedef uint16_t u16_t, u_int16_t, UINT16, uint16, U16;
typedef uint32_t u32_t, u_int32_t, UINT32, uint32, U32;
typedef int8_t s8_t;
struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst; };

long days_(long y, long m, long d) {
  y -= m < 3;
  return 365 * y + y / 4 - y / 100 + y / 400 + (153 * ((m + 9) % 12) + 2) / 5 + d - 719469;
}
struct tm *gmtime_r(const time_t *t, struct tm *to) {
  long n = *t / 86400 + ${dayNumber(epoch, 1, 1)}, s = *t % 86400;
  long q = 4 * (n + 25508) + 3, y = q / 1461, r = q % 1461 / 4 * 5 + 2, m = r / 153;
  to->tm_sec = s % 60; to->tm_min = s / 60 % 60; to->tm_hour = s / 3600;
  to->tm_mday = r % 153 / 5 + 1; to->tm_mon = (m + 2) % 12; to->tm_year = y += m > 9;
  to->tm_wday = (n + 4) % 7; to->tm_yday = n + 25567 - 365 * y - (y - 1) / 4; to->tm_isdst = 0;
  return to;
}
struct tm shared_;
struct tm *gmtime(const time_t *t) { return gmtime_r(t, &shared_); }
struct tm *localtime_r(const time_t *t, struct tm *to) { return gmtime_r(t, to); }
struct tm *localtime(const time_t *t) { return gmtime(t); }
time_t seconds_(long y, long m, long d, long h, long n, long s) {
  return ((days_(y, m, d) - ${dayNumber(epoch, 1, 1)}LL) * 24 + h) * 3600 + n * 60 + s;
}
time_t mk_gmtime(const struct tm *f) {
  int months = 12 * f->tm_year + f->tm_mon;
  return seconds_(1900 + months / 12, months % 12 + 1, f->tm_mday, f->tm_hour, f->tm_min, f->tm_sec);
}
time_t mktime(struct tm *f) { time_t t = mk_gmtime(f); gmtime_r(&t, f); return t; }
time_t timegm(struct tm *f) { return mktime(f); }
double difftime(time_t a, time_t b) { return a - b; }
`;
}

const AVR_LIBC = `
enum { JANUARY, FEBRUARY, MARCH, APRIL, MAY, JUNE, JULY, AUGUST, SEPTEMBER, OCTOBER, NOVEMBER, DECEMBER };
enum { SUNDAY, MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY };
const int ONE_HOUR = 3600;
const long ONE_DAY = 86400, UNIX_OFFSET = 946684800;
`;

const TIME_LIB = `
typedef struct { uint8_t Second, Minute, Hour, Wday, Day, Month, Year; } tmElements_t;
typedef tmElements_t TimeElements;
enum { dowInvalid, dowSunday, dowMonday, dowTuesday, dowWednesday, dowThursday, dowFriday, dowSaturday };
const time_t SECS_PER_MIN = 60, SECS_PER_HOUR = 3600, SECS_PER_DAY = 86400, SECS_PER_WEEK = 604800;
time_t clock_;
void setTime(time_t t) { clock_ = t; }
time_t now() { return clock_; }
int second(time_t t = now()) { return t % 60; }
int minute(time_t t = now()) { return t / 60 % 60; }
int hour(time_t t = now()) { return t / 3600 % 24; }
int weekday(time_t t = now()) { return (t / 86400 + 4) % 7 + 1; }
int day(time_t t = now()) { struct tm f; return gmtime_r(&t, &f)->tm_mday; }
int month(time_t t = now()) { struct tm f; return gmtime_r(&t, &f)->tm_mon + 1; }
int year(time_t t = now()) { struct tm f; return gmtime_r(&t, &f)->tm_year + 1900; }
int dayOfWeek(time_t t) { return weekday(t); }
int CalendarYrToTm(int y) { return y - 1970; }
int tmYearToCalendar(int y) { return y + 1970; }
time_t elapsedSecsToday(time_t t) { return t % 86400; }
time_t previousMidnight(time_t t) { return t - t % 86400; }
time_t previousSunday(time_t t) { return previousMidnight(t) - (weekday(t) - 1) * SECS_PER_DAY; }
time_t nextSunday(time_t t) { return previousSunday(t) + SECS_PER_WEEK; }
time_t makeTime(const tmElements_t &e) { return seconds_(e.Year + 1970, e.Month, e.Day, e.Hour, e.Minute, e.Second); }
void breakTime(time_t t, tmElements_t &e) {
  struct tm f;
  gmtime_r(&t, &f);
  e = { f.tm_sec, f.tm_min, f.tm_hour, f.tm_wday + 1, f.tm_mday, f.tm_mon + 1, f.tm_year - 70 };
}
`;

const RTC_LIB = `
struct DateTime { uint16_t year; uint8_t month, day, hour, minute, second, dayOfTheWeek; uint32_t unixtime; long long valueOf; };
struct TimeSpan { long valueOf; };
struct TimeSpan TimeSpan(long s) { return { s }; }
struct TimeSpan TimeSpan(int16_t d, int8_t h, int8_t n, int8_t s) { return { ((d * 24L + h) * 60 + n) * 60 + s }; }
struct DateTime DateTime(uint32_t t) {
  time_t wide = t;
  struct tm f;
  gmtime_r(&wide, &f);
  return { f.tm_year + 1900, f.tm_mon + 1, f.tm_mday, f.tm_hour, f.tm_min, f.tm_sec, f.tm_wday, t, t };
}
struct DateTime DateTime(uint16_t y, uint8_t m, uint8_t d, uint8_t h = 0, uint8_t n = 0, uint8_t s = 0) {
  return DateTime(seconds_(y < 2000 ? y + 2000 : y, m, d, h, n, s));
}
`;

export const AVR_EPOCH = 2000;

/** `isNarrow` gives `time_t` 32 bits. */
export function libraryFor(usesAvrLibc: boolean, isNarrow: boolean): string {
  return usesAvrLibc
    ? timeLibrary(AVR_EPOCH, true) + AVR_LIBC
    : timeLibrary(1970, isNarrow) + TIME_LIB + RTC_LIB;
}

/** A project's own copy of TimeLib or RTClib, whose caches and classes are beyond the evaluator. */
export const isCopyOfLibrary = memoize(({ text }: Document) =>
  /\b_Time_h\b|void refreshCache\(|\b_RTCLIB_H_\b|DateTime::unixtime/.test(text),
);

/** Logging and waiting, which change no result. */
export const HARMLESS =
  /^(?:Serial\w{0,3}|cout|puts|(?:f|sn?|os_|ets_)?print[fk]?(?:_P)?|assert|delay|yield|ESP_LOG\w|(?:\w*_)?(?:debug|dbg|trace|log)(?:_?(?:print\w*|ln|msg|[a-z]|info?|debug|dbg|warn\w*|error))?)$/i;
