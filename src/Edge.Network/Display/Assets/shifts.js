// The history's list of shifts, by local date and newest first.
import { counted, hoursAndMinutes, html } from './dom.js';
import { clockTime, longDate } from './times.js';

/**
 * @typedef {object} ShiftRow
 * @property {string} station
 * @property {number} id
 * @property {string | null} operator
 * @property {number} startedMs
 * @property {number} seconds
 * @property {boolean} shadow
 * @property {boolean} ended
 * @property {number} calls
 * @property {number} reviewed
 * @property {number} escalated
 * @property {number} tiredSeconds
 */

/** @param {ShiftRow[]} shifts @param {number} total How many there are, listed or not. */
export function shiftsView(shifts, total) {
  /** @type {Map<string, ShiftRow[]>} */
  const days = new Map();
  for (const shift of shifts) {
    const day = longDate(shift.startedMs);
    days.set(day, [...days.get(day) ?? [], shift]);
  }
  const sections = [...days].map(([day, own]) => html('section', { class: 'panel' }, html('h2', {}, day), ...own.map(rowOf)));
  const more = `These are the newest ${shifts.length} of ${total} shifts. Narrow the dates to see the others.`;
  return total > shifts.length ? [...sections, html('p', {}, more)] : sections;
}

/** @param {ShiftRow} shift */
function rowOf(shift) {
  const marks = [
    shift.escalated > 0 && ['warning', counted(shift.escalated, 'escalation')],
    shift.tiredSeconds >= 60 && ['tired', `Tired for ${hoursAndMinutes(shift.tiredSeconds)}`],
    shift.shadow && ['unarmed', 'Shadow mode'],
    !shift.ended && ['unknown', 'Not ended'],
  ].filter((mark) => mark !== false);
  return html(
    'a', { class: 'shift', href: `#${new URLSearchParams({ station: shift.station, shift: String(shift.id) })}`, 'data-station': shift.station },
    html('time', {}, clockTime(shift.startedMs)),
    html('span', {}, html('b', {}, html('bdi', {}, shift.operator ?? 'No operator')),
      html('small', {}, html('bdi', {}, shift.station), ` · shift ${shift.id}`)),
    html('span', {}, hoursAndMinutes(shift.seconds)),
    html('span', {}, counted(shift.calls, 'call'), html('small', {}, shift.calls > 0 ? `${shift.reviewed} reviewed` : '')),
    html('span', { class: 'marks' }, ...marks.map(([tone, words]) => html('span', { class: 'mark', 'data-tone': tone }, words))),
  );
}
