// Getting ready: who is flying, each sensor by its place on the head, a blink to prove the signal, and the start.
import { hasNoSignal } from './condition.js';
import { byId, countdown, counted, html, set, setText } from './dom.js';
import { drawElectrodes, placeOf } from './head.js';

/** A warm-up later than this follows a gap in the signal, and is no reason to take the instruments away. */
const SETTLING_IN_SECONDS = 300;
const MOST_GOOD_LISTED = 4;
const MIDLINE = 0.15;

const REMEDIES = new Map([
  ['lost', 'No data. Move closer to the box.'],
  ['flat', 'No signal. Press it onto the skin.'],
  ['no-contact', 'Not touching. Move hair aside, and press it on.'],
  ['clipped', 'Overloaded. Lift it, and seat it again.'],
  ['mains', 'Electrical hum. Dampen the skin, and press it on.'],
  ['huge', 'Moving about. Tighten the band, and keep still.'],
  ['noisy', 'Noisy. Wipe it, and dampen the skin.'],
  ['muscle', 'Muscle tension. Relax your jaw and forehead.'],
]);
const GENERAL_REMEDY = 'Poor contact. Press it onto the skin.';

/** By the letters of a 10-10 name. The first that matches holds. @type {[RegExp, string][]} */
const REGIONS = [
  [/^(TP9|TP10|[AM][12]|T9|T10)$/i, 'ear'], [/^(Fp|AF)/i, 'forehead'], [/^(F7|F8|FT)/i, 'temple'], [/^F/i, 'front of head'],
  [/^T/i, 'side of head'], [/^C/i, 'top of head'], [/^(O|PO)/i, 'back of head'], [/^P/i, 'back of crown'],
];

export class Fitting {
  /** @type {boolean | null} The operator's own choice, which holds until the page would choose differently itself. */
  #chosen = null;
  #needed = false;
  #shown = false;
  /** @type {number | null} */
  #blinksBefore = null;
  /** @type {Map<string, string>} A bad sensor's latest fault. Telemetry may call it good for a moment. */
  #faults = new Map();
  #listed = '';

  /** @param {() => void} redraw */
  constructor(redraw) {
    byId('fit-button').onclick = () => {
      this.#chosen = !this.#shown;
      redraw();
    };
  }

  /** @param {import('./messages.js').Telemetry['channels']} channels */
  take(channels) {
    for (const { name, quality } of channels) {
      if (quality !== 'good') this.#faults.set(name, quality);
    }
  }

  /**
   * @param {import('./condition.js').Condition} condition
   * @param {{channels: import('./messages.js').Telemetry['channels'], places: import('./feed.js').Session['electrodes']}} headset
   * @param {{covered: boolean, mayCommand: boolean}} page
   * @returns {boolean} Whether it is on the screen.
   */
  draw({ live, tone }, { channels, places }, { covered, mayCommand }) {
    const needed = live !== null && isNeeded(live);
    if (needed !== this.#needed) this.#chosen = null;
    this.#needed = needed;

    // An alert says to check the instruments, so it brings them back.
    const available = live !== null && !covered && tone !== 'warning' && tone !== 'caution';
    this.#shown = available && (this.#chosen ?? needed);
    set(byId('fitting'), { hidden: !this.#shown });
    set(byId('fit-button'), { 'aria-pressed': String(this.#shown), disabled: !available });
    if (!live || !this.#shown) {
      this.#blinksBefore = null;
      return false;
    }

    const bad = channels.filter(({ name }) => live.badChannels.includes(name));
    drawElectrodes(byId('fitting-electrodes'), channels, bad, places);
    this.#drawSensors(channels, bad, places);
    this.#drawSteps(live, channels.length > 0 && bad.length === 0 && !hasNoSignal(live), mayCommand);
    return true;
  }

  /**
   * @param {import('./messages.js').Telemetry['channels']} channels
   * @param {import('./messages.js').Telemetry['channels']} bad
   * @param {import('./feed.js').Session['electrodes']} places
   */
  #drawSensors(channels, bad, places) {
    const good = channels.filter((channel) => !bad.includes(channel));
    const rows = bad.map(({ name }) => ({ kind: 'bad', what: placeName(name, places), advice: REMEDIES.get(this.#faults.get(name) ?? '') ?? GENERAL_REMEDY }));
    if (channels.length === 0) {
      rows.push({ kind: 'bad', what: 'Switch the headset on', advice: 'Then put it on, with its sensors on bare skin. If nothing happens, charge it.' });
    } else if (channels.length <= MOST_GOOD_LISTED) {
      rows.push(...good.map(({ name }) => ({ kind: 'good', what: `✓ ${placeName(name, places)}`, advice: '' })));
    } else if (good.length > 0) {
      rows.push({ kind: 'good', what: `✓ ${counted(good.length, 'sensor')} good`, advice: '' });
    }

    setText(byId('sensors-title'), sensorsTitle(channels.length, bad.length));
    const picture = JSON.stringify(rows);
    if (picture === this.#listed) return;
    this.#listed = picture;
    byId('sensor-list').replaceChildren(...rows.map(({ kind, what, advice }) => html('li', { class: kind }, html('b', {}, what), html('small', {}, advice))));
  }

  /** @param {import('./messages.js').State} state @param {boolean} fitted @param {boolean} mayCommand */
  #drawSteps(state, fitted, mayCommand) {
    // Only a blink made since the signal became usable proves the fit.
    if (state.blinks === null || hasNoSignal(state) || state.blinks < (this.#blinksBefore ?? 0)) this.#blinksBefore = null;
    else this.#blinksBefore ??= state.blinks;
    const blinked = this.#blinksBefore !== null && Number(state.blinks) > this.#blinksBefore;
    const offerChoice = state.operator === null && mayCommand;
    const offerStart = state.onShift === false && mayCommand;

    drawStep('step-operator', state.operator !== null, offerChoice ? '' : state.operator ?? 'No operator chosen');
    drawStep('step-fit', fitted, fitted ? 'Headset fits' : 'Fit the headset');
    drawStep('step-blink', blinked, blinked ? 'Blink seen' : 'Blink once, firmly');
    drawStep('step-start', state.onShift !== false && state.state !== 'unknown', offerStart ? '' : startWords(state));
    set(byId('step-blink'), { hidden: state.blinks === null });
    set(byId('step-choose'), { hidden: !offerChoice });
    set(byId('step-begin'), { hidden: !offerStart });
  }
}

/** @param {import('./messages.js').State} state */
function isNeeded({ onShift, alert, reason, shiftSeconds }) {
  const settlingIn = (shiftSeconds ?? 0) <= SETTLING_IN_SECONDS && (reason === 'warming-up' || reason === 'poor-signal');
  return onShift === false || alert === 'check-headset' || reason === 'no-headset' || settlingIn;
}

/** @param {string} id @param {boolean} done @param {string} words */
function drawStep(id, done, words) {
  set(byId(id), { 'data-done': done });
  setText(byId(id).children[0], words);
}

/** @param {number} sensors @param {number} bad */
function sensorsTitle(sensors, bad) {
  if (sensors === 0) return 'Waiting for the headset';
  return bad === 0 ? 'Every sensor is good' : `Adjust ${counted(bad, 'sensor')}`;
}

/** @param {import('./messages.js').State} state */
function startWords({ onShift, state, reason, warmUpSecondsLeft }) {
  if (onShift === false) return 'Start the shift';
  if (reason === 'warming-up' && warmUpSecondsLeft !== null) return `Ready in ${countdown(warmUpSecondsLeft)}`;
  return state === 'unknown' ? 'Warm up' : 'Shift started';
}

/** Such as "Left forehead (AF7)". @param {string} electrode @param {import('./feed.js').Session['electrodes']} places */
function placeName(electrode, places) {
  const place = placeOf(electrode, places);
  const region = REGIONS.find(([pattern]) => pattern.test(electrode))?.[1];
  if (!place || !region) return electrode;
  if (Math.abs(place.x) < MIDLINE) return `Mid ${region} (${electrode})`;
  return `${place.x < 0 ? 'Left' : 'Right'} ${region} (${electrode})`;
}
