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

// The inputs of the slide on show. If it lacks a record, such as the terms of a
// quote, that is made from the slide on which the quote came in.
export function slideAt({ slides, at }, records) {
  const earlier = slides.slice(0, at + 1).map((slide) => new URLSearchParams(slide));
  const slide = earlier[at];
  for (const { name, of, columns } of records) {
    if (!slide.get(of) || slide.get(name)) continue;
    const first = earlier[earlier.findLastIndex((other) => other.get(of) !== slide.get(of)) + 1];
    slide.set(name, columns.map((column) => first.get(column) ?? '').join(';'));
  }
  return slide;
}
