// Finishes the option that the server sent: the theme's colours and type,
// number formats and tooltips, none of which JSON can carry.
import { dollars, format } from './format.js';
import { tooltips } from './tooltips.js';

// The look of the page around an element.
export function lookOf(element) {
  const style = getComputedStyle(element);
  return {
    color: (name) => style.getPropertyValue(`--${name}`).trim(),
    size: parseFloat(style.fontSize),
    family: style.fontFamily,
  };
}

export function dress(text, element) {
  const look = lookOf(element);
  const drawing = JSON.parse(text.replace(/var\(--(\w+)\)/g, (whole, name) => look.color(name) || whole));
  const { kind, option } = drawing;
  const em = look.size;
  const type = { color: look.color('muted'), fontSize: em, fontFamily: look.family };

  Object.assign(option, {
    animation: false,
    textStyle: type,
    grid: {
      // Fonts differ between machines, and may rise above the height that echarts allows them.
      left: 0.3 * em, bottom: 0.2 * em, top: 0.5 * em, right: 2,
      outerBoundsMode: 'same', outerBoundsContain: 'all',
    },
    tooltip: {
      trigger: kind === 'plot' ? 'axis' : 'item',
      renderMode: 'richText',
      confine: true,
      backgroundColor: look.color('card'),
      borderColor: look.color('rule'),
      textStyle: { ...type, color: look.color('ink') },
      axisPointer: { lineStyle: { color: look.color('muted') } },
      formatter: (hovered) => tooltips[kind](drawing, hovered).join('\n'),
    },
  });

  const [across, up] = [option.xAxis[0], option.yAxis[0]];
  dressAxis(across, drawing.x.unit, look, type);
  dressAxis(up, drawing.y.unit, look, type);
  // A map may span so little that amounts in thousands would all read the same.
  if (kind === 'heatmap' && drawing.x.unit === 'usd' && across.max < 1e5) across.axisLabel.formatter = dollars;
  Object.assign(across, { nameLocation: 'middle', nameGap: 1.9 * em });
  across.splitNumber = Math.max(2, Math.min(7, Math.round(element.clientWidth / (6 * em))));
  up.splitNumber = element.clientHeight < 13 * em ? 3 : 5;
  if (kind === 'plot') spaceEvenly(up);
  if (kind === 'plot' && drawing.x.unit === 'year') spaceYears(across, element.clientWidth / em - 4);
  Object.assign(up, { nameLocation: 'end', nameGap: 0.9 * em, nameMoveOverlap: false });
  up.nameTextStyle.align = 'left';
  across.splitLine.show = kind === 'ranges';
  up.splitLine.show = kind === 'plot';
  across.axisLine.show = kind === 'plot';
  across.axisTick.show = kind === 'plot' || kind === 'heatmap';
  up.axisTick.show = kind === 'heatmap';

  if (option.xAxis[2]) dressTop(drawing, look, type, element.clientWidth);
  if (drawing.squeezed) breakScale(drawing, look);
  if (up.type === 'category') {
    Object.assign(up.axisLabel, {
      color: look.color('ink'), interval: 0, hideOverlap: false, width: 0.38 * element.clientWidth, overflow: 'break',
    });
  }
  if (kind === 'bars') {
    across.axisLabel.show = false;
    across.nameGap = 0.6 * em;
    fitLabels(across, option, drawing.x.unit, element.clientWidth, em);
  }
  for (const series of option.series ??= []) dressSeries(series, drawing, look, type);
  return drawing;
}

// Where the top of a scale is fixed, picks a round step that lands on it, so that the last tick crowds no other.
function spaceEvenly(axis) {
  const { min = 0, max, splitNumber } = axis;
  const isWhole = (v) => Math.abs(v - Math.round(v)) < 1e-6;
  const step = (splitNumber === 3 ? [3, 2, 4] : [5, 4, 6, 3])
    .map((parts) => +((max - min) / parts).toPrecision(6))
    .find((size) => /^(\d|[12]\.5)e/.test(size.toExponential()) && isWhole(min / size));
  if (step) [axis.interval, axis.axisLabel.showMaxLabel] = [step, true];
}

// Spaces years evenly along an axis so many ems long, and labels an end only if it crowds no tick.
function spaceYears(axis, ems) {
  const { min = 0, max, axisLabel } = axis;
  if (!(max - min >= 10)) {
    axisLabel.showMinLabel = axisLabel.showMaxLabel = false;
    return;
  }
  const least = ((max > 999 ? 4 : 2.6) * (max - min)) / ems; // the years that a label takes
  const step = [5, 10, 20, 50].find((years) => years >= Math.max(least, (max - min) / 8)) ?? 100;
  const hasRoom = (gap) => gap === 0 || gap >= least;
  axis.minInterval = axis.maxInterval = step;
  axisLabel.showMinLabel &&= hasRoom(Math.ceil(min / step) * step - min);
  axisLabel.showMaxLabel &&= hasRoom(max % step);
}

// A second scale takes the top of a map, so the name of its side runs up that side. Its
// margins are set, so that the map stays where it is whatever its labels.
function dressTop({ top, option }, look, type, width) {
  const [[across, , second], [up], em] = [option.xAxis, option.yAxis, look.size];
  option.grid = { left: 4.6 * em, right: 1, top: 3.3 * em, bottom: 3.3 * em, outerBoundsMode: 'none' };
  const inner = width - option.grid.left;
  dressAxis(second, top.unit, look, type);
  Object.assign(second, { nameLocation: 'middle', nameGap: 1.7 * em, splitNumber: across.splitNumber + 1 });
  second.splitLine.show = false;
  second.axisTick.show = true;
  Object.assign(up, { nameLocation: 'middle', nameGap: 3.3 * em, nameTextStyle: type });
  for (const axis of [across, second]) {
    if (0.45 * em * axis.name.length > inner) [axis.name] = axis.name.split(', ');
  }
  for (const { axisLabel, min, max } of [across, second]) {
    const label = axisLabel.formatter;
    const fits = (v) => (inner * (max - v)) / (max - min) > 0.27 * em * label(v).length;
    Object.assign(axisLabel, { showMinLabel: false, showMaxLabel: false, formatter: (v) => (fits(v) ? label(v) : '') });
  }
}

// Sets a map's squeezed columns apart by a gap, and leaves them unlabelled.
function breakScale({ squeezed: { left, right }, option }, look) {
  const [across, { data: columns }, second] = option.xAxis;
  const at = ({ min, max }, column) => min + (column * (max - min)) / columns.length;
  for (const axis of second ? [across, second] : [across]) {
    const { formatter } = axis.axisLabel;
    axis.axisLabel.formatter = (v) => (v < at(axis, left) || v > at(axis, columns.length - right) ? '' : formatter(v));
    axis.axisTick.show = false;
  }
  const [gap, { min, max }] = [at(across, left || columns.length - right), option.yAxis[0]];
  option.series.push({ id: 'gap', type: 'line', z: 4, data: [[gap, min], [gap, max]], lineStyle: { color: look.color('paper'), width: 6 } });
}

// Widens the scale of bars so that the labels at their ends have room.
function fitLabels(axis, { series, yAxis: [rows] }, unit, width, em) {
  const values = series.flatMap(({ data }) => data.map(([v]) => v ?? 0));
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const room = (v) => 0.52 * em * format(v, unit).length + 0.6 * em;
  const names = Math.min(rows.axisLabel.width, 0.5 * em * Math.max(...rows.data.map((name) => name.length)));
  const [left, right] = [low < 0 ? room(low) : 0, Math.max(...values.map(room))];
  const perPixel = (high - low || 1) / Math.max(width - names - em - left - right, 2 * em);
  Object.assign(axis, { min: low - left * perPixel, max: high + right * perPixel });
}

function dressAxis(axis, unit, look, type) {
  const line = { lineStyle: { color: look.color('muted') } };
  Object.assign(axis, {
    nameTextStyle: { ...type },
    axisLabel: { ...type, hideOverlap: true, margin: 0.6 * look.size },
    axisLine: { show: false, onZero: false, ...line },
    axisTick: { show: false, ...line },
    splitLine: { lineStyle: { color: look.color('rule') } },
  });
  if (axis.type === 'category') return;
  axis.axisLabel.formatter = (v) => format(v, unit, true);
  if (unit === 'year' || unit === 'years') axis.minInterval = 1;
  // An end that the data fixed is labelled only if it is a round number.
  const isRound = (v) => v === undefined || v === +v.toPrecision(1) || (v % 5 === 0 && unit !== 'usd');
  axis.axisLabel.showMinLabel = isRound(axis.min);
  axis.axisLabel.showMaxLabel = isRound(axis.max);
}

function dressSeries(series, drawing, look, type) {
  series.emphasis = { disabled: true };
  if (series.type === 'line') {
    series.symbol = 'none';
    series.silent = drawing.kind !== 'plot';
    series.lineStyle &&= { ...series.lineStyle, width: ((series.lineStyle.width ?? 0) * look.size) / 15 };
    if (series.id.startsWith('trace')) {
      // A halo keeps the line visible on light and dark cells alike.
      Object.assign(series.lineStyle, { shadowColor: look.color('paper'), shadowBlur: 2 });
      series.z = 5;
    }
  }
  if (series.markArea) series.markArea.z = 4; // a shade, above the bands that would hide it
  if (series.type === 'scatter') Object.assign(series, { z: 5, symbolSize: series.symbolSize.map((px) => (px * look.size) / 15) });
  if (series.type === 'heatmap') {
    Object.assign(series, { progressive: 0, cursor: drawing.x.input ? 'pointer' : 'default' });
    if (drawing.steps) series.itemStyle.opacity = 0; // see contours.js
  }
  if (series.type === 'bar') {
    const label = { ...type, show: true, color: look.color('ink'), formatter: ({ value }) => format(value[0], drawing.x.unit) };
    series.data = series.data.map((value) => ({ value, label: { ...label, position: value[0] < 0 ? 'left' : 'right' } }));
  }
}
