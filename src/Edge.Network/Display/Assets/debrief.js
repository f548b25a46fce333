// One shift: what happened, a chart that zooms, and each call with its review.
import { chartView } from './chart.js';
import { button, capitalised, hoursAndMinutes, html, messageOf, set, setText } from './dom.js';
import { clockTime, elapsed, exactTime, longDate } from './times.js';

const MINUTE = 60;
const ZOOM_FACTOR = 4;
const LONGEST_NOTE = 500;
const VERDICTS = ['right', 'false', 'unsure'];

/**
 * @typedef {object} Call
 * @property {number} second
 * @property {number} timeMs
 * @property {string} why
 * @property {string} reached
 * @property {string} answer
 * @property {number | null} recoverySeconds
 * @property {boolean} reviewable
 * @property {string | null} verdict
 * @property {string | null} note
 * @property {string | null} reviewer
 * @typedef {{operator: string | null, startedMs: number, seconds: number, ended: boolean, flags: string[], story: string[], calls: Call[]}} Shift
 * @typedef {(request: Record<string, unknown>) => Promise<any>} AskBox
 */

export class Debrief {
  #ask;
  #shift;
  #name;
  #chart = html('div', { id: 'chart' });
  #range = html('h2', { id: 'range', 'aria-live': 'polite' });
  #status = html('p', { role: 'status' });
  #from = 0;
  #to;
  /** @type {number | null} */
  #marked = null;

  /** @param {AskBox} ask @param {Shift} shift @param {{station: string, id: number}} name */
  constructor(ask, shift, name) {
    this.#ask = ask;
    this.#shift = shift;
    this.#name = name;
    this.#to = shift.seconds;
  }

  view() {
    const { operator, startedMs, seconds, ended, flags, story, calls } = this.#shift;
    const when = `${longDate(startedMs)}, from ${clockTime(startedMs)} for ${hoursAndMinutes(seconds)}${ended ? '' : ' so far'}`;
    const heading = html(
      'div', { class: 'heading' },
      html('div', {}, html('h2', { id: 'who' }, html('bdi', {}, operator ?? 'No operator')),
        html('p', {}, html('bdi', {}, this.#name.station), ` · shift ${this.#name.id} · ${when}`)),
      button({ id: 'download' }, () => this.#download(), 'Download report'),
    );
    const centre = () => this.#marked ?? (this.#from + this.#to) / 2;
    const span = () => this.#to - this.#from;
    const zooms = html(
      'div', { class: 'buttons' },
      button({ 'aria-label': 'Earlier' }, () => this.#zoom(this.#from, span()), '◀'),
      button({ 'aria-label': 'Later' }, () => this.#zoom(this.#to, span()), '▶'),
      button({ 'aria-label': 'Zoom in' }, () => this.#zoom(centre(), span() / ZOOM_FACTOR), '+'),
      button({ 'aria-label': 'Zoom out' }, () => this.#zoom(centre(), span() * ZOOM_FACTOR), '−'),
      button({ id: 'whole-shift' }, () => this.#zoom(0, seconds), 'Whole shift'),
    );
    this.#zoom(0, seconds);
    return [
      ...flags.map((flag) => html('p', { class: 'flag' }, flag)),
      html('section', { class: 'panel' }, heading, html('p', { id: 'story' }, story.join(' '))),
      html(
        'div', { class: 'debrief' },
        html('section', { id: 'chart-panel', class: 'panel' }, html('div', { class: 'heading' }, this.#range, zooms), this.#status, this.#chart),
        html('section', { id: 'calls', class: 'panel' }, html('h2', {}, calls.length === 0 ? 'No calls' : 'Calls'), ...calls.map((call) => this.#rowOf(call))),
      ),
    ];
  }

  /** @param {number} centre @param {number} seconds @param {number | null} marked */
  async #zoom(centre, seconds, marked = this.#marked) {
    const whole = Math.max(1, this.#shift.seconds);
    const span = Math.round(Math.min(whole, Math.max(MINUTE, seconds)));
    const from = Math.round(Math.min(whole - span, Math.max(0, centre - span / 2)));
    const to = from + span;
    this.#from = from;
    this.#to = to;
    this.#marked = marked !== null && marked >= from && marked <= to ? marked : null;
    try {
      const { chart } = await this.#ask({ ask: 'chart', from, to });
      if (from !== this.#from || to !== this.#to) return;
      const view = { startedMs: this.#shift.startedMs, marked: this.#marked };
      this.#chart.replaceChildren(...chartView(chart, view, (second) => this.#zoom(second, span / ZOOM_FACTOR)));
      setText(this.#range, span === whole ? 'The whole shift' : `${elapsed(from)} to ${elapsed(to)} into the shift`);
      setText(this.#status, '');
    } catch (refusal) {
      setText(this.#status, `No chart: ${messageOf(refusal)}`);
    }
  }

  /** @param {Call} call */
  #rowOf(call) {
    const look = () => {
      this.#zoom(call.second, MINUTE, call.second);
      this.#chart.parentElement?.scrollIntoView({ block: 'nearest' });
    };
    const recovery = call.recoverySeconds === null ? '' : ` Attentive again ${call.recoverySeconds} s after the first sound.`;
    return html(
      'article', { class: 'call' },
      html(
        'div', { class: 'heading' },
        html('div', {}, html('h3', {}, html('time', {}, exactTime(call.timeMs)), ` ${call.why}`), html('p', {}, `${call.reached}. ${call.answer}.${recovery}`)),
        button({ class: 'look', 'aria-label': `Show the minute round ${exactTime(call.timeMs)}` }, look, 'Zoom'),
      ),
      call.reviewable ? this.#reviewOf(call) : '',
    );
  }

  /** A verdict is stored at once, and pressing it again withdraws it. A note is stored when it is left. @param {Call} call */
  #reviewOf(call) {
    const attributes = { maxlength: LONGEST_NOTE, placeholder: 'Note', 'aria-label': 'Note', value: call.note ?? '' };
    const note = /** @type {HTMLInputElement} */ (html('input', attributes));
    const outcome = html('small', { role: 'status' }, call.reviewer ? `Reviewed by ${call.reviewer}` : '');
    let stored = call.verdict;
    let saving = Promise.resolve();
    const showStored = () => buttons.forEach((each, i) => set(each, { 'aria-pressed': String(VERDICTS[i] === stored) }));

    // One at a time, so that a note that is left by pressing a verdict cannot undo that verdict.
    const save = (/** @type {() => string | null} */ choose) => {
      saving = saving.then(async () => {
        const verdict = choose();
        await this.#ask({ ask: 'review', second: call.second, verdict, note: note.value });
        stored = verdict;
        showStored();
        setText(outcome, verdict === null ? 'Review withdrawn' : 'Saved');
      }).catch((refusal) => setText(outcome, `Not saved: ${messageOf(refusal)}`));
    };
    const buttons = VERDICTS.map((verdict) => button({ 'data-verdict': verdict }, (event) => {
      if (event.detail <= 1) save(() => (verdict === stored ? null : verdict));
    }, capitalised(verdict)));
    note.onchange = () => {
      if (stored === null) setText(outcome, 'Choose a verdict to save the note');
      else save(() => stored);
    };
    showStored();
    return html('div', { class: 'review', role: 'group', 'aria-label': 'Was this call right?' }, ...buttons, note, outcome);
  }

  async #download() {
    try {
      const { report } = await this.#ask({ ask: 'report' });

      // As bytes, never as a page of this origin: the box that wrote it could be any box on the broker.
      const href = URL.createObjectURL(new Blob([report], { type: 'application/octet-stream' }));
      html('a', { href, download: `${this.#name.station}-shift-${this.#name.id}.html` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 1000 * MINUTE);
    } catch (refusal) {
      setText(this.#status, `No report: ${messageOf(refusal)}`);
    }
  }
}
