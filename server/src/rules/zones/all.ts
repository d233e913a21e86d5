import type { Rule } from "../rule";
import { endHour } from "./end-hour";
import { noSuchZone } from "./no-such-zone";
import { weekWindow } from "./week-window";
import { zoneMismatch } from "./zone-mismatch";

export const ZONE_RULES: readonly Rule[] = [endHour, weekWindow, zoneMismatch, noSuchZone];
