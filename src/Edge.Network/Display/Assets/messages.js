// Anyone on the broker may have written a message. These give every field its type, or null.

/** @param {unknown} value @returns {Record<string, unknown>} */
export const fields = (value) => (typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value } : {});

/** @param {unknown} value @returns {unknown[]} */
export const list = (value) => (Array.isArray(value) ? value : []);

/** @param {unknown} value */
export const text = (value) => (typeof value === 'string' ? value.slice(0, 500) : null);

/** @param {unknown} value */
export const number = (value, least = -1e7, most = 1e7) => (typeof value === 'number' && value >= least && value <= most ? value : null);

/** @param {unknown} value */
const flag = (value) => (typeof value === 'boolean' ? value : null);

/** @typedef {ReturnType<typeof readState>} State */
/** @param {unknown} message */
export function readState(message) {
  const body = fields(message);
  const signal = fields(body.signal);
  return {
    operator: text(body.operator),
    state: text(body.state),
    reason: text(body.reason),
    probability: number(body.probability, 0, 1),
    alert: text(body.alert),
    cause: text(body.cause),
    acknowledged: body.acknowledged === true,
    link: text(signal.link),
    battery: number(signal.battery, 0, 100),
    badChannels: list(signal.badChannels).flatMap((name) => text(name) ?? []),
    basis: text(body.basis),
    // A publisher that keeps to the smallest state message has no such field, and is taken to alert.
    armed: body.armed === undefined || body.armed === true,
    onShift: flag(body.onShift),
    simulated: body.simulated === true,
    faults: list(body.faults).map(fields).map((fault) => ({ part: text(fault.part) ?? 'box', message: text(fault.message) ?? '' })),
    calibration: readCalibration(fields(body.calibration)),
    reaction: body.reaction ? { value: number(fields(body.reaction).predictedMs, 0), proven: fields(body.reaction).proven === true } : null,
    drowsiness: body.drowsiness ? { value: text(fields(body.drowsiness).level), proven: fields(body.drowsiness).proven === true } : null,
    askingForRating: number(body.kssPromptSecondsLeft, 0) !== null,
    // Null from a box of the first release, whose advisories cannot be answered.
    answered: flag(body.answered),
    remoteAck: body.remoteAck !== false,
    escalated: body.escalated === true,
    taken: body.taken === true,
    evidence: list(body.evidence).flatMap((name) => text(name) ?? []),
    alertSeconds: number(body.alertSeconds, 0),
    shiftSeconds: number(body.shiftSeconds, 0),
    warmUpSecondsLeft: number(body.warmUpSecondsLeft, 0),
    replay: body.replay === true,
    blinks: number(fields(body.eyes).blinks, 0),
    fatigue: text(fields(body.fatigue).level),
    modelFit: text(fields(body.model).fit),
    modelReason: text(fields(body.model).reason),
  };
}

/** What an alert message changes in the state, up to a second before the next state says so. @param {unknown} message */
export function readAlert(message) {
  const body = fields(message);
  return {
    alert: text(body.level),
    cause: text(body.cause),
    acknowledged: body.acknowledged === true,
    answered: flag(body.answered),
    escalated: body.escalated === true,
    taken: body.taken === true,
    evidence: list(body.evidence).flatMap((name) => text(name) ?? []),
  };
}

/** @param {Record<string, unknown>} body */
function readCalibration(body) {
  const phase = text(body.phase);
  return phase === null ? null : {
    phase,
    finished: phase === 'done' || phase === 'failed',
    instruction: text(body.instruction) ?? '',
    secondsLeft: number(body.secondsLeft, 0),
    block: number(body.block, 0, 100),
    blocks: number(body.blocks, 0, 100),
  };
}

export const BANDS = ['delta', 'theta', 'alpha', 'beta'];

/** @typedef {ReturnType<typeof readTelemetry>} Telemetry */
/** @param {unknown} message */
export function readTelemetry(message) {
  const body = fields(message);
  const flight = fields(body.flight);
  return {
    bands: BANDS.map((band) => number(fields(body.bands)[band], 0)),
    channels: Object.entries(fields(body.channels)).slice(0, 128).map(([name, quality]) => ({ name, quality: text(quality) ?? 'lost' })),
    flight: Object.keys(flight).length === 0 ? null : {
      altitude: number(flight.altitudeMetres),
      height: number(flight.heightMetres),
      speed: number(flight.speedMetresPerSecond),
      climb: number(flight.climbMetresPerSecond),
      heading: number(flight.headingDegrees),
      deviation: number(flight.deviationMetres),
      onGround: flag(flight.onGround),
      autopilot: flag(flight.autopilot),
    },
  };
}
