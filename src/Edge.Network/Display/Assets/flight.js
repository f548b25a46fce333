// Altitude, speed, and the last minute of track drawn against the route, which runs up the middle.
import { byId, set, setText } from './dom.js';

const TRAIL_MS = 60_000;
const SCALES = [10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000];
const LEVEL_METRES_PER_SECOND = 0.5;
const METRIC = { length: 'm', perMetre: 1, speed: 'm/s', perMetrePerSecond: 1 };
const AVIATION = { length: 'ft', perMetre: 3.28084, speed: 'kt', perMetrePerSecond: 1.94384 };

export class Flight {
  /** @type {{at: number, metres: number}[]} */
  #trail = [];

  /** @param {import('./messages.js').Telemetry['flight']} flight @param {number} at */
  take(flight, at) {
    this.#trail = this.#trail.filter((point) => at - point.at < TRAIL_MS);
    if (flight && flight.deviation !== null) this.#trail.push({ at, metres: flight.deviation });
    else this.#trail = [];
  }

  /**
   * @param {import('./messages.js').Telemetry['flight']} flight
   * @param {boolean} aviation
   * @param {number} now
   */
  draw(flight, aviation, now) {
    const units = aviation ? AVIATION : METRIC;
    const { altitude = null, height = null, speed = null, climb = null, heading = null, deviation = null } = flight ?? {};
    const trend = climb === null || Math.abs(climb) < LEVEL_METRES_PER_SECOND ? '' : climb > 0 ? ' ▲' : ' ▼';
    const vertical = height ?? altitude;
    setText(byId('altitude-name'), height === null ? 'Altitude' : 'Above home');
    show('altitude', vertical === null ? null : String(Math.round(vertical * units.perMetre)), units.length + trend);
    show('speed', speed === null ? null : (speed * units.perMetrePerSecond).toFixed(aviation ? 0 : 1), units.speed);
    const off = Math.round(Math.abs(deviation ?? 0) * units.perMetre);
    show('track', deviation === null ? null : String(off), `${units.length}${off === 0 ? '' : Number(deviation) > 0 ? ' right' : ' left'}`);
    const course = heading === null ? '' : `${String((Math.round(heading) % 360 + 360) % 360).padStart(3, '0')}°`;
    setText(byId('flight-mode'), !flight ? 'no data' : flight.onGround ? 'on ground' : `${flight.autopilot ? 'auto ' : ''}${course}`);

    const trail = deviation === null ? [] : this.#trail;
    const widest = Math.max(0, ...trail.map((point) => Math.abs(point.metres))) * units.perMetre;
    const scale = SCALES.find((candidate) => candidate >= widest) ?? Math.ceil(widest);
    const x = (/** @type {number} */ metres) => (22 * metres * units.perMetre / scale).toFixed(1);
    set(byId('route'), { visibility: deviation === null ? 'hidden' : 'visible' });
    set(byId('trail'), { points: trail.map((point) => `${x(point.metres)},${(12 + 80 * (now - point.at) / TRAIL_MS).toFixed(1)}`).join(' ') });
    set(byId('aircraft'), { transform: `translate(${x(deviation ?? 0)} 12)` });
    setText(byId('route-scale'), `±${scale} ${units.length}`);
  }
}

/** @param {string} id @param {string | null} value @param {string} unit */
function show(id, value, unit) {
  setText(byId(id), value ?? '–');
  setText(byId(`${id}-unit`), value === null ? '' : unit);
}
