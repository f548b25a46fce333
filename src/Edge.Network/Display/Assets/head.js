// Electrode quality on a head seen from above, with the link and battery. A good electrode is a quiet dot; a bad one is a bright cross.
import { byId, setText, svg } from './dom.js';

const RING = 36;
const LOW_BATTERY_PERCENT = 20;
const FAULTS = new Map([['lost', 'no data'], ['mains', 'mains hum'], ['huge', 'movement'], ['no-contact', 'no contact']]);

/** @type {WeakMap<HTMLElement, string>} */
const drawn = new WeakMap();

/** @param {string} electrode @param {import('./feed.js').Session['electrodes']} places */
export const placeOf = (electrode, places) => places.find(({ name }) => name.toUpperCase() === electrode.toUpperCase());

/**
 * @param {import('./messages.js').State | null} state
 * @param {import('./messages.js').Telemetry['channels']} channels
 * @param {import('./feed.js').Session['electrodes']} places
 */
export function drawHead(state, channels, places) {
  // The state judges a whole second. Going by it keeps the marks from twinkling with every blink.
  const bad = channels.filter(({ name }) => state?.badChannels.includes(name));
  const battery = state?.battery ?? null;
  const low = battery !== null && battery <= LOW_BATTERY_PERCENT;
  setText(byId('link'), state?.link ?? '–');
  setText(byId('battery'), battery === null ? '' : `${low ? 'Low battery' : 'Battery'} ${Math.round(battery)}%`);
  byId('battery').classList.toggle('notable', low);
  const cause = bad.length === 1 && bad[0].quality !== 'good' ? `${bad[0].name}: ${FAULTS.get(bad[0].quality) ?? bad[0].quality}` : null;
  const names = bad.map(({ name }) => name).join(', ');
  const tally = bad.length > 0 && bad.length <= 3 ? `Check ${names}` : `${channels.length - bad.length} of ${channels.length} good`;
  setText(byId('contact'), channels.length === 0 ? '' : cause ?? tally);

  drawElectrodes(byId('electrodes'), channels, bad, places);
}

/**
 * @param {HTMLElement} layer
 * @param {import('./messages.js').Telemetry['channels']} channels
 * @param {import('./messages.js').Telemetry['channels']} bad
 * @param {import('./feed.js').Session['electrodes']} places
 */
export function drawElectrodes(layer, channels, bad, places) {
  const picture = JSON.stringify([channels.map(({ name }) => name), bad.map(({ name }) => name)]);
  if (picture === drawn.get(layer)) return;
  drawn.set(layer, picture);
  const placed = channels.map((channel) => ({ channel, place: placeOf(channel.name, places) }));
  const strays = placed.filter(({ place }) => !place);
  const radius = channels.length > 20 ? 2.4 : channels.length > 8 ? 4 : 5;
  layer.replaceChildren(...placed.map((entry) => {
    // Channels with no known place are lined up across the middle.
    const { x, y } = entry.place ?? { x: 1.8 * ((strays.indexOf(entry) + 0.5) / strays.length - 0.5), y: 0.12 };
    const good = !bad.includes(entry.channel);
    const arm = radius * 0.55;
    return svg(
      'g', { class: good ? 'good' : 'bad', transform: `translate(${x * RING} ${y * RING})` },
      svg('title', {}, entry.channel.name),
      svg('circle', { r: good ? radius * 0.75 : radius * 1.2 }),
      good ? '' : svg('path', { d: `M${-arm} ${-arm}L${arm} ${arm}M${arm} ${-arm}L${-arm} ${arm}` }),
      channels.length > 8 ? '' : svg('text', { x: -x * 9, y: y > 0 ? -8 : 15 }, entry.channel.name),
    );
  }));
}
