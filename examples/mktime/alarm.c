#include <stdlib.h>
#include <time.h>

void zone_init(void)
{
    setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
    tzset();
}

/* When an alarm that is set in local time rings. */
time_t alarm_time(int year, int month, int day, int hour)
{
    struct tm when = {0};

    when.tm_year = year - 1900;
    when.tm_mon = month - 1;
    when.tm_mday = day;
    when.tm_hour = hour;
    return mktime(&when);
}
