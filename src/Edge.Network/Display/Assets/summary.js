// The history's summary: headline figures, the trial's verdict, and a table each by week, operator and hour of shift.
import { counted, html } from './dom.js';
import { midnightOf, shortDate } from './times.js';

/**
 * @typedef {{value: number, low: number, high: number}} Interval
 * @typedef {object} Totals
 * @property {string} name
 * @property {number} shifts
 * @property {number} watchedHours
 * @property {number} calls
 * @property {number} sounded
 * @property {number} escalated
 * @property {number} right
 * @property {number} false
 * @property {Interval | null} callsPerHour
 * @property {Interval | null} shareRight
 * @property {number | null} shareTired
 * @typedef {{name: string, enoughHours: boolean, sentences: string[]}} Trial
 * @typedef {{total: Totals, trials: Trial[], weeks: Totals[], operators: Totals[], hours: Totals[]}} Summary
 */

const COLUMNS = ['Shifts', 'Hours', 'Calls an hour', 'Sounded', 'Escalated', 'Tired', 'Judged right'];

/** @param {number | null | undefined} share */
const percent = (share) => (typeof share === 'number' ? `${Math.round(100 * share)}%` : '–');

/** @param {Interval | null} rate */
const rateRange = (rate) => (rate ? `${rate.low.toFixed(1)} to ${rate.high.toFixed(1)}` : '');

/** @param {Totals} totals */
const judged = (totals) => (totals.shareRight ? `${totals.right} of ${totals.right + totals.false}` : 'none judged');

/** @param {Summary} summary */
export function summaryView({ total, trials, weeks, operators, hours }) {
  const rate = total.callsPerHour;
  const share = total.shareRight;
  return [
    html(
      'dl', { class: 'figures' },
      figure('Watched', `${total.watchedHours.toFixed(1)} h`, counted(total.shifts, 'shift')),
      figure('Calls an hour', rate?.value.toFixed(1) ?? '–', rate ? `${rateRange(rate)}, from ${counted(total.calls, 'call')}` : ''),
      figure('Judged right', percent(share?.value), share ? `${percent(share.low)} to ${percent(share.high)}, from ${judged(total)}` : judged(total)),
      figure('Tired', percent(total.shareTired), 'of the time watched'),
      figure('Escalations', String(total.escalated), `${counted(total.sounded, 'call')} sounded`),
    ),
    ...trials.map(({ name, sentences }) => html('section', { class: 'panel trial' }, html('h2', {}, `Trial: ${name.toLowerCase()}`),
      ...sentences.map((sentence) => html('p', {}, sentence)))),
    table('weeks', 'By week', 'Week of', weeks.map((week) => ({ ...week, name: shortDate(midnightOf(week.name)) }))),
    table('operators', 'By operator', 'Operator', operators),
    table('hours', 'By hour of shift', 'Hour', hours),
  ];
}

/** @param {string} name @param {string} value @param {string} note */
const figure = (name, value, note) => html('div', { class: 'panel' }, html('dt', {}, name), html('dd', {}, value, html('small', {}, note)));

/** @param {string} id @param {string} title @param {string} first @param {Totals[]} rows */
function table(id, title, first, rows) {
  const fastest = Math.max(1, ...rows.map((row) => row.callsPerHour?.value ?? 0));
  const head = html('tr', {}, ...[first, ...COLUMNS].map((name) => html('th', { scope: 'col' }, name)));
  const body = html('tbody', {}, ...rows.map((row) => rowOf(row, fastest)));
  return html('section', { id, class: 'panel' }, html('h2', {}, title), html('table', {}, html('thead', {}, head), body));
}

/** @param {Totals} row @param {number} fastest */
function rowOf(row, fastest) {
  const rate = row.callsPerHour;
  const cells = [
    [String(row.shifts)],
    [row.watchedHours.toFixed(1)],
    [html('b', {}, rate?.value.toFixed(1) ?? '–'), html('small', {}, rateRange(rate)), bar('rate', (rate?.value ?? 0) / fastest)],
    [String(row.sounded)],
    [String(row.escalated)],
    [percent(row.shareTired), bar('tired', row.shareTired ?? 0)],
    [html('b', {}, percent(row.shareRight?.value)), html('small', {}, judged(row))],
  ];
  return html('tr', {}, html('th', { scope: 'row' }, html('bdi', {}, row.name)), ...cells.map((cell, i) => html('td', { 'data-name': COLUMNS[i] }, ...cell)));
}

/** @param {string} kind @param {number} share */
function bar(kind, share) {
  const fill = html('i');
  fill.style.width = percent(share);
  return html('span', { class: `bar ${kind}`, 'aria-hidden': 'true' }, fill);
}
