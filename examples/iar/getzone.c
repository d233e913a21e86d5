/* A port of IAR's DLIB for a meter that is sold in several countries. */
#include <stddef.h>

extern unsigned configured_region;

static const char *const zones[] = {
    ":CET:CEST:0100:032502+0:102502+0",
    ":EET:EEST:0200:033103-0:102503+0",
    ":EST:EDT:-0500:030802+0:110102+0",
    ":AEST:AEDT:1000:100102+0:040102+0",
    ":JST:JST:0900",
};

const char *__getzone(void)
{
    return zones[configured_region];
}

char *_DstMalloc(size_t size)
{
    static char rules[32];
    return size <= sizeof rules ? rules : NULL;
}

void _DstFree(char *rules)
{
    (void)rules;
}
