// Guided calibration. The instruction takes the place of the instruments, which would only distract.
import { byId, html, set, setText } from './dom.js';

const PHASES = new Map([
  ['ready', 'Get ready'], ['engaged', 'Task'], ['idle', 'Rest'], ['training', 'Training'], ['done', 'Calibration finished'], ['failed', 'Calibration failed'],
]);

export class Calibration {
  #sound;
  /** @type {string | null} */
  #phase = null;
  /** An outcome is shown only on a page that saw the calibration run, and only until it is closed. */
  #following = false;
  #finished = false;

  /** @param {import('./controls.js').Controls} controls @param {import('./sound.js').Sound} sound */
  constructor(controls, sound) {
    this.#sound = sound;
    byId('calibration-button').onclick = () => {
      if (this.#finished) this.#following = false;
      else controls.send('Calibration not cancelled', 'calibrate', { action: 'cancel' });
    };
  }

  /** @param {import('./condition.js').Condition} condition */
  draw({ live, sounding }) {
    const step = live?.calibration ?? null;
    if (step && !step.finished) this.#following = true;

    // An alert says to check the instruments, so it brings them back.
    const shown = this.#following && step !== null && !sounding;
    set(byId('calibration'), { hidden: !shown });
    set(byId('instruments'), { hidden: shown });
    if (!step || !shown) return;

    if (step.phase !== this.#phase) this.#sound.once('step');
    this.#phase = step.phase;
    this.#finished = step.finished;
    const seconds = step.finished || step.phase === 'training' || step.secondsLeft === null ? null : Math.ceil(step.secondsLeft);
    setText(byId('calibration-phase'), PHASES.get(step.phase) ?? 'Calibrating');
    setText(byId('calibration-instruction'), step.instruction);
    setText(byId('calibration-left'), seconds === null ? '' : `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`);
    setText(byId('calibration-button'), step.finished ? 'Close' : 'Cancel');
    const blocks = step.finished ? 0 : step.blocks ?? 0;
    setText(byId('calibration-block'), blocks > 0 && step.block ? `Block ${step.block} of ${blocks}` : '');
    byId('calibration-steps').replaceChildren(...Array.from({ length: blocks }, (_, i) => html('i', { class: i < (step.block ?? 0) ? 'reached' : false })));
  }
}
