// The cockpit's banner: the condition, and beside it either the one button that answers a call or a quiet word.
import { drawIcon, icon, isUnanswered } from './condition.js';
import { byId, capitalised, set, setText } from './dom.js';

/** @typedef {[kind: string, title: string, detail: string]} Aside */

/** @type {Map<string | null, Aside>} */
const FATIGUE_ADVICE = new Map([
  ['tiring', ['fatigue', 'Plan a break', 'You show signs of tiring.']],
  ['tired', ['fatigue', 'Time for a break', 'You look tired. Hand over or land when you can.']],
]);

const symbol = icon();
byId('banner').prepend(symbol);

/**
 * What a press on this page would do, or null when the station would refuse it.
 * @param {import('./condition.js').Condition} condition
 * @param {boolean} answers Whether the page is the box's own cockpit.
 */
export function pressOf({ live, sounding }, answers) {
  if (!live?.remoteAck) return null;
  if (answers && live.answered !== null && (sounding || isUnanswered(live))) return 'I’m here';
  return sounding ? 'Acknowledge' : null;
}

/** @param {import('./condition.js').Condition} condition @param {string | null} press */
export function drawBanner(condition, press) {
  const { tone, title, detail } = condition;
  drawIcon(symbol, tone);
  setText(byId('title'), title);
  setText(byId('detail'), detail);
  set(byId('acknowledge'), { hidden: press === null });
  setText(byId('acknowledge-label'), press ?? '');

  const aside = press === null ? asideOf(condition) : null;
  set(byId('aside'), { hidden: aside === null, 'data-kind': aside?.[0] ?? false });
  setText(byId('aside-title'), aside?.[1] ?? '');
  setText(byId('aside-detail'), aside?.[2] ?? '');
}

/** @param {import('./condition.js').Condition} condition @returns {Aside | null} */
function asideOf({ live, audible, sounding }) {
  if (!live) return null;
  if (sounding || (live.answered !== null && isUnanswered(live))) return ['button', 'Press the button', 'The one on the box answers this call.'];
  if (audible) return ['acknowledged', 'Acknowledged', 'It sounds again if this goes on.'];

  // Advice in shadow mode would be an alert after all.
  if (!live.armed) return null;
  const advice = FATIGUE_ADVICE.get(live.fatigue);
  if (advice) return advice;
  if (live.modelFit === null) return null;
  const title = live.modelFit === 'set-aside' ? 'Model set aside' : 'Model re-centred';
  return ['model', title, capitalised(live.modelReason ?? 'It did not fit your signal today.')];
}
