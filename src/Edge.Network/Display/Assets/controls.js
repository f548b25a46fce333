// The buttons for operator, shift and calibration. Whatever would stop the watching asks first, and none is offered only to be refused.
import { hasNoSignal, isUnanswered } from './condition.js';
import { byId, capitalised, counted, html, messageOf, set, setText } from './dom.js';
import { Operators } from './operators.js';

export class Controls {
  /** @type {import('./messages.js').State | null} */
  state = null;
  /** Whether the flight link has values, and does not say that the aircraft is on the ground. */
  airborne = false;

  #feed;
  #dialog;

  /** @param {import('./feed.js').Feed} feed @param {import('./dialog.js').Dialog} dialog */
  constructor(feed, dialog) {
    this.#feed = feed;
    this.#dialog = dialog;
    const operators = new Operators(this, dialog);
    for (const id of ['operator-button', 'step-choose']) byId(id).onclick = () => operators.choose();
    byId('shift-button').onclick = () => (this.state?.onShift ? this.#askToEndShift() : this.#startShift());
    byId('step-begin').onclick = () => this.#startShift();
    byId('calibrate-button').onclick = () => this.#askToCalibrate();
    byId('faults').onclick = () => this.#showFaults();
  }

  get mayCommand() {
    return this.#feed.session?.mayCommand !== false;
  }

  /** @param {import('./messages.js').State | null} state */
  draw(state) {
    this.state = state;
    const busy = !state || state.calibration?.finished === false;
    const heldForButton = state !== null && !state.remoteAck && isUnanswered(state);
    const canCalibrate = !busy && state.operator !== null && state.alert === 'none' && !hasNoSignal(state);
    set(byId('operator-button'), { disabled: busy || heldForButton || !this.mayCommand });
    set(byId('shift-button'), { disabled: busy || heldForButton, hidden: !this.mayCommand });
    set(byId('calibrate-button'), { disabled: !canCalibrate, hidden: !this.mayCommand });
    if (state) setText(byId('shift-button'), state.onShift ? 'End shift' : 'Start shift');
    const faults = state?.faults ?? [];
    set(byId('faults'), { hidden: faults.length === 0 });
    setText(byId('faults'), counted(faults.length, 'fault'));
  }

  /**
   * Sends a command, and shows a refusal.
   * @param {string} failure How the refusal begins.
   * @param {string} name
   * @param {Record<string, unknown>} body
   */
  async send(failure, name, body = {}) {
    try {
      return await this.#feed.command(name, body);
    } catch (refusal) {
      this.#dialog.notify(`${failure}: ${messageOf(refusal)}`);
      return null;
    }
  }

  #showFaults() {
    this.#dialog.ask('Faults on this box', (this.state?.faults ?? []).map(({ part, message }) => html('p', {}, html('b', {}, `${part}: `), message)));
  }

  #startShift() {
    this.send('Shift not started', 'shift', { action: 'start' });
  }

  #askToEndShift() {
    const end = () => this.send('Shift not ended', 'shift', { action: 'end' });
    const flying = this.airborne ? 'The aircraft is in the air. ' : '';
    this.#dialog.ask('End this shift?', [html('p', {}, `${flying}The box stops watching you, and closes the shift’s record.`)],
      [this.#dialog.choice(end, 'End shift')]);
  }

  #askToCalibrate() {
    const words = 'This teaches the box your own signal, and takes about four minutes. Nobody is watched meanwhile, so do it on the ground.';
    this.#dialog.ask('Calibrate now?', [html('p', {}, words)], [this.#dialog.choice(() => this.#calibrate(), 'Start calibration')]);
  }

  async #calibrate() {
    try {
      await this.#feed.command('calibrate', { action: 'start', force: false });
    } catch (refusal) {
      const message = capitalised(messageOf(refusal));
      const insist = () => this.send('Calibration not started', 'calibrate', { action: 'start', force: true });
      const choices = /\bforce\b/.test(message) ? [this.#dialog.choice(insist, 'Start anyway')] : [];

      // The sentence that names the flag is for the command line.
      const reason = message.split(/(?<=\.) /).filter((sentence, i) => i === 0 || !/\bforce\b/.test(sentence)).join(' ');
      this.#dialog.ask('Calibration not started', [html('p', {}, reason)], choices);
    }
  }
}
