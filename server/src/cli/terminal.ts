import { printable } from "../text/words";

export const COLOR_CHOICES = ["auto", "always", "never"] as const;

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;

export type Color = keyof typeof CODES;
export type Paint = (color: Color, text: string) => string;

export function painter(when: (typeof COLOR_CHOICES)[number] = "auto"): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isAutomatic = FORCE_COLOR
    ? FORCE_COLOR !== "0"
    : !NO_COLOR && process.stdout.isTTY && TERM !== "dumb";
  const isOn = when === "always" || (when === "auto" && isAutomatic);
  return (color, text) => (isOn && text ? `\x1b[${CODES[color]}m${text}\x1b[0m` : text);
}

export function complain(message: string): void {
  process.stderr.write(`getzone: ${printable(message)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** Pads the cells of each column to one width. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, index) =>
    rows.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}

const QUIET_MS = 500;
const REFRESH_MS = 100;

/** One line on standard error that counts the files, once the run has taken long enough to wonder. */
export class Progress {
  private due = Date.now() + QUIET_MS;
  private isShown = false;

  update(count: number, file: string): void {
    if (Date.now() < this.due) return;
    const { isTTY, columns: width } = process.stderr;
    this.due = isTTY ? Date.now() + REFRESH_MS : Infinity;
    this.isShown = isTTY;
    if (isTTY)
      process.stderr.write(
        `\r\x1b[K${`Checked ${count} files: ${printable(file)}`.slice(0, (width || 80) - 1)}`,
      );
  }

  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
    this.isShown = false;
  }
}
