// The one place that decides what a station looks like. The cockpit and the wall both show this.
import { duration, set, svg } from './dom.js';
import { LOST_AFTER_MS } from './feed.js';

/** Worst first. Each has a shape of its own, so that colour is never the only cue. */
const SHAPES = {
  warning: 'M16 3h16l13 13v16L32 45H16L3 32V16zM24 13v14M24 34v1',
  caution: 'M24 5l21 38H3zM24 19v11M24 36v1',
  lost: 'M8 8l32 32M40 8L8 40',
  headset: 'M7 31v-7a17 17 0 0 1 34 0v7M7 29h7v13H7zM34 29h7v13h-7zM24 17v10M24 33v1',
  advisory: 'M24 3l21 21-21 21L3 24zM24 15v11M24 32v1',
  unknown: 'M24 4a20 20 0 1 0 .01 0M17 19a7 7 0 1 1 10 6c-2 1-3 2-3 4M24 35v1',
  unarmed: 'M24 4a20 20 0 1 0 .01 0M10 38l28-28',
  waiting: 'M24 4a20 20 0 1 0 .01 0M24 13v12l8 5',
  attentive: 'M24 4a20 20 0 1 0 .01 0M14 25l7 7 13-15',
  idle: 'M24 4a20 20 0 1 0 .01 0M19 16v16M29 16v16',
};

const ORDER = Object.keys(SHAPES);
const ADVICE = 'Check altitude, speed and track.';
const OTHER_CAUSES = new Map([['drowsiness', ['Drowsy', 'You seem drowsy. ']], ['slow-reaction', ['Slowing', 'Reactions are slowing. ']]]);

/**
 * @typedef {keyof typeof SHAPES} Tone
 * @typedef {object} Condition
 * @property {Tone} tone
 * @property {string} title
 * @property {string} detail
 * @property {number} rank Lower is worse.
 * @property {boolean} sounding Whether an acknowledgement is wanted.
 * @property {import('./messages.js').State | null} live The state, only while it is current.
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
  const sounding = audible && !live?.acknowledged;
  return { tone, title, detail, sounding, live, rank: 2 * ORDER.indexOf(tone) + (audible && !sounding ? 1 : 0) };
}

export const icon = () => svg('svg', { class: 'icon', viewBox: '0 0 48 48', 'aria-hidden': 'true' }, svg('path'));

/** @param {Element} element One made by {@link icon}. @param {Tone} tone */
export const drawIcon = (element, tone) => set(element.children[0], { d: SHAPES[tone] });

/** @param {import('./feed.js').Station} station @param {number} now */
export function lastHeard({ advancedAt, state }, now) {
  const during = state?.alert === 'warning' || state?.alert === 'caution' ? `, during a ${state.alert}` : '';
  return advancedAt === null ? '' : `Last heard ${duration(now - advancedAt)} ago${during}.`;
}

/** @param {import('./messages.js').State} state */
export function basisOf(state) {
  if (state.basis === 'personal') return 'Personal model';
  if (state.basis === 'no-calibration') return 'No-calibration';
  return state.basis === 'unskilled' ? 'Unskilled model' : 'No model';
}

/**
 * @param {import('./feed.js').Feed['link']} link
 * @param {import('./feed.js').Station | undefined} station
 * @param {number} now
 * @returns {[Tone, string, string] | null}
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
  return ['lost', 'Station lost', `${station.offline ? 'It is offline.' : 'It has stopped reporting.'}${last}`];
}

/** @param {import('./messages.js').State} state @returns {[Tone, string, string] | null} */
function alertOf(state) {
  const blind = state.state === 'unknown' ? ' No signal.' : '';
  const [title, why] = OTHER_CAUSES.get(state.cause ?? '') ?? ['Inattentive', ''];
  switch (state.alert) {
    case 'warning': return ['warning', 'Warning', why + ADVICE + blind];
    case 'caution': return ['caution', 'Caution', why + ADVICE + blind];
    case 'advisory': return ['advisory', title, why.trim() || 'Attention is slipping.'];
    case 'check-headset': return ['headset', 'Check headset', remedyOf(state)];
    case 'none': return null;
    default: return ['unknown', 'Unknown', 'The station sent a state that this page cannot read.'];
  }
}

/** @param {import('./messages.js').State} state @returns {[Tone, string, string]} */
function verdictOf(state) {
  const remedy = state.reason === 'no-headset' || state.reason === 'poor-signal' ? remedyOf(state) : null;
  if (state.calibration && !state.calibration.finished) {
    return remedy ? ['unknown', 'Calibrating', `No usable signal. ${remedy}`] : ['waiting', 'Calibrating', 'Not watching until it is over.'];
  }
  if (state.onShift === false) {
    return ['idle', 'Off shift', `Not watching. ${state.reason === 'no-headset' ? 'Put the headset on to begin.' : remedy ?? 'Press Start shift to begin.'}`];
  }
  if (state.state === 'attentive' || state.state === 'inattentive') {
    const cause = state.basis === 'unskilled' ? 'This model is not reliable enough to alert.' : 'Shadow mode: recording only. A lapse raises no alert.';
    // The verdict is left out: shown to the operator it would be an alert after all.
    if (!state.armed) return ['unarmed', 'Alerts off', cause];
    return state.state === 'attentive' ? ['attentive', 'Attentive', ''] : ['advisory', 'Inattentive', 'Attention is slipping.'];
  }
  switch (state.reason) {
    case 'warming-up':
      return ['waiting', 'Warming up', `Not watching yet.${state.basis === 'no-calibration' ? ' Learning your baseline takes about two minutes: work as usual.' : ''}`];
    case 'no-headset': return ['unknown', 'No headset', `Not watching. ${remedyOf(state)}`];
    case 'poor-signal': return ['unknown', 'Poor signal', `Not watching. ${remedyOf(state)}`];
    case 'no-model': return ['unknown', 'No model', 'Not watching. Choose an operator, or calibrate.'];
    default: return ['unknown', 'Unknown', 'Not watching.'];
  }
}

/** @param {import('./messages.js').State} state */
function remedyOf({ reason, badChannels }) {
  if (reason === 'no-headset') return 'Is it on, charged and in range?';
  return badChannels.length > 0 && badChannels.length <= 4 ? `Adjust the headset at ${badChannels.join(', ')}.` : 'Adjust the headset.';
}
