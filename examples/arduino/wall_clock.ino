// An ESP32 wall clock for central Europe.
#include <WiFi.h>

const long gmtOffset_sec = 3600;
const int daylightOffset_sec = 3600;

void setup() {
  configTime(gmtOffset_sec, daylightOffset_sec, "pool.ntp.org");
}

void loop() {}
