// Saves a figure as a PNG: its title, its chart and its legend.
import { lookOf } from './dress.js';
import { drawAll, viewOf } from './figures.js';
import { download, make } from './page.js';

const scale = 2;
const margin = 20;

export function startPictures() {
  document.addEventListener('click', ({ target }) => {
    if (target.matches('[data-png]')) save(target.closest('figure'));
  });
}

// The picture is laid out as the figure is on the page, so nothing needs measuring twice.
function save(figure) {
  drawAll();
  const id = figure.dataset.figure;
  const frame = figure.getBoundingClientRect();
  const height = figure.querySelector('.insets, .legend').getBoundingClientRect().bottom - frame.top;
  const canvas = make('canvas', { width: scale * (frame.width + 2 * margin), height: scale * (height + 2 * margin) });
  const pen = canvas.getContext('2d');
  pen.fillStyle = lookOf(figure).color('paper');
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  pen.translate(margin - frame.left, margin - frame.top);

  for (const chart of figure.querySelectorAll('.chart')) {
    const { x, y, width, height } = chart.getBoundingClientRect();
    pen.drawImage(viewOf(chart.parentElement.dataset.figure).chart.renderToCanvas({ pixelRatio: scale }), x, y, width, height);
  }
  for (const swatch of figure.querySelectorAll('.legend i')) paintSwatch(pen, swatch);
  for (const words of figure.querySelectorAll('figcaption h2, .key, .scale span')) paintWords(pen, words);
  canvas.toBlob((blob) => download(blob, `outlast-${id}.png`));
}

function paintSwatch(pen, swatch) {
  const { x, y, width, height } = swatch.getBoundingClientRect();
  pen.fillStyle = getComputedStyle(swatch).color;
  const dash = swatch.classList.contains('dashed') ? height : width;
  for (let along = 0; along < width; along += 2 * dash) pen.fillRect(x + along, y, dash, height);
}

function paintWords(pen, element) {
  const text = element.lastChild;
  if (!text?.data) return;
  const { color, fontWeight, fontSize, fontFamily } = getComputedStyle(element);
  Object.assign(pen, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}`, textBaseline: 'middle' });
  const range = new Range();
  for (const { 0: word, index } of text.data.matchAll(/[^\s-]+-?|-/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    const { x, y, height } = range.getBoundingClientRect();
    pen.fillText(word, x, y + height / 2);
  }
}
