// Who is flying: choosing from the box's list, or adding yourself to it.
import { isUnanswered } from './condition.js';
import { button, html, setText } from './dom.js';
import { keysFor } from './keyboard.js';
import { fields, list, text } from './messages.js';

const LONGEST_NAME = 64;

export class Operators {
  #controls;
  #dialog;

  /** @param {import('./controls.js').Controls} controls @param {import('./dialog.js').Dialog} dialog */
  constructor(controls, dialog) {
    this.#controls = controls;
    this.#dialog = dialog;
  }

  async choose() {
    const reply = await this.#controls.send('No list of operators', 'operators');
    if (!reply) return;
    const known = list(reply.operators).map(fields).flatMap(({ id, hasModel }) => {
      const name = text(id);
      return name === null ? [] : { name, calibrated: hasModel === true };
    });
    const choices = known.map(({ name, calibrated }) => {
      const current = name === this.#controls.state?.operator;
      const note = `${current ? 'Flying now · ' : ''}${calibrated ? 'calibrated' : 'not calibrated'}`;
      return this.#dialog.choice(() => current || this.#handOver(name, false), html('bdi', {}, name), html('small', {}, note));
    });
    if (reply.mayAdd === true) {
      const names = known.map(({ name }) => name);
      choices.unshift(button({ id: 'add-operator', class: 'add' }, () => this.#askName(names), 'I’m new here', html('small', {}, 'Add your name')));
    }
    const advice = reply.mayAdd === true ? [] : [html('small', {}, 'Not listed? Ask your technician to add you.')];
    this.#dialog.ask('Who is flying?', [html('div', { class: 'operators' }, ...choices), ...advice]);
  }

  /** @param {string[]} names Those that the box knows. */
  #askName(names) {
    const attributes = { id: 'name', maxlength: LONGEST_NAME, autocomplete: 'off', inputmode: 'none', 'aria-label': 'Your name' };
    const field = /** @type {HTMLInputElement} */ (html('input', attributes));
    const note = html('p', { id: 'name-note', role: 'status' });
    const typed = () => field.value.trim();
    const namesake = () => names.find((name) => name.toLowerCase() === typed().toLowerCase());
    const finish = button({ class: 'primary' }, () => {
      if (typed() === '') {
        setText(note, 'Type your name first.');
        return;
      }
      this.#dialog.dismiss();
      this.#handOver(namesake() ?? typed(), namesake() === undefined);
    }, 'That’s me');
    field.oninput = () => setText(note, namesake() ? `${namesake()} is here already. If that is someone else, add an initial.` : '');
    field.onkeydown = (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      finish.click();
    };
    this.#dialog.ask('What is your name?', [field, note, keysFor(field)], [finish]);
    field.focus();
  }

  /** @param {string} operator @param {boolean} add */
  #handOver(operator, add) {
    const change = () => this.#controls.send('Operator not changed', 'operator', add ? { operator, add } : { operator });
    const { state, airborne } = this.#controls;
    const risks = [];
    if (airborne) risks.push('The aircraft is in the air.');
    if (state && isUnanswered(state)) risks.push('An alert has not been answered.');
    if (risks.length === 0) {
      change();
      return;
    }
    const consequence = 'A change ends this shift, and the box must warm up again before it can watch.';
    this.#dialog.ask(`Hand over to ${operator}?`, [html('p', {}, html('b', {}, risks.join(' '))), html('p', {}, consequence)],
      [this.#dialog.choice(change, 'Hand over')]);
  }
}
