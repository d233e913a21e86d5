/* newlib, ESP-IDF, picolibc, musl and uClibc-ng read the zone from TZ. */
#include <stdlib.h>
#include <time.h>

#define ZONE_ISTANBUL "GMT+3"
#define ZONE_PARIS "Europe/Paris"

void clock_init(int is_export_model)
{
    setenv("TZ", is_export_model ? ZONE_ISTANBUL : ZONE_PARIS, 1);
    tzset();
}
