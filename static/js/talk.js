// A talk is a list of slides, each the whole query of a presentation page. It
// lives after the # of the address: the first slide whole, and each later one
// as what it changes.
import { applied, difference } from './page.js';

const version = 1; // of this layout; every earlier one must still be read

export function readTalk(hash) {
  const parts = new URLSearchParams(hash.slice(1));
  if (Number(parts.get('talk')) > version) throw new Error('This talk was made with a newer Outlast, and cannot be played here.');
  const slides = [];
  for (const changes of parts.getAll('slide')) slides.push(applied(slides.at(-1) ?? '', changes));
  const at = Math.max(0, Math.min(parseInt(parts.get('at'), 10) - 1 || 0, slides.length - 1));
  return { slides, at };
}

export function writeTalk({ slides, at }) {
  if (!slides.length) return '';
  const changes = slides.map((slide, i) => ['slide', difference(slides[i - 1] ?? '', slide)]);
  return `#${new URLSearchParams([['talk', version], ['at', at + 1], ...changes])}`;
}
