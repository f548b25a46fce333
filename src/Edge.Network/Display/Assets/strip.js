// A row of cells along a time axis. The graver a cell, the taller, so that it reads without colour.
import { svg } from './dom.js';

const HEIGHT = 10;

/** By the letters that the display and the boxes send. @type {[letter: string, kind: string, height: number][]} */
const KINDS = [['u', 'unwatched', 1.5], ['g', 'attentive', 3], ['d', 'doubt', 4.5], ['a', 'advisory', 6], ['c', 'caution', 8], ['w', 'warning', 10]];

/** @param {string} label */
export const strip = (label) => svg('svg', { class: 'strip', preserveAspectRatio: 'none', role: 'img', 'aria-label': label });

/** @param {Element} element One made by {@link strip}. @param {string} cells */
export function drawStrip(element, cells) {
  element.setAttribute('viewBox', `0 0 ${Math.max(1, cells.length)} ${HEIGHT}`);
  element.replaceChildren(...KINDS.map(([letter, kind, height]) => {
    const runs = [...cells.matchAll(new RegExp(`${letter}+`, 'g'))];
    return svg('path', { class: kind, d: runs.map((run) => `M${run.index} ${HEIGHT}v-${height}h${run[0].length}v${height}z`).join('') });
  }));
}
