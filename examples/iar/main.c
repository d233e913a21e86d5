#include <time.h>

unsigned configured_region;

extern unsigned read_region_jumpers(void);
extern void show_time(const struct tm *local);

int main(void)
{
    /* The library asks for the zone once, so it is chosen before the first localtime. */
    configured_region = read_region_jumpers();
    for (;;) {
        time_t now = time(NULL);
        show_time(localtime(&now));
    }
}
