// The last minutes of probability. Where there was no verdict there is no line.
import { byId, set, setText } from './dom.js';
import { LOST_AFTER_MS } from './feed.js';

const SPAN_MS = 300_000;
const WIDTH = 300;
const HEIGHT = 100;

/**
 * @param {import('./feed.js').Point[]} history
 * @param {number | null} probability
 * @param {number} now
 */
export function drawTrend(history, probability, now) {
  const x = (/** @type {number} */ at) => (WIDTH * (1 - (now - at) / SPAN_MS)).toFixed(1);
  const points = history.filter((point) => now - point.at <= SPAN_MS);
  /** @type {Record<string, string>} */
  const paths = { line: '', caution: '', warning: '' };
  points.forEach((point, i) => {
    const before = points[i - 1];
    const joined = before !== undefined && point.at - before.at <= LOST_AFTER_MS;
    if (point.probability !== null) {
      paths.line += `${joined && before.probability !== null ? 'L' : 'M'}${x(point.at)} ${(HEIGHT * (1 - point.probability)).toFixed(1)}h0`;
    }
    if (joined && (before.alert === 'caution' || before.alert === 'warning')) {
      paths[before.alert] += `M${x(before.at)} ${HEIGHT}V${before.alert === 'warning' ? 0 : HEIGHT / 2}H${x(point.at)}V${HEIGHT}z`;
    }
  });
  for (const [name, d] of Object.entries(paths)) set(byId(`trend-${name}`), { d });
  setText(byId('probability'), probability === null ? '–' : `${Math.round(100 * probability)}%`);
}
