// Keys on the screen for typing a name, since a console's kiosk has none of its own.
import { button, html } from './dom.js';

const KEYS = "1234567890qwertyuiopasdfghjkl'zxcvbnm-";

/** @param {HTMLInputElement} field Each word of it begins with a capital. */
export function keysFor(field) {
  const write = (/** @type {string} */ value) => {
    field.value = value.slice(0, field.maxLength);
    field.dispatchEvent(new Event('input'));
  };
  const type = (/** @type {string} */ key) => write(field.value + (/(^|[ -])$/.test(field.value) ? key.toUpperCase() : key));

  // The keys stay out of the tab order: whoever has a real keyboard types into the field.
  const keys = [...KEYS].map((key) => button({ tabindex: -1, 'data-key': key }, () => type(key), key.toUpperCase()));
  const space = button({ tabindex: -1, 'data-key': ' ', 'aria-label': 'Space' }, () => type(' '), '␣');
  const erase = button({ tabindex: -1, 'data-key': 'erase', 'aria-label': 'Erase' }, () => write([...field.value].slice(0, -1).join('')), '←');
  return html('div', { class: 'keys' }, ...keys, space, erase);
}
