// A shift, or a part of it, as lanes on one time axis.
import { html, svg } from './dom.js';
import { drawStrip, strip } from './strip.js';
import { clockTime, exactTime } from './times.js';

const LANE_HEIGHT = 100;
const TICKS = 5;
const SECONDS_SHOWN_BELOW = 1200;
const KEY = [['g', 'Attentive'], ['d', 'Drifting or in doubt'], ['a', 'Advisory'], ['c', 'Caution'], ['w', 'Warning'], ['u', 'Not watched']];

/**
 * @typedef {{name: string, low: number, high: number, values: (number | null)[]}} Lane
 * @typedef {{from: number, to: number, cells: string, lanes: Lane[]}} Chart
 */

/**
 * @param {Chart} chart
 * @param {{startedMs: number, marked: number | null}} view The time of second 0, and the second of the call to mark.
 * @param {(second: number) => void} onPick Told where the chart was pressed.
 */
export function chartView({ from, to, cells, lanes }, { startedMs, marked }, onPick) {
  const states = strip('What the box made of each moment');
  drawStrip(states, cells);
  const format = to - from < SECONDS_SHOWN_BELOW ? exactTime : clockTime;
  const ticks = Array.from({ length: TICKS }, (_, i) => html('span', {}, format(startedMs + 1000 * (from + (to - from) * i / (TICKS - 1)))));
  const plot = html('div', { class: 'plot' }, states, ...lanes.map(laneOf));
  plot.onclick = ({ clientX }) => {
    const { left, width } = plot.getBoundingClientRect();
    onPick(Math.round(from + (to - from) * (clientX - left) / width));
  };
  if (marked !== null && marked >= from && marked <= to) {
    const line = plot.appendChild(html('i', { class: 'marked', title: 'The call' }));
    line.style.left = `${100 * (marked - 1 - from) / (to - from)}%`;
  }
  return [plot, html('p', { class: 'ticks' }, ...ticks), html('p', { class: 'key' }, ...KEY.map(keyOf))];
}

/** @param {Lane} lane */
function laneOf({ name, low, high, values }) {
  const steps = values.map((value, i) => {
    if (value === null) return '';
    const y = LANE_HEIGHT * (1 - Math.min(1, Math.max(0, (value - low) / (high - low))));
    return `${i > 0 && values[i - 1] !== null ? 'L' : 'M'}${i + 0.5} ${y.toFixed(1)}h0`;
  });
  const attributes = { viewBox: `0 0 ${values.length} ${LANE_HEIGHT}`, preserveAspectRatio: 'none', role: 'img', 'aria-label': name };
  const label = html('p', {}, html('span', {}, name), html('small', {}, `${low} to ${high}`));
  return html('div', { class: 'lane' }, label, svg('svg', attributes, svg('path', { d: steps.join('') })));
}

/** @param {string[]} entry */
function keyOf([letter, words]) {
  const swatch = strip('');
  drawStrip(swatch, letter);
  return html('span', {}, swatch, words);
}
