// One station on the wall, led by the person at it.
import { causeName } from './causes.js';
import { basisOf, drawIcon, icon, isUnanswered, lastHeard, originOf } from './condition.js';
import { button, capitalised, duration, hoursAndMinutes, html, set, setText } from './dom.js';
import { drawStrip, strip } from './strip.js';

const LOW_BATTERY_PERCENT = 20;

export class Tile {
  #symbol = icon();
  #name = html('bdi');
  #origin = html('b', { class: 'origin' });
  #title = html('strong');
  #age = html('span', { class: 'age' });
  #note = html('p', { class: 'note' });
  #fatigue = html('dd');
  #onShift = html('dd');
  #calls = html('dd');
  #strip = strip('The last 30 minutes');
  #retire;
  #drawn = '';
  #recent = '';

  /** @param {string} id @param {() => void} retire */
  constructor(id, retire) {
    this.#retire = button({ class: 'retire', hidden: true }, retire, 'Retire');
    const fact = (/** @type {string} */ kind, /** @type {string} */ name, /** @type {HTMLElement} */ value) =>
      html('div', { class: kind }, html('dt', {}, name), value);
    this.root = html(
      'article', { class: 'tile', 'data-station': id },
      html('a', { class: 'who', href: `./?${new URLSearchParams({ station: id })}` }, this.#name),
      html('span', { class: 'where' }, this.#origin, html('bdi', {}, id)),
      html('div', { class: 'condition' }, this.#symbol, this.#title, this.#age, this.#retire),
      this.#note,
      html('dl', {}, fact('fatigue', 'Fatigue', this.#fatigue), fact('on-shift', 'On shift', this.#onShift), fact('calls', 'Calls, 30 min', this.#calls)),
      this.#strip,
      html('p', { class: 'ends' }, html('span', {}, '30 min ago'), html('span', {}, 'now')),
    );
  }

  /**
   * @param {import('./feed.js').Station} station
   * @param {import('./condition.js').Condition} condition
   * @param {boolean} mayRetire
   * @param {number} now
   */
  draw(station, condition, mayRetire, now) {
    const { tone, sounding, live } = condition;
    const fatigue = fatigueOf(live);
    const words = {
      name: station.state?.operator ?? 'No operator',
      origin: originOf(station.state),
      title: live?.escalated ? 'Escalated' : condition.title,
      age: live && live.alert !== 'none' && live.alertSeconds !== null ? duration(1000 * live.alertSeconds) : '',
      note: live ? notesOf(live, condition).join(' · ') : lastHeard(station, now) || (station.offline ? 'It is offline.' : ''),
      onShift: live?.onShift && live.shiftSeconds !== null ? hoursAndMinutes(live.shiftSeconds) : '–',
    };
    const retirable = mayRetire && (tone === 'lost' || tone === 'stopped');
    const picture = [tone, sounding, fatigue, retirable, station.recentCalls, ...Object.values(words)].join('\n');
    if (station.recent !== this.#recent) drawStrip(this.#strip, station.recent);
    this.#recent = station.recent;
    if (picture === this.#drawn) return;
    this.#drawn = picture;

    const tip = [words.name, station.id, words.origin, words.note, `Calls in 30 min: ${station.recentCalls}`].filter(Boolean).join('\n');
    set(this.root, { 'data-tone': tone, 'data-sounding': sounding, 'data-fatigue': fatigue ?? false, title: tip });
    set(this.#retire, { hidden: !retirable });
    drawIcon(this.#symbol, tone);
    setText(this.#name, words.name);
    setText(this.#origin, words.origin);
    setText(this.#title, words.title);
    setText(this.#age, words.age);
    setText(this.#note, words.note);
    setText(this.#fatigue, capitalised(fatigue ?? '–'));
    setText(this.#onShift, words.onShift);
    setText(this.#calls, String(station.recentCalls));
  }
}

/** @param {import('./messages.js').State | null} live */
export const fatigueOf = (live) => (live && live.onShift !== false ? live.fatigue : null);

/** @param {import('./messages.js').State} live @param {import('./condition.js').Condition} condition */
function notesOf(live, { tone }) {
  const notes = [];
  if (live.alert !== 'none') notes.push(causeName(live.cause), answerOf(live));
  if (live.escalated && live.taken) notes.push('Taken');
  if (fatigueOf(live) === 'tired') notes.push('Needs a break');
  if (tone === 'unarmed') notes.push(`Reads as ${live.reason === 'doubt' ? 'doubtful' : live.state}`);
  if (live.modelFit !== null) notes.push(basisOf(live));
  notes.push(...live.faults.map(({ part }) => `Fault: ${part}`));
  if (live.battery !== null && live.battery <= LOW_BATTERY_PERCENT) notes.push(`Battery ${Math.round(live.battery)}%`);
  return notes;
}

/** @param {import('./messages.js').State} live */
function answerOf(live) {
  if (!isUnanswered(live)) return live.answered ? 'Answered' : 'Acknowledged';
  return live.acknowledged ? 'Silenced, not answered' : 'Not answered';
}
