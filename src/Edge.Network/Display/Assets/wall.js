// The supervisor's page: every station, with those who need attention first.
import { conditionOf, rankOf } from './condition.js';
import { Dialog } from './dialog.js';
import { byId, counted, html, messageOf, set, setText } from './dom.js';
import { Escalations } from './escalations.js';
import { drawEvents } from './events.js';
import { Feed } from './feed.js';
import { fitGrid } from './grid.js';
import { Sound } from './sound.js';
import { fatigueOf, Tile } from './tile.js';

const DRAW_MS = 100;

/** The events open by themselves where they take no room that the tiles need. */
const EVENTS_FROM_PX = 1200;
const EVENTS_UP_TO_STATIONS = 60;

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** @typedef {{station: import('./feed.js').Station, condition: import('./condition.js').Condition}} Row */

/** @param {import('./condition.js').Tone[]} tones @returns {(row: Row) => boolean} */
const showing = (...tones) => (row) => tones.includes(row.condition.tone);

/** @type {[label: string, tone: string, counts: (row: Row) => boolean][]} */
const TALLIES = [
  ['warning', 'warning', showing('warning')],
  ['caution', 'caution', showing('caution')],
  ['lost', 'lost', showing('lost')],
  ['advisory', 'advisory', showing('advisory')],
  ['tired', 'tired', (row) => fatigueOf(row.condition.live) === 'tired'],
  ['in doubt', 'doubt', showing('doubt')],
  ['not watched', 'unknown', showing('unknown', 'headset', 'failed', 'unarmed', 'waiting')],
  ['attentive', 'attentive', showing('attentive')],
  ['off shift', 'idle', showing('idle', 'stopped')],
];

const feed = new Feed();
const sound = new Sound();
const dialog = new Dialog();
const escalations = new Escalations(feed, dialog);
const wall = byId('wall');
const tallies = TALLIES.map(([, tone]) => byId('tallies').appendChild(html('span', { class: 'tally', 'data-tone': tone })));
/** @type {Map<string, Tile>} */
const tiles = new Map();
/** @type {boolean | null} */
let eventsChosen = null;
let fittedCount = 0;

/** Lower comes first. A tired person ranks just below a call, and a tiring one just below a doubt. @param {Row} row */
function urgencyOf({ condition: { tone, live, audible, sounding } }) {
  if (live?.escalated) return live.taken ? -1 : -2;
  const rank = rankOf(tone) + (audible && !sounding ? 0.5 : 0);
  if (fatigueOf(live) === 'tired') return Math.min(rank, rankOf('advisory') + 0.5);
  return fatigueOf(live) === 'tiring' ? Math.min(rank, rankOf('doubt') + 0.5) : rank;
}

/** @param {string} station */
function askToRetire(station) {
  const retire = () => feed.command('retire', { station }).catch((refusal) => dialog.notify(`Not retired: ${messageOf(refusal)}`));
  const words = 'It leaves every wall and the history. Its shifts stay on the box, and it comes back by itself if it ever reports again.';
  dialog.ask(`Retire ${station}?`, [html('p', {}, words)], [dialog.choice(retire, 'Retire')]);
}

/** @param {Row[]} rows @param {number} now */
function drawTiles(rows, now) {
  for (const [id, tile] of tiles) {
    if (feed.stations.has(id)) continue;
    tile.root.remove();
    tiles.delete(id);
  }
  const mayRetire = feed.link === 'up' && feed.session?.mayCommand !== false;
  const focused = document.activeElement;
  let next = wall.firstElementChild;
  for (const { station, condition } of rows) {
    const tile = tiles.get(station.id) ?? new Tile(station.id, () => askToRetire(station.id));
    tiles.set(station.id, tile);
    tile.draw(station, condition, mayRetire && station.id !== feed.session?.home, now);
    if (tile.root === next) next = next.nextElementSibling;
    else wall.insertBefore(tile.root, next);
  }

  // Moving a tile takes the keyboard's focus from it.
  if (focused instanceof HTMLElement && focused !== document.activeElement) focused.focus({ preventScroll: true });
  if (rows.length !== fittedCount) fitGrid(wall, rows.length);
  fittedCount = rows.length;
}

/** @param {Row[]} rows @param {number} now */
function drawHeader(rows, now) {
  const { link } = feed;
  TALLIES.forEach(([label, , counts], i) => {
    const count = rows.filter(counts).length;
    setText(tallies[i], `${count} ${label}`);
    set(tallies[i], { hidden: count === 0 });
  });
  const cut = link === 'no-display' || link === 'no-broker';
  const simulated = rows.filter(({ station }) => station.state?.simulated).length;
  const replayed = rows.filter(({ station }) => station.state?.replay).length;
  const counts = [counted(rows.length, 'station'), simulated > 0 && `${simulated} SIMULATED`, replayed > 0 && `${replayed} REPLAYED`];
  setText(byId('count'), counts.filter(Boolean).join(', '));
  setText(byId('outage'), cut ? `No connection. ${conditionOf(link, undefined, now).detail} Nothing here is current.` : '');
  setText(byId('tab'), `${cut ? 'No connection' : tallies.find((tally) => !tally.hidden)?.textContent ?? 'No stations'} · Wall`);
  set(byId('empty'), { hidden: rows.length > 0 || link !== 'up' });
  set(byId('sound-blocked'), { hidden: !sound.blocked });
}

function draw() {
  const now = performance.now();
  const { link } = feed;
  const rows = [...feed.stations.values()].map((station) => ({ station, condition: conditionOf(link, station, now) }))
    .sort((a, b) => urgencyOf(a) - urgencyOf(b) || byName(a.station.id, b.station.id));
  sound.hold(escalations.draw(rows) ? 'escalation' : null);
  set(document.body, { 'data-sound': sound.playing ?? false });
  drawHeader(rows, now);
  drawTiles(rows, now);

  const eventsShown = eventsChosen ?? (innerWidth >= EVENTS_FROM_PX && rows.length <= EVENTS_UP_TO_STATIONS);
  set(byId('events'), { hidden: !eventsShown });
  set(byId('events-button'), { 'aria-pressed': String(eventsShown) });
  if (eventsShown) drawEvents(feed.events);
}

byId('events-button').onclick = () => {
  eventsChosen = byId('events').hidden;
  draw();
};

// An alert does not wait for the timer. Nor does anything in a hidden tab, whose timers are slowed to one a minute.
let drawnEarlyAt = 0;
/** @param {string} type */
feed.onChange = (type) => {
  if ((type !== 'alert' && !document.hidden) || performance.now() - drawnEarlyAt < DRAW_MS) return;
  drawnEarlyAt = performance.now();
  draw();
};
new ResizeObserver(() => fitGrid(wall, fittedCount)).observe(wall, { box: 'border-box' });
document.addEventListener('visibilitychange', draw);
setInterval(draw, DRAW_MS);
feed.run(() => null);
