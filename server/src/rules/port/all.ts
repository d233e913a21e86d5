import type { Rule } from "../rule";
import { dstBuffer } from "./dst-buffer";

export const PORT_RULES: readonly Rule[] = [dstBuffer];
