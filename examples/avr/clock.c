#include <avr/io.h>
#include <time.h>
#include <util/usa_dst.h>

void clock_init(void)
{
    set_zone(-5);
    set_dst(usa_dst);
    set_system_time(1700000000);
}
