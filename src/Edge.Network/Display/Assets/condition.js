// The one place that decides what a station looks like. The cockpit and the wall both show this.
import { causeToOperator } from './causes.js';
import { countdown, duration, set, svg } from './dom.js';
import { LOST_AFTER_MS } from './feed.js';

/** Worst first. Each has a shape of its own, so that colour is never the only cue. */
const SHAPES = {
  warning: 'M16 3h16l13 13v16L32 45H16L3 32V16zM24 13v14M24 34v1',
  caution: 'M24 5l21 38H3zM24 19v11M24 36v1',
  lost: 'M8 8l32 32M40 8L8 40',
  failed: 'M5 18h8l11-9v30l-11-9H5zM32 18l12 12M44 18L32 30',
  headset: 'M7 31v-7a17 17 0 0 1 34 0v7M7 29h7v13H7zM34 29h7v13h-7zM24 17v10M24 33v1',
  advisory: 'M24 3l21 21-21 21L3 24zM24 15v11M24 32v1',
  doubt: 'M24 3l21 21-21 21L3 24zM16 24h.1M24 24h.1M32 24h.1',
  unknown: 'M24 4a20 20 0 1 0 .01 0M17 19a7 7 0 1 1 10 6c-2 1-3 2-3 4M24 35v1',
  unarmed: 'M24 4a20 20 0 1 0 .01 0M10 38l28-28',
  waiting: 'M24 4a20 20 0 1 0 .01 0M24 13v12l8 5',
  attentive: 'M24 4a20 20 0 1 0 .01 0M14 25l7 7 13-15',
  idle: 'M24 4a20 20 0 1 0 .01 0M19 16v16M29 16v16',
  stopped: 'M14 11a18 18 0 1 0 20 0M24 4v20',
};

const ORDER = Object.keys(SHAPES);
const ADVICE = 'Check altitude, speed and track.';

/**
 * @typedef {keyof typeof SHAPES} Tone
 * @typedef {import('./messages.js').State} State
 * @typedef {[tone: Tone, title: string, detail: string]} Look
 * @typedef {object} Condition
 * @property {Tone} tone
 * @property {string} title
 * @property {string} detail Addressed to the operator.
 * @property {boolean} audible Whether the alert is one that has a sound.
 * @property {boolean} sounding Whether that sound has not been silenced.
 * @property {State | null} live The state, only while it is current.
 */

/**
 * @param {import('./feed.js').Feed['link']} link
 * @param {import('./feed.js').Station | undefined} station
 * @param {number} now
 * @returns {Condition}
 */
export function conditionOf(link, station, now) {
  const absence = absenceOf(link, station, now);
  const live = absence ? null : station?.state ?? null;
  const [tone, title, detail] = absence ?? (live ? alertOf(live) ?? verdictOf(live) : ['waiting', 'Connecting', '']);
  const audible = tone === 'warning' || tone === 'caution' || tone === 'headset';
  return { tone, title, detail, audible, sounding: audible && !live?.acknowledged, live };
}

/** Lower is worse. @param {Tone} tone */
export const rankOf = (tone) => ORDER.indexOf(tone);

export const icon = () => svg('svg', { class: 'icon', viewBox: '0 0 48 48', 'aria-hidden': 'true' }, svg('path'));

/** @param {Element} element One made by {@link icon}. @param {Tone} tone */
export const drawIcon = (element, tone) => set(element.children[0], { d: SHAPES[tone] });

/** @param {import('./feed.js').Station} station @param {number} now */
export function lastHeard({ advancedAt, state }, now) {
  const during = state?.alert === 'warning' || state?.alert === 'caution' ? `, during a ${state.alert}` : '';
  return advancedAt === null ? '' : `Last heard ${duration(now - advancedAt)} ago${during}.`;
}

/** Where the signal comes from, unless that is a person at the console. @param {State | null} state */
export function originOf(state) {
  if (state?.replay) return state.simulated ? 'Simulated replay' : 'Replay';
  return state?.simulated ? 'Simulated' : '';
}

/** @param {State} state */
export function basisOf({ basis, modelFit }) {
  if (modelFit === 'set-aside') return 'Model set aside';
  if (modelFit === 're-centred') return 'Model re-centred';
  if (basis === 'personal') return 'Personal model';
  return basis === 'unskilled' ? 'Calibrate again' : 'Not calibrated';
}

/** Whether an alert stands that the operator has not answered. On a box of the first release, any acknowledgement counts. @param {State} state */
export const isUnanswered = (state) => state.alert !== 'none' && !(state.answered ?? state.acknowledged);

/**
 * @param {import('./feed.js').Feed['link']} link
 * @param {import('./feed.js').Station | undefined} station
 * @param {number} now
 * @returns {Look | null}
 */
function absenceOf(link, station, now) {
  const age = station && station.advancedAt !== null ? now - station.advancedAt : null;
  if (link === 'up' && age !== null && age <= LOST_AFTER_MS && !station?.offline) return null;
  if (link === 'starting' || (link === 'up' && age === null && !station?.offline && now - (station?.seenAt ?? 0) <= LOST_AFTER_MS)) {
    return ['waiting', 'Connecting', 'Waiting for the station.'];
  }

  const last = station ? ` ${lastHeard(station, now)}` : '';
  if (link === 'no-display') return ['lost', 'No connection', `This page cannot reach the box.${last}`];
  if (link === 'no-broker') return ['lost', 'No connection', `The display cannot reach the broker.${last}`];
  if (!station) return ['lost', 'No station', 'Nothing has been heard from a station of this name.'];
  if (station.state?.replay && station.offline) return ['stopped', 'Replay ended', `Not watching.${last}`];
  if (station.state?.onShift === false && station.state.alert === 'none') return ['stopped', 'Switched off', `Not watching. It stopped off shift.${last}`];
  return ['lost', 'Station lost', `${station.offline ? 'It is offline.' : 'It has stopped reporting.'}${last}`];
}

/** @param {State} state @returns {Look | null} */
function alertOf(state) {
  const why = causeToOperator(state.cause);
  const aboutSignal = state.cause === 'no-headset' || state.cause === 'poor-signal';
  const blind = hasNoSignal(state) && !aboutSignal ? ' No signal.' : '';
  switch (state.alert) {
    case 'warning': return ['warning', 'Warning', `${why} ${ADVICE}${escalationOf(state) || blind}`];
    case 'caution': return ['caution', 'Caution', `${why} ${ADVICE}${blind}`];
    case 'advisory': return ['advisory', 'Advisory', why];
    case 'check-headset': return ['headset', 'Check headset', remedyOf(state)];
    case 'none': return null;
    default: return ['unknown', 'Unknown', 'The station sent a state that this page cannot read.'];
  }
}

/** @param {State} state */
function escalationOf({ escalated, taken }) {
  if (!escalated) return '';
  return taken ? ' Your supervisor has seen this.' : ' Your supervisor is being called.';
}

/** @param {State} state @returns {Look} */
function verdictOf(state) {
  const remedy = hasNoSignal(state) ? remedyOf(state) : null;
  if (state.faults.some(({ part }) => part === 'outputs')) {
    return ['failed', 'Cannot alert', 'The box’s lights and buzzer do not work. Call a technician.'];
  }
  if (state.calibration && !state.calibration.finished) {
    return remedy ? ['unknown', 'Calibrating', `No usable signal. ${remedy}`] : ['waiting', 'Calibrating', 'Not watching until it is over.'];
  }
  if (state.onShift === false) {
    return ['idle', 'Off shift', `Not watching. ${state.reason === 'no-headset' ? 'Put the headset on to begin.' : remedy ?? 'Press Start shift to begin.'}`];
  }
  if (state.state === 'attentive' || state.state === 'inattentive' || state.reason === 'doubt') return judgementOf(state);
  switch (state.reason) {
    case 'warming-up': return ['waiting', 'Warming up', warmUpOf(state)];
    case 'no-headset': return ['unknown', 'No headset', `Not watching. ${remedy}`];
    case 'poor-signal': return ['unknown', 'Poor signal', `Not watching. ${remedy}`];
    case 'no-model': return ['unknown', 'No model', 'Not watching. Choose an operator, or calibrate.'];
    default: return ['unknown', 'Unknown', 'Not watching.'];
  }
}

/** The signal is usable, and no alert stands. @param {State} state @returns {Look} */
function judgementOf(state) {
  // The verdict is left out: shown to the operator it would be an alert after all.
  if (!state.armed) {
    const unskilled = state.basis === 'unskilled';
    return ['unarmed', 'Alerts off', unskilled ? 'Your calibration is not good enough to alert on.' : 'Shadow mode: recording only. A lapse raises no alert.'];
  }
  if (state.state === 'attentive') return ['attentive', 'Attentive', ''];
  if (state.state === 'inattentive') return ['doubt', 'Still drifting', 'The signs of a lapse have not gone. The box will ask again if they stay.'];
  return ['doubt', 'Not sure', 'The box cannot tell that you are alert, and may ask you.'];
}

/** @param {State} state */
function warmUpOf({ warmUpSecondsLeft, basis }) {
  if (warmUpSecondsLeft !== null) return `Ready in ${countdown(warmUpSecondsLeft)}. Work as usual, with your eyes open.`;
  return `Not watching yet.${basis === 'no-calibration' ? ' Learning your baseline takes about two minutes: work as usual.' : ''}`;
}

/** @param {State} state */
export const hasNoSignal = ({ reason }) => reason === 'no-headset' || reason === 'poor-signal';

/** @param {State} state */
function remedyOf({ reason, badChannels }) {
  if (reason === 'no-headset') return 'Is it on, charged and in range?';
  return badChannels.length > 0 && badChannels.length <= 4 ? `Adjust the headset at ${badChannels.join(', ')}.` : 'Adjust the headset.';
}
