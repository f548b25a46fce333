// Reaction time and drowsiness, and the question that teaches the second.
import { byId, html, set, setText } from './dom.js';

const RATINGS = [
  'Extremely alert', 'Very alert', 'Alert', 'Rather alert', 'Neither', 'A little sleepy', 'Sleepy, no effort', 'Sleepy, some effort', 'Fighting sleep',
];

export class Estimates {
  #controls;
  #dialog;
  #asking = false;

  /** @param {import('./controls.js').Controls} controls @param {import('./dialog.js').Dialog} dialog */
  constructor(controls, dialog) {
    this.#controls = controls;
    this.#dialog = dialog;
  }

  /** @param {import('./messages.js').State | null} state */
  draw(state) {
    const { reaction, drowsiness } = state ?? {};
    set(byId('estimates'), { hidden: !reaction && !drowsiness });
    setText(byId('reaction'), reaction ? worded('Reaction', reaction.value === null ? null : `${reaction.value} ms`, reaction.proven) : '');
    setText(byId('drowsiness'), drowsiness ? worded('Sleepiness', drowsiness.value, drowsiness.proven) : '');

    const asking = state?.askingForRating === true && this.#controls.mayCommand;
    if (asking && !this.#asking) this.#ask();
    if (!asking && this.#asking && document.querySelector('.ratings')) this.#dialog.dismiss();
    this.#asking = asking;
  }

  #ask() {
    const rate = (/** @type {number} */ rating) => this.#controls.send('Rating not taken', 'kss', { rating });
    const buttons = RATINGS.map((words, i) => this.#dialog.choice(() => rate(i + 1), html('b', {}, `${i + 1}`), html('small', {}, words)));
    this.#dialog.ask('How sleepy are you?', [html('div', { class: 'ratings' }, ...buttons)]);
  }
}

/** @param {string} name @param {string | null} value @param {boolean} proven */
const worded = (name, value, proven) => `${name} ${value ?? '–'}${proven ? '' : ' (unproven)'}`;
