// The supervisor's page: every station, worst first.
import { basisOf, conditionOf, drawIcon, icon, lastHeard } from './condition.js';
import { byId, html, set, setText } from './dom.js';
import { Feed } from './feed.js';

const DRAW_MS = 100;
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** @type {[label: string, tones: import('./condition.js').Tone[]][]} */
const TALLIES = [
  ['warning', ['warning']], ['caution', ['caution']], ['lost', ['lost']], ['inattentive', ['advisory']],
  ['not watched', ['unknown', 'headset', 'unarmed', 'waiting']], ['attentive', ['attentive']], ['off shift', ['idle']],
];

const feed = new Feed();
const tallies = TALLIES.map(([, [tone]]) => byId('tallies').appendChild(html('span', { class: 'tally', 'data-tone': tone })));
/** @type {Map<string, ReturnType<typeof newTile>>} */
const tiles = new Map();

/** @param {string} id */
function newTile(id) {
  const parts = { symbol: icon(), title: html('strong'), who: html('span', { class: 'who' }), note: html('small') };
  const root = html('a', { class: 'tile', href: `./?${new URLSearchParams({ station: id })}` }, parts.symbol, html('bdi', {}, id), parts.title, parts.who, parts.note);
  return { root, ...parts, drawn: '' };
}

/** @param {import('./feed.js').Station} station @param {import('./condition.js').Condition} condition */
function drawTile(station, { tone, title, sounding, live }) {
  const { id, state } = station;
  const tile = tiles.get(id) ?? newTile(id);
  tiles.set(id, tile);
  const who = [state?.simulated && 'Simulated', state?.operator ?? 'No operator', live && basisOf(live)].filter(Boolean).join(' · ');
  const note = !live ? lastHeard(station, performance.now()) : [
    ['warning', 'caution', 'headset'].includes(tone) && (sounding ? 'Not acknowledged' : 'Acknowledged'),
    tone === 'unarmed' && `Reads as ${live.state}`,
    ...live.faults.map(({ part }) => `Fault: ${part}`),
    live.battery !== null && live.battery <= 20 && `Battery ${Math.round(live.battery)}%`,
  ].filter(Boolean).join(' · ');

  const picture = [tone, title, sounding, who, note].join('\n');
  if (picture !== tile.drawn) {
    tile.drawn = picture;
    set(tile.root, { 'data-tone': tone, 'data-sounding': sounding, title: [id, who, note].join('\n') });
    drawIcon(tile.symbol, tone);
    setText(tile.title, title);
    setText(tile.who, who);
    setText(tile.note, note);
  }
  return tile.root;
}

function draw() {
  const { link } = feed;
  const now = performance.now();
  const rows = [...feed.stations.values()].map((station) => ({ station, condition: conditionOf(link, station, now) }))
    .sort((a, b) => a.condition.rank - b.condition.rank || byName(a.station.id, b.station.id));
  for (const [id, tile] of tiles) {
    if (feed.stations.has(id)) continue;
    tile.root.remove();
    tiles.delete(id);
  }

  const wall = byId('wall');
  let next = wall.firstElementChild;
  for (const { station, condition } of rows) {
    const tile = drawTile(station, condition);
    if (tile === next) next = tile.nextElementSibling;
    else wall.insertBefore(tile, next);
  }
  set(wall, { 'data-density': rows.length > 60 ? 'packed' : rows.length > 12 ? 'close' : 'roomy' });

  TALLIES.forEach(([label, tones], i) => {
    const count = rows.filter(({ condition }) => tones.includes(condition.tone)).length;
    setText(tallies[i], `${count} ${label}`);
    set(tallies[i], { hidden: count === 0 });
  });
  const cut = link === 'no-display' || link === 'no-broker';
  const simulated = rows.filter(({ station }) => station.state?.simulated).length;
  setText(byId('count'), `${rows.length} station${rows.length === 1 ? '' : 's'}${simulated > 0 ? `, ${simulated} SIMULATED` : ''}`);
  setText(byId('outage'), cut ? `No connection. ${conditionOf(link, undefined, now).detail} Nothing here is current.` : '');
  set(byId('empty'), { hidden: rows.length > 0 || link !== 'up' });
  setText(byId('tab'), `${cut ? 'No connection' : tallies.find((tally) => !tally.hidden)?.textContent ?? 'No stations'} · Wall`);
}

document.addEventListener('visibilitychange', draw);
setInterval(draw, DRAW_MS);
feed.run(() => null);
