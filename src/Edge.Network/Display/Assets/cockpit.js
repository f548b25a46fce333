// The operator's page.
import { Bands } from './bands.js';
import { Calibration } from './calibration.js';
import { basisOf, conditionOf, drawIcon, icon } from './condition.js';
import { Controls } from './controls.js';
import { byId, set, setText } from './dom.js';
import { Estimates } from './estimates.js';
import { Feed, LOST_AFTER_MS } from './feed.js';
import { Flight } from './flight.js';
import { drawHead } from './head.js';
import { Sound } from './sound.js';
import { drawTrend } from './trend.js';

const BANNER_MS = 100;
const INSTRUMENTS_MS = 500;

const feed = new Feed();
const sound = new Sound();
const controls = new Controls(feed);
const calibration = new Calibration(controls, sound);
const estimates = new Estimates(controls);
const bands = new Bands();
const flight = new Flight();
const symbol = icon();

/** @type {{message: import('./messages.js').Telemetry, at: number} | null} */
let telemetry = null;
let shown = conditionOf('starting', undefined, 0);
let instrumentsAt = -Infinity;

function draw() {
  const now = performance.now();
  const station = feed.stations.get(feed.station ?? '');
  const before = shown;
  shown = conditionOf(feed.link, station, now);
  const { tone, sounding } = shown;

  if (sounding && (!before.sounding || before.tone !== tone)) controls.dismiss();
  if (tone === 'lost' && before.live) {
    controls.dismiss();
    sound.once('lost');
  }
  sound.hold(sounding && (tone === 'warning' || tone === 'caution' || tone === 'headset') ? tone : null);
  drawBanner();
  drawHeader(station?.state ?? null);
  if (now - instrumentsAt >= INSTRUMENTS_MS || tone !== before.tone) drawInstruments(now);
}

function drawBanner() {
  const { tone, title, detail, sounding, live } = shown;
  set(document.body, { 'data-tone': tone, 'data-sounding': sounding, 'data-sound': sound.playing ?? false });
  drawIcon(symbol, tone);
  setText(byId('title'), title);
  setText(byId('detail'), detail);
  set(byId('acknowledge'), { hidden: !sounding });
  set(byId('acknowledged'), { hidden: sounding || !live?.acknowledged || !['warning', 'caution', 'headset'].includes(tone) });
  setText(byId('tab'), `${title} · ${feed.station ?? 'AttentionEdge'}`);
}

/** @param {import('./messages.js').State | null} last Who and what it was is still worth showing once it is lost. */
function drawHeader(last) {
  setText(byId('station'), feed.station ?? '');
  setText(byId('operator'), last ? last.operator ?? 'Choose operator' : 'Operator');
  setText(byId('basis'), last ? basisOf(last) : '');
  set(byId('simulated'), { hidden: !last?.simulated });
  set(byId('sound-blocked'), { hidden: !sound.blocked });
  controls.draw(shown.live);
}

/** @param {number} now */
function drawInstruments(now) {
  instrumentsAt = now;
  const { live } = shown;
  const current = live && telemetry && now - telemetry.at <= LOST_AFTER_MS ? telemetry.message : null;
  drawTrend(feed.history, live?.probability ?? null, now);
  bands.draw(current !== null);
  flight.draw(current?.flight ?? null, feed.session?.units === 'aviation', now);
  drawHead(live, (live?.reason !== 'no-headset' && current?.channels) || [], feed.session?.electrodes ?? []);
  estimates.draw(live);
  calibration.draw(shown);
}

const acknowledge = () => controls.send('Not acknowledged', 'ack', { source: 'display' });

byId('acknowledge').onclick = acknowledge;
addEventListener('keydown', (event) => {
  if (event.code !== 'Space' || !(shown.sounding || event.repeat)) return;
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
  bands.take(message.bands);
  flight.take(message.flight, at);
};
feed.onChange = draw;
byId('banner').prepend(symbol);
setInterval(draw, BANNER_MS);
stayAwake();
feed.run((session) => new URLSearchParams(location.search).get('station') || session.home);
