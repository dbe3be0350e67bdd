// Plays one future: the yield curve moves while savings, prices and income unfold.
import { viewOf } from './figures.js';
import { setInputs } from './form.js';
import { format } from './format.js';
import { byId } from './page.js';
import { addReel, showCurves } from './player.js';

const tenYears = 6; // its place in a curve
const months = (film) => film.curves.length - 1;

document.addEventListener('change', ({ target }) => target.id === 'live-history' && setInputs({ live: 'history', live_year: target.value }));
addReel({ figure: 'future', monthsPerSecond: 8, months, still: months, show });

function show(film, month) {
  const year = Math.floor(month / 12);
  const { when, caption, monthly } = film.years[year] ?? film.end;
  const age = film.age + month / 12;
  showCurves(viewOf('future-curve'), month, (curve) => ({ line0: curve(film.curves) }));
  const [savings, prices] = ['savings', 'prices', 'income'].map((name) => unfold(viewOf(`future-${name}`), age));

  readOut('curve', `${(film.curves[Math.floor(month)][tenYears] / 100).toFixed(1)}%`);
  readOut('savings', format(savings, 'usd'));
  readOut('prices', prices && `${prices < 99.5 ? 'down' : 'up'} ${Math.abs(Math.round(prices - 100))}%`);
  readOut('income', format(monthly, 'usd'));
  byId('caption').textContent = caption;
  document.querySelectorAll('#section-year-by-year tbody tr').forEach((row, i) => row.classList.toggle('now', i === year));
  return [when, caption];
}

function readOut(name, value = '–') {
  const title = byId(`title-future-${name}`);
  title.textContent = `${title.textContent.split(':')[0]}: ${value}`;
}

// Draws a chart as far as an age, and returns the value that its first series has reached.
function unfold(view, age) {
  if (!view?.drawing?.option.series.length) return undefined;
  const series = view.drawing.option.series.map(({ id, data }) => ({ id, data: upTo(data, age) }));
  view.chart.setOption({ series });
  return series[0].data.at(-1)[1];
}

// Cuts a line, or the outline of a layer, where it crosses an age.
function upTo(points, age) {
  return points.flatMap(([x, y], i) => {
    const [lastX, lastY] = points[i - 1] ?? [x, y];
    const crossing = x > age === lastX > age ? [] : [[age, lastY + ((y - lastY) * (age - lastX)) / (x - lastX)]];
    return x > age ? crossing : [...crossing, [x, y]];
  });
}
