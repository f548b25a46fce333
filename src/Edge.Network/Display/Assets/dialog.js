// The page's one question at a time, and its one line for refusals.
import { button, byId, setText } from './dom.js';

const NOTICE_MS = 8000;

/** Longer than the gap in a double tap, so that its second half cannot answer a question that its first half opened. */
const SETTLE_MS = 700;

export class Dialog {
  #element = /** @type {HTMLDialogElement} */ (byId('dialog'));
  #noticeTimer = 0;

  constructor() {
    byId('dialog-close').onclick = () => this.dismiss();
  }

  /**
   * Puts a question over the page.
   * @param {string} title
   * @param {Node[]} content
   * @param {HTMLElement[]} choices
   */
  ask(title, content, choices = []) {
    setText(byId('dialog-title'), title);
    byId('dialog-content').replaceChildren(...content);
    byId('dialog-choices').replaceChildren(...choices);
    setText(byId('dialog-close'), choices.length > 0 ? 'Cancel' : 'Close');
    if (!this.#element.open) this.#element.showModal();
    byId('dialog-close').focus();

    const buttons = [...this.#element.querySelectorAll('button')].filter(({ id }) => id !== 'dialog-close');
    for (const each of buttons) each.disabled = true;
    setTimeout(() => {
      for (const each of buttons) each.disabled = false;
    }, SETTLE_MS);
  }

  /** A button that closes the question and acts. @param {() => unknown} act @param {(Node | string)[]} label */
  choice(act, ...label) {
    return button({ class: 'primary' }, () => {
      this.dismiss();
      act();
    }, ...label);
  }

  dismiss() {
    this.#element.close();
  }

  /** @param {string} message */
  notify(message) {
    setText(byId('notice'), message);
    clearTimeout(this.#noticeTimer);
    this.#noticeTimer = setTimeout(() => setText(byId('notice'), ''), NOTICE_MS);
  }
}
