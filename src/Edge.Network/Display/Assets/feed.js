// The page's connection to the display, and what it knows of each station.
import { fields, list, number, readAlert, readState, readTelemetry, text } from './messages.js';

/** A station waits 2.2 s for late samples before it ticks without them, and a page must notice a dead one within 3 s. */
export const LOST_AFTER_MS = 2700;

const RETRY_MS = 500;
const GIVE_UP_MS = 6000;
const REPLY_MS = 4000;
const HISTORY_POINTS = 3000;
const MOST_EVENTS = 100;
const CLOCK_DRIFT = 0.001;

/**
 * Times are on this page's monotonic clock.
 * @typedef {{at: number, probability: number | null, alert: string | null}} Point
 * @typedef {object} Station
 * @property {string} id
 * @property {import('./messages.js').State | null} state
 * @property {number} seenAt
 * @property {number | null} advancedAt
 * @property {boolean} offline
 * @property {string} recent The last half hour, a letter for each half minute, oldest first.
 * @property {number} recentCalls
 * @typedef {{at: number, station: string, operator: string | null, kind: string, cause: string | null}} StationEvent
 * @typedef {object} Session
 * @property {string} ticket
 * @property {string} version
 * @property {string | null} home
 * @property {string} units
 * @property {{name: string, x: number, y: number}[]} electrodes
 * @property {boolean} [mayCommand] False when the page may only acknowledge.
 * @property {boolean} [answers] Whether this page's acknowledgement is the operator's own answer.
 * @property {'open' | 'sign-in' | 'closed'} history
 */

export class Feed {
  /** @type {Map<string, Station>} */
  stations = new Map();
  /** @type {Point[]} */
  history = [];
  /** @type {StationEvent[]} Newest first. */
  events = [];
  /** @type {Session | null} */
  session = null;
  /** @type {string | null} The station of a cockpit. */
  station = null;
  /** @type {(telemetry: import('./messages.js').Telemetry, at: number) => void} */
  onTelemetry = () => {};
  /** @type {(type: string) => void} Told the type of each message, or `closed`. */
  onChange = () => {};

  /** @type {WebSocket | null} */
  #socket = null;
  /** @type {Map<string, (reply: Record<string, unknown>) => void>} */
  #waiting = new Map();
  #heardAt = -Infinity;
  #receivedAt = 0;
  #offset = Infinity;
  #brokerUp = false;
  #everHeard = false;

  /** @returns {'up' | 'starting' | 'no-display' | 'no-broker'} */
  get link() {
    const now = performance.now();
    if (now - this.#heardAt <= LOST_AFTER_MS) return this.#brokerUp ? 'up' : 'no-broker';
    return !this.#everHeard && now < LOST_AFTER_MS ? 'starting' : 'no-display';
  }

  /**
   * Connects, and reconnects for ever.
   * @param {(session: Session) => string | null} choose The one station to follow, or null for all.
   */
  async run(choose) {
    for (;;) {
      try {
        const answer = await fetch(new URL('session', location.origin + location.pathname), { signal: AbortSignal.timeout(GIVE_UP_MS) });
        /** @type {Session} */
        const session = await answer.json();
        if (this.session && this.session.version !== session.version) location.reload();
        this.session = session;
        this.station = choose(session);
        await this.#listen(session.ticket);
      } catch {
        // The page shows that nothing is heard, whatever the cause.
      }
      this.#socket = null;
      this.#heardAt = -Infinity;
      this.onChange('closed');
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }

  /**
   * Gives the station's reply, or throws its refusal.
   * @param {string} name
   * @param {Record<string, unknown>} body
   */
  async command(name, body = {}) {
    if (this.link !== 'up' || this.#socket?.readyState !== WebSocket.OPEN) throw new Error('the station cannot be reached.');
    const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
    this.#socket.send(`${name} ${JSON.stringify({ id, ...body })}`);
    /** @type {Record<string, unknown>} */
    const reply = await new Promise((settle) => {
      this.#waiting.set(id, settle);
      setTimeout(() => settle({ error: 'the station did not answer.' }), REPLY_MS);
    });
    this.#waiting.delete(id);
    if (reply.ok !== true) throw new Error(text(reply.error) ?? 'the station refused.');
    return reply;
  }

  /** @param {string} ticket */
  async #listen(ticket) {
    const url = new URL('feed', location.origin.replace(/^http/, 'ws') + location.pathname);
    if (this.station !== null) url.searchParams.set('station', this.station);
    const socket = this.#socket = new WebSocket(url, ticket);
    this.#offset = Infinity;
    this.events = [];
    this.#receivedAt = performance.now();
    socket.onmessage = (event) => this.#take(JSON.parse(event.data));

    // A pulled cable closes nothing, so silence ends the connection too.
    let watchdog = 0;
    await new Promise((end) => {
      socket.onclose = end;
      watchdog = setInterval(() => performance.now() - this.#receivedAt > GIVE_UP_MS && end(null), 1000);
    });
    clearInterval(watchdog);
    socket.onmessage = null;
    socket.close();
  }

  /** @param {{type: string, now: number, station: string, body: unknown} & Record<string, unknown>} message */
  #take(message) {
    // The quickest delivery so far ties the display's clock to ours, so a message that sat in a buffer counts as old.
    const now = performance.now();
    this.#offset = Math.min(this.#offset + (now - this.#receivedAt) * CLOCK_DRIFT, now - message.now);
    this.#receivedAt = now;
    this.#heardAt = message.now + this.#offset;
    this.#everHeard = true;

    const body = fields(message.body);
    const state = this.stations.get(message.station)?.state;
    if (message.type === 'heartbeat') this.#brokerUp = message.broker === true;
    else if (message.type === 'station') this.#takeStation(message);
    else if (message.type === 'removed') this.stations.delete(message.station);
    else if (message.type === 'telemetry') this.onTelemetry(readTelemetry(body), this.#heardAt);
    else if (message.type === 'reply') this.#waiting.get(text(body.id) ?? '')?.(body);
    else if (message.type === 'alert' && state && text(body.level)) Object.assign(state, readAlert(body));
    else if (message.type === 'event') this.#takeEvent(message);
    this.onChange(message.type);
  }

  /** @param {{station: string} & Record<string, unknown>} message */
  #takeEvent({ at, station, operator, kind, cause }) {
    const event = { at: Number(at) + this.#offset, station, operator: text(operator), kind: text(kind) ?? '', cause: text(cause) };
    this.events = [event, ...this.events.slice(0, MOST_EVENTS - 1)];
  }

  /** @param {{station: string} & Record<string, unknown>} message */
  #takeStation(message) {
    const state = message.body === null ? null : readState(message.body);
    const advancedAt = message.advancedAt === null ? null : Number(message.advancedAt) + this.#offset;
    const seenAt = Number(message.seenAt) + this.#offset;
    const recent = text(message.recent) ?? '';
    const recentCalls = number(message.recentCalls, 0) ?? 0;
    this.stations.set(message.station, { id: message.station, state, seenAt, advancedAt, offline: message.offline === true, recent, recentCalls });
    if (this.station === null) return;

    if (message.history) {
      const told = list(message.history).map(fields)
        .map((point) => ({ at: Number(point.at) + this.#offset, probability: number(point.probability, 0, 1), alert: text(point.alert) }));
      this.history = [...this.history.filter((point) => point.at < (told[0]?.at ?? Infinity)), ...told];
    } else if (state && advancedAt !== null) {
      this.history.push({ at: advancedAt, probability: state.probability, alert: state.alert });
    }
    this.history.splice(0, this.history.length - HISTORY_POINTS);
  }
}
