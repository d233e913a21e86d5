import type { Rule } from "../rule";
import { endHour } from "./end-hour";
import { weekWindow } from "./week-window";
import { zoneMismatch } from "./zone-mismatch";

export const ZONE_RULES: readonly Rule[] = [endHour, weekWindow, zoneMismatch];
