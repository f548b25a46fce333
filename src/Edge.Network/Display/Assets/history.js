// The supervisor's history: a summary, the shifts, and each shift's debrief. The display asks the boxes, and nothing is kept here.
import { Debrief } from './debrief.js';
import { byId, capitalised, html, messageOf, set, setText } from './dom.js';
import { Feed } from './feed.js';
import { shiftsView } from './shifts.js';
import { summaryView } from './summary.js';
import { SignInNeeded, Supervisor } from './supervisor.js';
import { dayOf, midnightOf } from './times.js';

const DAYS_AT_FIRST = 28;

/** The display follows other boxes only while a page is open, and needs a moment to hear of them. */
const DISCOVERY_MS = 600;

const SOURCES = new Map([['headset', 'Live'], ['replay', 'Replays'], ['simulated', 'Simulated']]);
const SOURCE_FLAGS = new Map([
  ['replay', 'REPLAYS. These shifts are recordings that were played back. Nobody was there to hear the calls.'],
  ['simulated', 'SIMULATED. These shifts say nothing about people.'],
]);

/**
 * @typedef {object} Overview
 * @property {{station: string, problem: string | null}[]} boxes
 * @property {string} source
 * @property {string[]} sources
 * @property {string[]} operators
 * @property {import('./summary.js').Summary} summary
 * @property {import('./shifts.js').ShiftRow[]} shifts
 */

const feed = new Feed();
const supervisor = new Supervisor(feed);
const field = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
let latestShow = 0;
/** @type {string | null} Until one is chosen, the display picks the kind of signal that there is. */
let chosenSource = null;

async function show() {
  const turn = ++latestShow;
  const place = new URLSearchParams(location.hash.slice(1));
  const station = place.get('station');
  set(byId('summary-link'), { 'aria-current': station === null && !place.has('shifts') && 'page' });
  set(byId('shifts-link'), { 'aria-current': (station !== null || place.has('shifts')) && 'page' });
  if (feed.session?.history === 'sign-in' && !supervisor.signedIn) {
    askToSignIn('');
    return;
  }

  set(byId('sign-in'), { hidden: true });
  set(byId('sign-out'), { hidden: !supervisor.signedIn });
  set(byId('filters'), { hidden: station !== null || feed.session?.history === 'closed' });
  set(byId('view'), { 'aria-busy': 'true' });
  setText(byId('status'), 'Asking the boxes…');
  try {
    const draw = station === null ? await fetchOverview(place.has('shifts')) : await fetchDebrief(station, Number(place.get('shift')));
    if (turn !== latestShow) return;
    setText(byId('status'), '');
    byId('view').replaceChildren(...draw());
  } catch (refusal) {
    if (turn !== latestShow) return;
    byId('view').replaceChildren();
    if (refusal instanceof SignInNeeded) askToSignIn(refusal.message);
    else setText(byId('status'), capitalised(messageOf(refusal)));
  }
  set(byId('view'), { 'aria-busy': false });
}

/** @param {string} reason */
function askToSignIn(reason) {
  byId('view').replaceChildren();
  for (const id of ['filters', 'sign-out']) set(byId(id), { hidden: true });
  set(byId('sign-in'), { hidden: false });
  setText(byId('status'), reason);
  byId('username').focus();
}

/** @param {string} station @param {number} id */
async function fetchDebrief(station, id) {
  /** @type {import('./debrief.js').AskBox} */
  const ask = (request) => supervisor.ask('box', { station, request: { shift: id, ...request } });
  const { debrief } = await ask({ ask: 'debrief' });
  return () => new Debrief(ask, debrief, { station, id }).view();
}

/** @param {boolean} asList */
async function fetchOverview(asList) {
  /** @type {Overview} */
  const overview = await supervisor.ask('overview', {
    fromMs: field('from').value ? midnightOf(field('from').value) : null,
    toMs: field('to').value ? midnightOf(field('to').value, 1) : null,
    zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    offsetMinutes: -new Date().getTimezoneOffset(),
    operator: field('operator').value || null,
    station: field('station').value || null,
    source: chosenSource,
  });
  return () => overviewView(overview, asList);
}

/** @param {Overview} overview @param {boolean} asList */
function overviewView({ boxes, source, sources, operators, summary, shifts }, asList) {
  offer('operator', [['', 'Everyone'], ...operators.map((name) => [name, name])], field('operator').value);
  offer('station', [['', 'All'], ...[...feed.stations.keys()].sort().map((id) => [id, id])], field('station').value);
  offer('source', sources.map((name) => [name, SOURCES.get(name) ?? name]), source);

  const silent = boxes.filter(({ problem }) => problem !== null);
  const answered = `${boxes.length - silent.length} of ${boxes.length} ${boxes.length === 1 ? 'box' : 'boxes'} answered.`;
  const reasons = [...new Set(silent.map(({ problem }) => problem))].map((reason) =>
    ` Left out: ${silent.filter(({ problem }) => problem === reason).map(({ station }) => station).join(', ')} (${reason?.replace(/\.$/, '')}).`);
  const notes = [html('p', { id: 'boxes', class: silent.length > 0 && 'flag' }, answered, ...reasons)];
  if (summary.total.shifts === 0) return [...notes, html('p', { class: 'panel' }, 'No shift matches these choices.')];
  const flag = SOURCE_FLAGS.get(source);
  if (flag) notes.push(html('p', { class: 'flag' }, flag));
  return [...notes, ...asList ? shiftsView(shifts, summary.total.shifts) : summaryView(summary)];
}

/** What is chosen stays on offer, even when nothing matches it. @param {string} id @param {string[][]} options @param {string} chosen */
function offer(id, options, chosen) {
  const all = options.some(([value]) => value === chosen) ? options : [...options, [chosen, SOURCES.get(chosen) ?? chosen]];
  byId(id).replaceChildren(...all.map(([value, words]) => html('option', { value }, words)));
  field(id).value = chosen;
}

byId('sign-in').onsubmit = async (event) => {
  event.preventDefault();
  try {
    await supervisor.signIn(field('username').value, field('password').value);
    field('password').value = '';
    show();
  } catch (refusal) {
    setText(byId('status'), messageOf(refusal));
  }
};
byId('sign-out').onclick = async () => {
  await supervisor.signOut();
  show();
};
byId('filters').onsubmit = (event) => event.preventDefault();
byId('filters').onchange = ({ target }) => {
  if (target === byId('source')) chosenSource = field('source').value;
  show();
};

field('from').value = dayOf(new Date(midnightOf(dayOf(new Date()), 1 - DAYS_AT_FIRST)));
setText(byId('status'), 'Connecting…');
feed.onChange = () => {
  if (feed.link === 'starting') return;
  if (!feed.session) {
    setText(byId('status'), 'This page cannot reach the display.');
    return;
  }
  feed.onChange = () => {};
  addEventListener('hashchange', show);
  setTimeout(show, DISCOVERY_MS);
};
feed.run(() => null);
