// The four band amplitudes, smoothed so that the bars do not flicker at the rate of telemetry.
import { byId, html, setText } from './dom.js';
import { BANDS } from './messages.js';

const FULL_SCALE_MICROVOLTS = 100;
const SMOOTHING = 0.15;

export class Bands {
  /** @type {(number | null)[]} */
  #levels = [];
  #rows = BANDS.map((band) => {
    const row = { bar: html('i'), value: html('b') };
    byId('bands').append(html('div', { class: 'band' }, html('span', {}, band), html('span', { class: 'bar' }, row.bar), row.value));
    return row;
  });

  /** @param {(number | null)[]} microvolts */
  take(microvolts) {
    this.#levels = microvolts.map((value, i) => (value === null ? null : SMOOTHING * value + (1 - SMOOTHING) * (this.#levels[i] ?? value)));
  }

  /** @param {boolean} current */
  draw(current) {
    if (!current) this.#levels = [];
    this.#rows.forEach(({ bar, value }, i) => {
      const level = this.#levels[i] ?? null;
      // Logarithmic, since the bands of one head differ tenfold.
      bar.style.width = `${Math.min(100, Math.round(100 * Math.log1p(level ?? 0) / Math.log1p(FULL_SCALE_MICROVOLTS)))}%`;
      setText(value, level === null ? '–' : level.toFixed(level < 99 ? 1 : 0));
    });
  }
}
