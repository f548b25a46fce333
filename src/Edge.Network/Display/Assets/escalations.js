// Warnings that an operator has not answered. Each stands at the top of the wall, and sounds, until someone takes it.
import { causeName } from './causes.js';
import { originOf } from './condition.js';
import { button, byId, duration, html, messageOf, setText } from './dom.js';

export class Escalations {
  #feed;
  #dialog;
  /** @type {Map<string, {root: HTMLElement, words: HTMLElement}>} */
  #rows = new Map();
  /** @type {Set<string>} A lost station cannot be told that its escalation is taken, so this page alone remembers. */
  #takenHere = new Set();

  /** @param {import('./feed.js').Feed} feed @param {import('./dialog.js').Dialog} dialog */
  constructor(feed, dialog) {
    this.#feed = feed;
    this.#dialog = dialog;
  }

  /**
   * A station that is lost during an escalation keeps it.
   * @param {{station: import('./feed.js').Station, condition: import('./condition.js').Condition}[]} stations
   * @returns {boolean} Whether any is waiting.
   */
  draw(stations) {
    const waiting = new Set();
    for (const { station: { id, state }, condition: { live, tone } } of stations) {
      if (live) this.#takenHere.delete(id);
      if (!state?.escalated || state.taken || tone === 'waiting' || tone === 'stopped' || this.#takenHere.has(id)) continue;
      waiting.add(id);
      const origin = originOf(state);
      const since = live && live.alertSeconds !== null ? ` for ${duration(1000 * live.alertSeconds)}` : '';
      const who = `${state.operator ?? 'The operator'} at ${id}${origin ? ` (${origin.toLowerCase()})` : ''}`;
      const row = this.#rows.get(id) ?? this.#add(id);
      row.root.toggleAttribute('data-lost', !live);
      setText(row.words, `${who} has not answered${since}. ${causeName(state.cause)}.${live ? '' : ' The station is now lost.'}`);
    }
    for (const [id, { root }] of this.#rows) {
      if (waiting.has(id)) continue;
      root.remove();
      this.#rows.delete(id);
    }
    return waiting.size > 0;
  }

  /** @param {string} id */
  #add(id) {
    const words = html('p');
    const root = html('div', { class: 'escalation', 'data-station': id, 'data-tone': 'warning', 'data-sounding': true }, words);
    root.append(button({}, (event) => {
      // Taking one moves the next under the finger.
      if (event.detail > 1) return;
      if (root.hasAttribute('data-lost')) this.#takenHere.add(id);
      else this.#take(id);
    }, 'I’ll take it'));
    byId('escalations').append(root);
    const row = { root, words };
    this.#rows.set(id, row);
    return row;
  }

  /** @param {string} station */
  async #take(station) {
    try {
      await this.#feed.command('take', { station });
    } catch (refusal) {
      this.#dialog.notify(`Not taken: ${messageOf(refusal)}`);
    }
  }
}
