// The lines of a tooltip, for each kind of chart.
import { format } from './format.js';

export const tooltips = {
  plot({ x, y, option }, [{ axisValue }]) {
    const lines = [`${x.name}: ${format(+axisValue, x.unit)}`];
    const show = (v) => format(v, y.unit);
    for (const { id, name, data } of option.series.toReversed()) {
      const i = data.findIndex(([at]) => at === +axisValue);
      if (i < 0) continue;
      // A band is an outline: out along its top and back along its bottom.
      const [high, low] = [data[i][1], data.at(-1 - i)[1]];
      if (id.startsWith('layer')) lines.push(`${name}: ${show(high - low)}`);
      else if (id.startsWith('band')) lines.push(`${name}: ${show(low)} to ${show(high)}`);
      else lines.push(`${name}: ${show(high)}`);
    }
    return lines;
  },

  heatmap: ({ x, y, top, value, option }, { value: [i, j, v] }) => [
    `${value.name}: ${format(v, value.unit)}`,
    `${x.name}: ${format(option.xAxis[1].data[i], x.unit)}`,
    ...(top?.name ? [`${top.name}: ${format(top.values[i], top.unit)}`] : []),
    `${y.name}: ${format(option.yAxis[1].data[j], y.unit)}`,
  ],

  bars: ({ x }, { name, seriesName, value }) => [name, `${seriesName}: ${format(value[0], x.unit)}`],

  ranges({ x }, { name, value }) {
    const [middle, , p5, p25, p75, p95] = value.map((v) => format(v, x.unit));
    return [name, `Middle future: ${middle}`, `Half of futures: ${p25} to ${p75}`, `9 in 10 futures: ${p5} to ${p95}`];
  },
};
