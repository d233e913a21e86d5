// A strip of the year with the DST period, and beneath it the real zone's with the difference marked.
import { DAY, dayNumber, startOfYear, yearOf } from "../zone/calendar";
import { disagreements, firstDisagreement, nextTransitions, transitions, type Zone } from "../zone/model";
import { monthName } from "../zone/wording";

export type Theme = "light" | "dark";

export interface Picture {
  readonly svg: string;
  readonly height: number;
}

interface Row {
  readonly label: string;
  readonly zone: Zone;
}

const PALETTES: Readonly<Record<Theme, Record<"text" | "standard" | "summer" | "wrong" | "grid", string>>> = {
  light: { text: "#3b3b3b", standard: "#d3d9e0", summer: "#f2b134", wrong: "#c4151c", grid: "#ffffff" },
  dark: { text: "#cccccc", standard: "#454c56", summer: "#d9a02b", wrong: "#ff6b6b", grid: "#202020" },
};

/** What the widest table leaves of the hover. */
const WIDTH = 256;
/** Keeps the picture off the table, and the last mark inside the picture. */
const MARGIN = 4;
const LETTER = 6.5;
const TOP = 15;
const BAR = 14;
const PITCH = 17;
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

export function yearStrip(device: Zone, real: Row | undefined, now: number, theme: Theme): Picture {
  const colors = PALETTES[theme];
  const rows = [{ label: "Device", zone: device }, ...(real ? [real] : [])];
  const labels = Math.ceil(LETTER * Math.max(...rows.map(({ label }) => label.length))) + 3 * MARGIN;
  const strip = WIDTH - labels - MARGIN;
  const year = yearToShow(device, real?.zone, now);
  const [from, until] = [startOfYear(year), startOfYear(year + 1)];
  const x = (instant: number): number =>
    Math.round((labels + (strip * (instant - from)) / (until - from)) * 10) / 10;
  const box = (left: number, right: number, y: number, height: number, fill: string): string =>
    `<rect x="${left}" y="${y}" width="${(right - left).toFixed(1)}" height="${height}" fill="${fill}"/>`;
  const text = (left: number, y: number, words: string, attributes = ""): string =>
    `<text x="${left}" y="${y}"${attributes}>${escapeXml(words)}</text>`;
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
  const legendY = bottom + 17;
  const key = (left: number, fill: string, words: string): string =>
    box(left, left + 9, legendY - 9, 9, fill) + text(left + 13, legendY, words);
  const parts = [
    text(MARGIN, 11, String(year), ' font-weight="bold"'),
    ...monthStarts.map((start, index) =>
      text(x(start + 15 * DAY), 11, monthName(index + 1).charAt(0), ' text-anchor="middle"'),
    ),
    ...rows.flatMap(({ label, zone }, index) => {
      const y = TOP + index * PITCH;
      const periods = summers(zone, from, until).map(([start, end]) =>
        box(x(start), x(end), y, BAR, colors.summer),
      );
      return [text(MARGIN, y + 11, label), box(labels, labels + strip, y, BAR, colors.standard), ...periods];
    }),
    `<g opacity=".5">${monthStarts
      .slice(1)
      .map((start) => box(x(start), x(start) + 1, TOP, bottom - TOP, colors.grid))
      .join("")}</g>`,
    ...marks,
    key(MARGIN, colors.standard, "standard") + key(MARGIN + 76, colors.summer, "DST"),
    marks.length > 0 ? key(MARGIN + 126, colors.wrong, "clocks differ") : "",
  ];
  const height = legendY + 3;
  const font = `font-family="Segoe UI,system-ui,sans-serif" font-size="11" fill="${colors.text}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" ${font}>${parts.join("")}</svg>`;
  return { svg, height };
}
