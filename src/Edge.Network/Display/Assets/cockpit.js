// The operator's page.
import { Bands } from './bands.js';
import { drawBanner, pressOf } from './banner.js';
import { Calibration } from './calibration.js';
import { basisOf, conditionOf, originOf } from './condition.js';
import { Controls } from './controls.js';
import { Dialog } from './dialog.js';
import { byId, set, setText } from './dom.js';
import { Estimates } from './estimates.js';
import { Feed, LOST_AFTER_MS } from './feed.js';
import { Fitting } from './fitting.js';
import { Flight } from './flight.js';
import { drawHead } from './head.js';
import { Sound } from './sound.js';
import { drawTrend } from './trend.js';

const BANNER_MS = 100;
const INSTRUMENTS_MS = 500;

const feed = new Feed();
const sound = new Sound();
const dialog = new Dialog();
const controls = new Controls(feed, dialog);
const calibration = new Calibration(controls, sound);
const estimates = new Estimates(controls, dialog);
const fitting = new Fitting(() => drawPanels(performance.now()));
const bands = new Bands();
const flight = new Flight();

/** @type {{message: import('./messages.js').Telemetry, at: number} | null} */
let telemetry = null;
let shown = conditionOf('starting', undefined, 0);
/** @type {string | null} */
let press = null;
let panelsAt = -Infinity;

function draw() {
  const now = performance.now();
  const station = feed.stations.get(feed.station ?? '');
  const before = shown;
  shown = conditionOf(feed.link, station, now);
  const { tone, sounding } = shown;
  press = pressOf(shown, feed.session?.answers === true && feed.station === feed.session.home);

  // A call must be answerable with one touch, so it takes any open question away.
  const calledAnew = before.tone !== tone ? sounding || tone === 'advisory' : sounding && !before.sounding;
  if (calledAnew) dialog.dismiss();
  if (tone === 'lost' && before.live) {
    dialog.dismiss();
    sound.once('lost');
  }
  sound.hold(sounding && (tone === 'warning' || tone === 'caution' || tone === 'headset') ? tone : null);
  set(document.body, { 'data-tone': tone, 'data-sounding': sounding, 'data-sound': sound.playing ?? false });
  drawBanner(shown, press);
  drawHeader(station?.state ?? null);
  if (now - panelsAt >= INSTRUMENTS_MS || tone !== before.tone) drawPanels(now);
}

/** @param {import('./messages.js').State | null} last Who and what it was is still worth showing once it is lost. */
function drawHeader(last) {
  const origin = originOf(last);
  setText(byId('tab'), `${shown.title} · ${feed.station ?? 'AttentionEdge'}`);
  setText(byId('station'), feed.station ?? '');
  setText(byId('operator'), last ? last.operator ?? 'Who is flying?' : 'Operator');
  setText(byId('basis'), last?.operator ? basisOf(last) : '');
  setText(byId('origin'), origin);
  set(byId('origin'), { hidden: origin === '' });
  set(byId('sound-blocked'), { hidden: !sound.blocked });
  controls.draw(shown.live);
}

/** Calibration, fitting and the instruments share the lower half of the screen, in that order of need. @param {number} now */
function drawPanels(now) {
  panelsAt = now;
  const { live } = shown;
  const current = live && telemetry && now - telemetry.at <= LOST_AFTER_MS ? telemetry.message : null;
  const channels = live?.reason === 'no-headset' ? [] : current?.channels.filter(({ quality }) => quality !== 'off') ?? [];
  const places = feed.session?.electrodes ?? [];
  const calibrating = calibration.draw(shown);
  const fittingShown = fitting.draw(shown, { channels, places }, { covered: calibrating, mayCommand: controls.mayCommand });
  set(byId('instruments'), { hidden: calibrating || fittingShown });

  // With alerts off, a rising trace would be an alert after all.
  if (shown.tone === 'unarmed') drawTrend([], null, now);
  else drawTrend(feed.history, live?.probability ?? null, now);
  bands.draw(current !== null);
  flight.draw(current?.flight ?? null, feed.session?.units === 'aviation', now);
  drawHead(live, channels, places);
  estimates.draw(live);
}

const acknowledge = () => controls.send('Not acknowledged', 'ack', { source: 'display' });

byId('acknowledge').onclick = acknowledge;
addEventListener('keydown', (event) => {
  if (event.code !== 'Space' || event.target instanceof HTMLInputElement || !(press !== null || event.repeat)) return;
  // Only a fresh press counts, so something left lying on the keyboard silences nothing.
  event.preventDefault();
  if (event.repeat) return;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  acknowledge();
});

// A console's screen must not go to sleep for being left alone. Browsers offer this only on loopback and over HTTPS.
const stayAwake = () => navigator.wakeLock?.request().catch(() => {});
document.addEventListener('visibilitychange', () => {
  draw();
  stayAwake();
});

/** @param {import('./messages.js').Telemetry} message @param {number} at */
feed.onTelemetry = (message, at) => {
  telemetry = { message, at };
  controls.airborne = message.flight !== null && message.flight.onGround !== true;
  bands.take(message.bands);
  flight.take(message.flight, at);
  fitting.take(message.channels);
};
feed.onChange = draw;
setInterval(draw, BANNER_MS);
stayAwake();
feed.run((session) => new URLSearchParams(location.search).get('station') || session.home);
