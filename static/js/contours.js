// Paints a smooth heatmap: for each colour, all that lies above its step, with the
// edge interpolated between cells. The cells themselves stay, unseen, for tooltips.

export function paintContours(view) {
  const { chart, drawing: { steps, option } } = view;
  if (view.contours) chart.getZr().remove(view.contours);
  view.contours = null;
  const layers = option.series.filter(({ type }) => type === 'heatmap');
  if (!steps || !layers.some(({ data }) => data.length)) return;

  const corners = cornersOf(chart, option, layers);
  const Outlines = echarts.graphic.extendShape({ shape: {}, buildPath: trace });
  view.contours = new echarts.graphic.Group();
  layers.forEach(({ itemStyle: { color } }, i) => {
    const outlines = regionAbove(corners, steps[i - 1] ?? -Infinity, steps[i] ?? Infinity);
    view.contours.add(new Outlines({ silent: true, z: 1, shape: { outlines }, style: { fill: color, stroke: color, lineWidth: 1.4, lineJoin: 'round' } }));
  });
  chart.getZr().add(view.contours);
}

function trace(pen, { outlines }) {
  for (const outline of outlines) {
    outline.forEach(({ x, y }, i) => (i ? pen.lineTo(x, y) : pen.moveTo(x, y)));
    pen.closePath();
  }
}

// The middle of each cell, in pixels, with its value. The outer cells are repeated at the map's edge.
function cornersOf(chart, { xAxis, yAxis }, layers) {
  const cells = yAxis[1].data.map(() => []);
  for (const { data } of layers) for (const [i, j, value] of data) cells[j][i] = value;
  const pixels = (finder, [{ min, max }, { data }]) => [min, ...data.map((_, i) => min + ((i + 0.5) * (max - min)) / data.length), max].map((at) => chart.convertToPixel(finder, at));
  const padded = (all) => [all[0], ...all, all.at(-1)];
  const [xs, ys] = [pixels({ xAxisIndex: 0 }, xAxis), pixels({ yAxisIndex: 0 }, yAxis)];
  return padded(cells).map((row, j) => padded(row).map((value, i) => ({ x: xs[i], y: ys[j], value })));
}

// Outlines what exceeds a level, a square at a time. It leaves out the squares that the next level covers.
function regionAbove(corners, level, next) {
  const outlines = [];
  for (let j = 1; j < corners.length; j++) {
    for (let i = 1; i < corners[j].length; i++) {
      const square = [corners[j - 1][i - 1], corners[j - 1][i], corners[j][i], corners[j][i - 1]];
      if (square.some(({ value }) => value > level) && square.some(({ value }) => value <= next)) outlines.push(clip(square, level));
    }
  }
  return outlines;
}

function clip(square, level) {
  return square.flatMap((from, i) => {
    const to = square[(i + 1) % 4];
    const kept = from.value > level ? [from] : [];
    if (from.value > level === to.value > level) return kept;
    const along = (level - from.value) / (to.value - from.value);
    return [...kept, { x: from.x + along * (to.x - from.x), y: from.y + along * (to.y - from.y) }];
  });
}
