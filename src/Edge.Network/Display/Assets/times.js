// Dates and times as the history shows them: in the browser's own zone and language.

export const clockTime = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' }).format;
export const exactTime = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' }).format;
export const longDate = new Intl.DateTimeFormat(undefined, { dateStyle: 'full' }).format;
export const shortDate = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' }).format;

/** The local midnight that begins a day, or the one some days later. @param {string} day As YYYY-MM-DD. */
export function midnightOf(day, daysLater = 0) {
  const midnight = new Date(`${day}T00:00`);
  midnight.setDate(midnight.getDate() + daysLater);
  return midnight.getTime();
}

/** As YYYY-MM-DD. @param {Date} date */
export const dayOf = (date) => [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((part) => String(part).padStart(2, '0')).join('-');

/** Time into a shift, as H:MM:SS. @param {number} seconds */
export function elapsed(seconds) {
  const twoDigits = (/** @type {number} */ part) => String(Math.floor(part) % 60).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}
