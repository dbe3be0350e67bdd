// Plays the yield curve month by month over its range. The server sends one
// still and the film; this swaps the still's numbers for each month's.
import { viewOf } from './figures.js';

const monthsPerSecond = 14;
const calm = matchMedia('(prefers-reduced-motion: reduce)');
const part = (id) => document.getElementById(id);

let view; // the figure's chart and drawing, once drawn
let film;
let position; // in months, with a fraction while playing
let started = false;
let frame;

document.addEventListener('outlast-drawn', ({ target }) => target.dataset.figure === 'curve' && load());
document.addEventListener('outlast-answered', load);
document.addEventListener('click', ({ target }) => {
  if (target.id === 'play') (frame ? pause : play)();
});
document.addEventListener('input', ({ target }) => {
  if (target.id !== 'month' || !film) return;
  pause();
  started = true;
  show(Number(target.value));
});

const lastMonth = () => film.future.length - 1;
load(); // the chart may have been drawn before this script arrived

function load() {
  view = viewOf('curve');
  if (!view?.chart) return;
  film = JSON.parse(part('film').textContent);
  part('month').max = lastMonth();
  show(started ? Math.min(position, lastMonth()) : film.month);
}

function play() {
  if (!film) return;
  let time = !started || position >= lastMonth() ? 0 : position;
  let before;
  started = true;
  part('play').textContent = 'Pause';
  frame = requestAnimationFrame(function advance(now) {
    // A hidden tab gets no frames; it resumes where it was.
    time += (Math.min(now - (before ?? now), 250) / 1000) * monthsPerSecond;
    before = now;
    // With reduced motion the curve steps a year at a time and does not glide.
    const month = Math.min(calm.matches ? 12 * Math.floor(time / 12) : time, lastMonth());
    if (month !== position) show(month);
    if (month < lastMonth()) frame = requestAnimationFrame(advance);
    else pause();
  });
}

function pause() {
  cancelAnimationFrame(frame);
  frame = null;
  part('play').textContent = 'Play';
}

function show(month) {
  position = month;
  const whole = Math.floor(month);
  const { series } = view.drawing.option;
  const tenors = series.find(({ id }) => id === 'line0').data.map(([tenor]) => tenor);
  const curve = (months) => {
    const [from, to] = [months[whole], months[Math.ceil(month)]];
    return tenors.map((tenor, i) => [tenor, (from[i] + (month - whole) * (to[i] - from[i])) / 1e4]);
  };
  const [p5, p25, p50, p75, p95] = film.percentiles.map(curve);
  const outline = (low, high) => [...high, ...low.toReversed()];
  const data = { band0: outline(p5, p95), band1: outline(p25, p75), line0: p50, line1: curve(film.future) };
  for (const each of series) each.data = data[each.id] ?? each.data; // tooltips read these
  view.chart.setOption({ series: Object.keys(data).map((id) => ({ id, data: data[id] })) });

  const when = whole ? `Year ${Math.ceil(whole / 12)}, month ${((whole - 1) % 12) + 1}` : 'The start';
  part('when').textContent = when;
  Object.assign(part('month'), { value: whole, ariaValueText: when });
}
