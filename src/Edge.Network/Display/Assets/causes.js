// Why a call was made, in words for the operator and in words for everyone else.

/** @type {Map<string, {name: string, toOperator: string}>} */
const CAUSES = new Map([
  ['inattention', { name: 'Attention slipping', toOperator: 'Your attention seems to be slipping.' }],
  ['eyes-closed', { name: 'Eyes closed', toOperator: 'Your eyes seem to be closed.' }],
  ['no-blinks', { name: 'Blinks stopped', toOperator: 'You have not blinked for a while.' }],
  ['slow-waves', { name: 'Signs of sleep', toOperator: 'Your signal looks like sleep.' }],
  ['unfamiliar-signal', { name: 'Unfamiliar signal', toOperator: 'Your signal is unlike the rest of this shift.' }],
  ['timed-check', { name: 'Routine check', toOperator: 'This is a routine check.' }],
  ['restarted', { name: 'Box restarted', toOperator: 'The box restarted. Are you still there?' }],
  ['drowsiness', { name: 'Drowsy', toOperator: 'You seem drowsy.' }],
  ['slow-reaction', { name: 'Slow reactions', toOperator: 'Your reactions are slowing.' }],
  ['no-headset', { name: 'No headset', toOperator: 'The box cannot hear your headset.' }],
  ['poor-signal', { name: 'Poor signal', toOperator: 'The box cannot read your signal.' }],
]);

/** A cause that is newer than this page is shown as it came. @param {string | null} cause */
export const causeName = (cause) => CAUSES.get(cause ?? 'inattention')?.name ?? cause ?? '';

/** @param {string | null} cause */
export const causeToOperator = (cause) => CAUSES.get(cause ?? 'inattention')?.toOperator ?? `The cause is “${cause}”.`;
