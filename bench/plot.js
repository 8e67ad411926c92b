import { figure } from "./measure.js";

const PANEL = { width: 330, height: 220, left: 52, top: 36, gap: 80 };
const SERIES = [
  ["own", "hilbert-delaunay", "#0072b2"],
  ["peer", "delaunator", "#d55e00"],
];

/** Microseconds a site against a logarithmic axis. Each point has x, own and peer. */
function panel({ title, axis, points }, number) {
  const left = PANEL.left + number * (PANEL.width + PANEL.gap);
  const top = Math.ceil(Math.max(...points.map(({ own }) => own)));
  const [low, high] = [points[0].x, points.at(-1).x].map(Math.log);
  const x = (value) => (left + (PANEL.width * (Math.log(value) - low)) / (high - low)).toFixed(1);
  const y = (value) => (PANEL.top + PANEL.height * (1 - value / top)).toFixed(1);
  const text = (atX, atY, content, more = "") => `<text x="${atX}" y="${atY}" ${more}>${content}</text>`;
  const levels = Array.from({ length: top + 1 }, (_, level) => level).filter((level) => top < 8 || level % 2 === 0);
  return [
    text(left + PANEL.width / 2, 20, title, 'font-weight="600"'),
    text(left + PANEL.width / 2, PANEL.top + PANEL.height + 38, axis),
    ...levels.map(
      (level) =>
        `<path d="M${left} ${y(level)}h${PANEL.width}" stroke="#e4e7ec"/>${text(left - 8, y(level), `${level} µs`, 'dy="4" text-anchor="end"')}`,
    ),
    ...points
      .filter((point) => point.x !== 4)
      .map((point) =>
        text(x(point.x), PANEL.top + PANEL.height + 18, point.x < 1e5 ? point.x.toLocaleString("en") : figure(point.x)),
      ),
    ...SERIES.flatMap(([key, name, color], row) => [
      `<path d="M${points.map((point) => `${x(point.x)} ${y(point[key])}`).join("L")}" stroke="${color}" stroke-width="2" fill="none"/>`,
      ...points.map((point) => `<circle cx="${x(point.x)}" cy="${y(point[key])}" r="3" fill="${color}"/>`),
      text(left + PANEL.width / 3, PANEL.top + 14 + 13 * row, name, `fill="${color}" text-anchor="start"`),
    ]),
  ].join("\n");
}

export const plot = (
  panels,
) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 840 305" font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle">
<title>Time for each site</title>
<rect width="100%" height="100%" fill="#fff"/>
${panels.map(panel).join("\n")}
</svg>
`;
