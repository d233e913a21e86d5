// A strip of the year with the DST period, and beneath it the real zone's with the difference marked.
import { startOfYear, dayNumber, DAY, yearOf } from "../zone/calendar";
import { disagreements, firstDisagreement, nextTransitions, transitions, type Zone } from "../zone/model";
import { monthName } from "../zone/wording";

export type Theme = "light" | "dark";

interface Row {
  readonly label: string;
  readonly zone: Zone;
}

const PALETTES: Readonly<Record<Theme, Record<"text" | "standard" | "summer" | "wrong" | "grid", string>>> = {
  light: { text: "#3b3b3b", standard: "#d3d9e0", summer: "#f2b134", wrong: "#c4151c", grid: "#ffffff" },
  dark: { text: "#cccccc", standard: "#454c56", summer: "#d9a02b", wrong: "#ff6b6b", grid: "#202020" },
};

const WIDTH = 290;
const LEFT = 64;
const STRIP = WIDTH - LEFT - 4;
const TOP = 18;
const BAR = 16;
const PITCH = 21;
/** An hour is far less than a pixel, and still has to be seen. */
const NARROWEST_MARK = 3;

function escapeXml(text: string): string {
  return text.replace(/[<>&"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** The periods in which the clock is ahead of its lowest offset. */
function summers(zone: Zone, from: number, until: number): [number, number][] {
  const lowest = Math.min(zone.standard.offset, zone.summer?.offset ?? Infinity);
  const points = [from, ...[...transitions(zone, from, until)].map(({ at }) => at), until];
  return points
    .slice(0, -1)
    .flatMap((start, index) =>
      zone.clockAt(start).offset > lowest ? [[start, points[index + 1] ?? until]] : [],
    );
}

/** The year of the next difference, or else of the next transition. */
function yearToShow(device: Zone, real: Zone | undefined, now: number): number {
  const differs = real && firstDisagreement(device, real, now)?.start;
  return yearOf(
    differs !== undefined && differs > now ? differs : (nextTransitions(device, now, 1)[0]?.at ?? now),
  );
}

export function yearStrip(device: Zone, real: Row | undefined, now: number, theme: Theme): string {
  const colors = PALETTES[theme];
  const year = yearToShow(device, real?.zone, now);
  const [from, until] = [startOfYear(year), startOfYear(year + 1)];
  const x = (instant: number): number =>
    Math.round((LEFT + (STRIP * (instant - from)) / (until - from)) * 10) / 10;
  const box = (left: number, right: number, y: number, height: number, fill: string): string =>
    `<rect x="${left}" y="${y}" width="${(right - left).toFixed(1)}" height="${height}" fill="${fill}"/>`;
  const text = (left: number, y: number, words: string, attributes = ""): string =>
    `<text x="${left}" y="${y}"${attributes}>${escapeXml(words)}</text>`;
  const rows = [{ label: "Device", zone: device }, ...(real ? [real] : [])];
  const bottom = TOP + rows.length * PITCH - (PITCH - BAR);
  const monthStarts = Array.from({ length: 12 }, (_, index) => dayNumber(year, index + 1, 1) * DAY);
  const marks = (real ? [...disagreements(device, real.zone, from, until)] : []).map(
    ({ start, end = until }) => {
      const [left, right] = [x(start), Math.max(x(end), x(start) + NARROWEST_MARK)];
      // A long difference is underlined, so that it does not hide the strips.
      return right - left > 16
        ? box(left, right, bottom + 2, 3, colors.wrong)
        : box(left, right, TOP - 2, bottom - TOP + 7, colors.wrong);
    },
  );
  const legendY = bottom + 20;
  const key = (left: number, fill: string, words: string): string =>
    box(left, left + 9, legendY - 9, 9, fill) + text(left + 13, legendY, words);
  const parts = [
    text(0, 11, String(year), ' font-weight="bold"'),
    ...monthStarts.map((start, index) =>
      text(x(start + 15 * DAY), 11, monthName(index + 1).charAt(0), ' text-anchor="middle"'),
    ),
    ...rows.flatMap(({ label, zone }, index) => {
      const y = TOP + index * PITCH;
      const periods = summers(zone, from, until).map(([start, end]) =>
        box(x(start), x(end), y, BAR, colors.summer),
      );
      return [
        text(0, y + 12, label.length > 9 ? `${label.slice(0, 8)}…` : label),
        box(LEFT, LEFT + STRIP, y, BAR, colors.standard),
        ...periods,
      ];
    }),
    `<g opacity=".5">${monthStarts
      .slice(1)
      .map((start) => box(x(start), x(start) + 1, TOP, bottom - TOP, colors.grid))
      .join("")}</g>`,
    ...marks,
    key(LEFT, colors.standard, "standard") + key(LEFT + 76, colors.summer, "DST"),
    marks.length > 0 ? key(LEFT + 126, colors.wrong, "clocks differ") : "",
  ];
  const size = `width="${WIDTH}" height="${legendY + 4}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Segoe UI,system-ui,sans-serif" font-size="11" fill="${colors.text}">${parts.join("")}</svg>`;
}
