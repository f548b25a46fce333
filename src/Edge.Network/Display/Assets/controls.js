// Choosing the operator, shifts and calibration. Whatever would stop the watching asks first.
import { byId, html, set, setText } from './dom.js';
import { fields, list, text } from './messages.js';

const NOTICE_MS = 8000;

export class Controls {
  #feed;
  #dialog = /** @type {HTMLDialogElement} */ (byId('dialog'));
  /** @type {import('./messages.js').State | null} */
  #state = null;
  #noticeTimer = 0;

  /** @param {import('./feed.js').Feed} feed */
  constructor(feed) {
    this.#feed = feed;
    byId('operator-button').onclick = () => this.#chooseOperator();
    byId('shift-button').onclick = () => this.#toggleShift();
    byId('calibrate-button').onclick = () => this.#calibrate();
    byId('faults').onclick = () => this.ask('Faults on this box', (this.#state?.faults ?? []).map(({ part, message }) => html('p', {}, html('b', {}, `${part}: `), message)));
    byId('dialog-close').onclick = () => this.dismiss();
  }

  /** @param {import('./messages.js').State | null} state */
  draw(state) {
    this.#state = state;
    const busy = !state || state.calibration?.finished === false;
    for (const id of ['operator-button', 'shift-button', 'calibrate-button']) set(byId(id), { disabled: busy });
    if (state) setText(byId('shift-button'), state.onShift ? 'End shift' : 'Start shift');
    const faults = state?.faults ?? [];
    set(byId('faults'), { hidden: faults.length === 0 });
    setText(byId('faults'), faults.length === 1 ? `Fault: ${faults[0].part}` : `${faults.length} faults`);
  }

  dismiss() {
    this.#dialog.close();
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
      this.#notify(`${failure}: ${messageOf(refusal)}`);
      return null;
    }
  }

  /**
   * Puts a question over the page. An alert takes it away again.
   * @param {string} title
   * @param {Node[]} content
   * @param {[label: string, act: () => unknown][]} choices
   */
  ask(title, content, choices = []) {
    setText(byId('dialog-title'), title);
    byId('dialog-content').replaceChildren(...content);
    byId('dialog-choices').replaceChildren(...choices.map(([label, act]) => this.#choice(act, label)));
    setText(byId('dialog-close'), choices.length > 0 ? 'Cancel' : 'Close');
    if (!this.#dialog.open) this.#dialog.showModal();
    byId('dialog-close').focus();
  }

  /** @param {() => unknown} act @param {(Node | string)[]} label */
  #choice(act, ...label) {
    const button = html('button', { class: 'primary' }, ...label);
    button.onclick = () => {
      this.dismiss();
      act();
    };
    return button;
  }

  /** @param {string} message */
  #notify(message) {
    setText(byId('notice'), message);
    clearTimeout(this.#noticeTimer);
    this.#noticeTimer = setTimeout(() => setText(byId('notice'), ''), NOTICE_MS);
  }

  async #chooseOperator() {
    const reply = await this.send('No list of operators', 'operators');
    if (!reply) return;
    const choose = (/** @type {string} */ operator) => this.send('Operator not changed', 'operator', { operator });
    const known = list(reply.operators).map(fields).flatMap(({ id, hasModel }) => {
      const name = text(id);
      const note = `${name === this.#state?.operator ? 'Current · ' : ''}${hasModel === true ? 'has a model' : 'not calibrated'}`;
      return name === null ? [] : this.#choice(() => choose(name), html('bdi', {}, name), html('small', {}, note));
    });
    const advice = html('small', {}, 'Not listed? Operators are added on the box, with “attention-edge operator add”.');
    this.ask('Who is flying?', [html('div', { class: 'operators' }, ...known), advice]);
  }

  #toggleShift() {
    if (!this.#state?.onShift) {
      this.send('Shift not started', 'shift', { action: 'start' });
      return;
    }
    this.ask('End this shift?', [html('p', {}, 'Any standing alert is cleared, and the shift’s record is closed.')],
      [['End shift', () => this.send('Shift not ended', 'shift', { action: 'end' })]]);
  }

  #calibrate() {
    const start = async () => {
      try {
        await this.#feed.command('calibrate', { action: 'start', force: false });
      } catch (refusal) {
        const message = messageOf(refusal);
        const insist = () => this.send('Calibration not started', 'calibrate', { action: 'start', force: true });
        this.ask('Calibration not started', [html('p', {}, message[0].toUpperCase() + message.slice(1))], /\bforce\b/.test(message) ? [['Start anyway', insist]] : []);
      }
    };
    this.ask('Calibrate now?', [html('p', {}, 'This teaches the box your own signal, and takes about four minutes. Nobody is watched meanwhile, so do it on the ground.')],
      [['Start calibration', start]]);
  }
}

/** @param {unknown} refusal */
const messageOf = (refusal) => (refusal instanceof Error && refusal.message) || 'the station refused.';
