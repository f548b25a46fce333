// Chooses the columns and the type size that fill the screen with any number of tiles.
import { set } from './dom.js';

/** The room that each form of tile needs, in its own em, and the smallest type that it may be set in. */
const FULL = { name: 'full', width: 17.5, height: 13, smallestPx: 12 };
const COMPACT = { name: 'compact', width: 10.5, height: 4.9, smallestPx: 11 };

/** A handful of stations scroll on a small screen rather than lose their detail. */
const ALWAYS_FULL = 12;

/** @param {HTMLElement} wall @param {number} count */
export function fitGrid(wall, count) {
  const { clientWidth: width, clientHeight: height } = wall;
  const full = bestFit(FULL, count, width, height);
  const form = full.px >= FULL.smallestPx || count <= ALWAYS_FULL ? FULL : COMPACT;
  let { columns, px } = bestFit(form, count, width, height);
  if (px < form.smallestPx) {
    columns = Math.max(1, Math.floor(width / (form.width * form.smallestPx)));
    px = width / columns / form.width;
  }
  set(wall, { 'data-form': form.name });
  wall.style.setProperty('--columns', String(columns));
  wall.style.fontSize = `${px.toFixed(2)}px`;
}

/** @param {typeof FULL} form @param {number} count @param {number} width @param {number} height */
function bestFit(form, count, width, height) {
  let best = { columns: 1, px: 0 };
  for (let columns = 1; columns <= Math.max(1, count); columns++) {
    const px = Math.min(width / columns / form.width, height / Math.ceil(Math.max(1, count) / columns) / form.height);
    if (px > best.px) best = { columns, px };
  }
  return best;
}
