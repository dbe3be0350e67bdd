// The point that marks the reader's plan. It has a canvas layer of its own, so
// moving it does not redraw the chart beneath.
import { lookOf } from './dress.js';

const layer = { zlevel: 1, silent: true };

export function placeMarker(view, element, marker) {
  const { chart } = view;
  if (view.marker) chart.getZr().remove(view.marker);
  view.marker = null;
  if (!marker) return;
  const [x, y] = chart.convertToPixel({ xAxisIndex: 0, yAxisIndex: 0 }, [marker.x, marker.y]);
  if (!chart.containPixel('grid', [x, y])) return;

  const { color, size, family } = lookOf(element);
  // The label keeps off a map's first line, and otherwise to the left and below,
  // where these charts have least to show.
  const line = view.drawing.option.series.find(({ id }) => id === 'trace0')?.data ?? [];
  const level = line.toSorted((a, b) => Math.abs(a[1] - marker.y) - Math.abs(b[1] - marker.y))[0];
  const pastLine = (level?.[0] ?? Infinity) < marker.x && x < element.clientWidth - 7 * size;
  const cramped = !pastLine && x < 11 * size;
  const side = pastLine || cramped ? 1 : -1;
  const high = y < element.clientHeight / 2;
  let [dx, dy] = [side * 0.9 * size, view.drawing.kind === 'plot' && high ? 1.2 * size : 0];
  // With no room on the left, it stands over or under its point, or it would seem to mark the line's far side.
  if (cramped && line.length) [dx, dy] = [Math.min(4.8 * size - x, 0), (high ? 1.5 : -1.5) * size];
  const { Group, Circle, Text } = echarts.graphic;
  view.marker = new Group({ x, y });
  view.marker.add(new Circle({
    ...layer,
    shape: { r: 0.5 * size },
    style: { fill: color('accent'), stroke: color('card'), lineWidth: 0.2 * size },
  }));
  view.marker.add(new Text({
    ...layer,
    x: dx,
    y: dy,
    style: {
      text: marker.label, font: `600 ${size}px ${family}`, fill: color('card'), backgroundColor: color('accent'),
      padding: [0.32 * size, 0.45 * size, 0.2 * size], borderRadius: 4, align: side > 0 ? 'left' : 'right', verticalAlign: 'middle',
    },
  }));
  chart.getZr().add(view.marker);
}
