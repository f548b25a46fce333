// The page's copy of the buzzer. Patterns loop in the audio hardware, so a throttled background tab keeps time.

const RATE = 22050;
const FADE_S = 0.008;

/** Notes are start, length and pitch. The rhythms are the buzzer's. A period of 0 plays once. */
const PATTERNS = {
  warning: { period: 1.2, notes: [[0, 0.4, 1320], [0.4, 0.4, 990]] },
  caution: { period: 30, notes: [[0, 0.16, 880], [0.32, 0.16, 880]] },
  headset: { period: 5, notes: [[0, 0.08, 1700]] },
  escalation: { period: 2, notes: [[0, 0.18, 740], [0.22, 0.18, 988], [0.44, 0.35, 1245]] },
  lost: { period: 0, notes: [[0, 0.25, 660], [0.3, 0.45, 440]] },
  step: { period: 0, notes: [[0, 0.15, 520], [0.17, 0.25, 780]] },
};

export class Sound {
  #audio = new AudioContext();
  /** @type {AudioBufferSourceNode | null} */
  #source = null;
  /** @type {keyof typeof PATTERNS | null} */
  playing = null;

  constructor() {
    for (const gesture of ['pointerup', 'keydown']) addEventListener(gesture, () => this.#audio.resume(), { capture: true });
  }

  /** Browsers stay silent until the page is touched, unless they are told otherwise. */
  get blocked() {
    return this.#audio.state !== 'running';
  }

  /** @param {keyof typeof PATTERNS | null} name Sounds until another is held. */
  hold(name) {
    const wanted = this.blocked ? null : name;
    if (wanted === this.playing) return;
    this.#source?.stop();
    this.#source = wanted && this.#start(wanted);
    this.playing = wanted;
  }

  /** @param {keyof typeof PATTERNS} name */
  once(name) {
    if (!this.blocked) this.#start(name);
  }

  /** @param {keyof typeof PATTERNS} name */
  #start(name) {
    const { period, notes } = PATTERNS[name];
    const buffer = this.#audio.createBuffer(1, RATE * (period || 1), RATE);
    const samples = buffer.getChannelData(0);
    for (const [start, length, hertz] of notes) {
      for (let i = 0; i < length * RATE; i++) {
        const t = i / RATE;
        samples[Math.floor(start * RATE) + i] = 0.6 * Math.min(1, t / FADE_S, (length - t) / FADE_S) * Math.sin(2 * Math.PI * hertz * t);
      }
    }
    const source = new AudioBufferSourceNode(this.#audio, { buffer, loop: period > 0 });
    source.connect(this.#audio.destination);
    source.start();
    return source;
  }
}
