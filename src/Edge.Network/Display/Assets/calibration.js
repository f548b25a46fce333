// Guided calibration. The instruction takes the place of the instruments, which would only distract.
import { byId, countdown, html, set, setText } from './dom.js';

const PHASES = new Map([
  ['ready', 'Get ready'], ['engaged', 'Task'], ['idle', 'Rest'], ['training', 'Training'], ['done', 'Calibration finished'], ['failed', 'Calibration failed'],
]);

export class Calibration {
  #controls;
  #sound;
  /** @type {string | null} */
  #phase = null;
  /** An outcome is shown only on a page that saw the calibration run, and only until it is closed. */
  #following = false;
  #finished = false;

  /** @param {import('./controls.js').Controls} controls @param {import('./sound.js').Sound} sound */
  constructor(controls, sound) {
    this.#controls = controls;
    this.#sound = sound;
    byId('calibration-button').onclick = () => {
      if (this.#finished) this.#following = false;
      else controls.send('Calibration not cancelled', 'calibrate', { action: 'cancel' });
    };
  }

  /** @param {import('./condition.js').Condition} condition @returns {boolean} Whether it is on the screen. */
  draw({ live, sounding }) {
    const step = live?.calibration ?? null;
    if (step && !step.finished) this.#following = true;

    // An alert says to check the instruments, so it brings them back.
    const shown = this.#following && step !== null && !sounding;
    set(byId('calibration'), { hidden: !shown });
    if (!step || !shown) return false;

    if (step.phase !== this.#phase) this.#sound.once('step');
    this.#phase = step.phase;
    this.#finished = step.finished;
    const seconds = step.finished || step.phase === 'training' || step.secondsLeft === null ? null : Math.ceil(step.secondsLeft);
    setText(byId('calibration-phase'), PHASES.get(step.phase) ?? 'Calibrating');
    setText(byId('calibration-instruction'), withoutStatistics(step.instruction));
    setText(byId('calibration-left'), seconds === null ? '' : countdown(seconds));
    set(byId('calibration-button'), { hidden: !step.finished && !this.#controls.mayCommand });
    setText(byId('calibration-button'), step.finished ? 'Close' : 'Cancel');
    const blocks = step.finished ? 0 : step.blocks ?? 0;
    setText(byId('calibration-block'), blocks > 0 && step.block ? `Block ${step.block} of ${blocks}` : '');
    byId('calibration-steps').replaceChildren(...Array.from({ length: blocks }, (_, i) => html('i', { class: i < (step.block ?? 0) ? 'reached' : false })));
    return true;
  }
}

/** A box of the first release reports its outcome in an analyst's terms. @param {string} instruction */
function withoutStatistics(instruction) {
  return instruction.split(/(?<=\.) /).filter((sentence) => !/balanced accuracy/i.test(sentence)).join(' ');
}
