// Writes numbers on axes and in tooltips. The units are those of the Go
// package components/units.

const digits = (v, most, locale = 'en-US') => v.toLocaleString(locale, { maximumSignificantDigits: most }).replace('-', '−');
const decimals = (v, most) => String(+v.toFixed(most)).replace('-', '−');

const western = [[1e12, 'T', ' trillion'], [1e9, 'B', ' billion'], [1e6, 'M', ' million'], [1e3, 'k']];
const currencies = {
  usd: { symbol: '$', sizes: western },
  aud: { symbol: 'A$', sizes: western },
  inr: { symbol: '₹', sizes: [[1e7, 'Cr', ' crore'], [1e5, 'L', ' lakh'], [1e3, 'k']], locale: 'en-IN' },
};

function money(v, { symbol, sizes, locale }, short) {
  const amount = +(Math.abs(v) * (1 + 1e-12)).toPrecision(3);
  const [size, letter, word] = sizes.find(([least, , name]) => amount >= least && (short || name)) ?? [1, '', ''];
  const shown = size === 1 && !short ? Math.round(amount) : amount / size;
  return (v < 0 ? '−' : '') + symbol + digits(shown, 3, locale) + (short ? letter : word);
}

// Whole futures in 100, with a half going to the even number as on the server.
function chance(p) {
  const exact = Math.round(1e9 * p) / 1e7;
  const n = exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
  return n === 0 ? '<1%' : n === 100 ? '>99%' : `${n}%`;
}

export const dollars = (v) => `$${Math.round(v).toLocaleString('en-US')}`;

// Short labels are for the ticks of an axis.
export function format(v, unit, short = false) {
  if (v == null) return '–';
  if (unit in currencies) return money(v, currencies[unit], short);
  switch (unit) {
    case 'year': return decimals(v, 1);
    case 'years': return decimals(v, 1) + (short ? '' : v === 1 ? ' year' : ' years');
    case 'times': return `${digits(v, 3)}×`;
    case 'points': return (v > 0 ? '+' : '') + decimals(100 * v, 1) + (short ? '' : ' points');
    case 'chance': return short ? `${decimals(100 * v, 1)}%` : chance(v);
    case 'percent': return `${decimals(100 * v, 2)}%`;
    default: return digits(v, 4);
  }
}
