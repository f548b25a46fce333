// The wall's feed of what has happened, newest first.
import { causeName } from './causes.js';
import { byId, html, set } from './dom.js';

const clock = new Intl.DateTimeFormat(undefined, { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });

/** @type {Map<string, [tone: string, words: string]>} */
const KINDS = new Map([
  ['advisory', ['advisory', 'Advisory']], ['caution', ['caution', 'Caution']], ['warning', ['warning', 'Warning']],
  ['check-headset', ['headset', 'Check headset']], ['escalated', ['warning', 'Escalated']], ['taken', ['unknown', 'Escalation taken']],
  ['ended', ['idle', 'Alert ended']], ['tiring', ['tired', 'Tiring']], ['tired', ['tired', 'Tired: needs a break']],
  ['re-centred', ['unknown', 'Model re-centred']], ['set-aside', ['unknown', 'Model set aside']],
  ['shift-started', ['idle', 'Shift started']], ['shift-ended', ['idle', 'Shift ended']], ['offline', ['unknown', 'Went offline']],
]);

/** @type {import('./feed.js').StationEvent[] | null} */
let drawn = null;
/** @type {WeakMap<import('./feed.js').StationEvent, HTMLElement>} */
const rows = new WeakMap();

/** @param {import('./feed.js').StationEvent[]} events */
export function drawEvents(events) {
  if (events === drawn) return;
  drawn = events;
  set(byId('no-events'), { hidden: events.length > 0 });
  byId('event-list').replaceChildren(...events.map((event) => rows.get(event) ?? rowOf(event)));
}

/** @param {import('./feed.js').StationEvent} event */
function rowOf(event) {
  const [tone, words] = KINDS.get(event.kind) ?? ['unknown', event.kind];
  const row = html(
    'li', { 'data-tone': tone },
    html('time', {}, clock.format(Date.now() - (performance.now() - event.at))),
    html('span', {}, html('bdi', {}, event.operator ?? 'No operator'), ' · ', html('bdi', {}, event.station)),
    html('b', {}, event.cause === null ? words : `${words}: ${causeName(event.cause).toLowerCase()}`),
  );
  rows.set(event, row);
  return row;
}
