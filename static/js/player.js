// Plays a figure month by month: the button, the slider and the clock. The server
// sends one still and the film; the figure's reel draws each month from them.
import { byId } from './page.js';

const calm = matchMedia('(prefers-reduced-motion: reduce)');
const reels = [];

let reel; // that of the figure on the page, which has at most one
let film;
let position; // in months, with a fraction while playing
let started = false;
let frame;

// A reel is { figure, monthsPerSecond, months(film), still(film), show(film, month) }.
// Its show returns the month's label, and what a screen reader says of it if that is more.
export function addReel(added) {
  reels.push(added);
  load(); // the chart may have been drawn before its script arrived
}

document.addEventListener('outlast-drawn', ({ target }) => target.closest('figure:has(#film)') && load());
document.addEventListener('outlast-answered', () => byId('film')?.closest('.sequel') || load());
document.addEventListener('outlast-sequel', load);
document.addEventListener('click', ({ target }) => target.id === 'play' && togglePlay());
document.addEventListener('input', ({ target }) => target.id === 'month' && seek(Number(target.value)));

const lastMonth = () => reel.months(film);

function load() {
  const found = reels.find(({ figure }) => byId(`figure-${figure}`));
  if (found !== reel) {
    pause();
    [reel, started] = [found, false];
  }
  if (!reel) return;
  film = JSON.parse(byId('film').textContent);
  byId('month').max = lastMonth();
  show(started ? Math.min(position, lastMonth()) : reel.still(film));
}

export const togglePlay = () => reel && (frame ? pause : play)();

// Moves to the start of the next year, or of the last.
export const stepYear = (by) => reel && seek(12 * ((by > 0 ? Math.floor : Math.ceil)(position / 12) + by));

function seek(month) {
  if (!reel) return;
  pause();
  started = true;
  show(Math.max(0, Math.min(month, lastMonth())));
}

function play() {
  let time = !started || position >= lastMonth() ? 0 : position;
  let before;
  started = true;
  byId('play').textContent = 'Pause';
  frame = requestAnimationFrame(function advance(now) {
    // A hidden tab gets no frames; it resumes where it was.
    time += (Math.min(now - (before ?? now), 250) / 1000) * reel.monthsPerSecond;
    before = now;
    // With reduced motion the film steps a year at a time and does not glide.
    const month = Math.min(calm.matches ? 12 * Math.floor(time / 12) : time, lastMonth());
    if (month !== position) show(month);
    if (month < lastMonth()) frame = requestAnimationFrame(advance);
    else pause();
  });
}

function pause() {
  cancelAnimationFrame(frame);
  frame = null;
  byId('play')?.replaceChildren('Play');
}

function show(month) {
  if (!byId(`figure-${reel.figure}`)) return; // a swap has taken it, and load is about to follow
  position = month;
  const [when, spoken = when] = reel.show(film, month);
  byId('when').textContent = when;
  Object.assign(byId('month'), { value: Math.floor(month), ariaValueText: spoken });
}

// Gives a chart's lines the yields of a month, which may have a fraction. Its argument
// makes each series' data, by id, from a function that reads a list of months.
export function showCurves(view, month, dataOf) {
  if (!view?.drawing) return;
  const whole = Math.floor(month);
  const { series } = view.drawing.option;
  const tenors = series.find(({ id }) => id === 'line0').data.map(([tenor]) => tenor);
  const data = dataOf((months) => {
    const [from, to] = [months[whole], months[Math.ceil(month)]];
    return tenors.map((tenor, i) => [tenor, (from[i] + (month - whole) * (to[i] - from[i])) / 1e4]);
  });
  for (const each of series) each.data = data[each.id] ?? each.data; // tooltips read these
  view.chart.setOption({ series: Object.keys(data).map((id) => ({ id, data: data[id] })) });
}
