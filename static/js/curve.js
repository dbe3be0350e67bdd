// Plays the yield curve over its range.
import { viewOf } from './figures.js';
import { addReel, showCurves } from './player.js';

addReel({
  figure: 'curve',
  monthsPerSecond: 14,
  months: (film) => film.future.length - 1,
  still: (film) => film.month,
  show(film, month) {
    showCurves(viewOf('curve'), month, (curve) => {
      const [p5, p25, p50, p75, p95] = film.percentiles.map(curve);
      const outline = (low, high) => [...high, ...low.toReversed()];
      return { band0: outline(p5, p95), band1: outline(p25, p75), line0: p50, line1: curve(film.future) };
    });
    const whole = Math.floor(month);
    return [whole ? `Year ${Math.ceil(whole / 12)}, month ${((whole - 1) % 12) + 1}` : 'The start'];
  },
});
