/** Among zones with the same rules these are named first, in this order. */
export const BEST_KNOWN: readonly string[] = `
  Etc/UTC Europe/Berlin Europe/Paris Europe/London America/New_York America/Chicago America/Los_Angeles
  America/Denver Asia/Shanghai Asia/Tokyo Asia/Kolkata Australia/Sydney Europe/Kyiv Europe/Athens
  Europe/Helsinki Europe/Moscow Europe/Rome Europe/Madrid Europe/Warsaw Europe/Amsterdam Europe/Stockholm
  Europe/Lisbon Europe/Dublin Europe/Istanbul Asia/Seoul Asia/Singapore Asia/Taipei Asia/Hong_Kong
  America/Toronto America/Sao_Paulo America/Mexico_City America/Argentina/Buenos_Aires America/Bogota
  America/Lima America/Phoenix America/Vancouver America/Halifax America/Anchorage America/Caracas
  America/Puerto_Rico America/Panama America/Santiago America/Nuuk Pacific/Honolulu Pacific/Auckland
  Australia/Melbourne Australia/Brisbane Australia/Adelaide Australia/Perth Asia/Dubai Asia/Riyadh
  Asia/Bangkok Asia/Jakarta Asia/Karachi Asia/Dhaka Asia/Manila Asia/Yangon Asia/Jerusalem Africa/Cairo
  Africa/Lagos Africa/Johannesburg Africa/Nairobi Africa/Algiers Africa/Abidjan Atlantic/Reykjavik
  Pacific/Fiji Pacific/Noumea Pacific/Pago_Pago Pacific/Apia America/Noronha Asia/Gaza`
  .trim()
  .split(/\s+/);
