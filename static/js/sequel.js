// Fetches the part of a page that is not in its answer, once it is in sight and the
// inputs have come to rest. So it costs a slider nothing.
import { drawFigures } from './figures.js';
import { ask, byId } from './page.js';

const rest = 200; // ms
const retry = 5000;

let sequel;
let inSight = false;
let shown; // the query of what is there
let waiting;
let request;

const sight = new IntersectionObserver((entries) => {
  inSight = entries.at(-1).isIntersecting;
  if (inSight) refresh();
}, { rootMargin: '0px 0px -10% 0px' });

export function startSequel(form) {
  form.addEventListener('htmx:before:request', stop);
  document.addEventListener('outlast-answered', check);
  check();
}

const wanted = () => byId('state')?.dataset.query;

function check() {
  if (!byId('sequel')) return;
  if (sequel !== byId('sequel')) {
    [sequel, shown] = [byId('sequel'), null];
    sight.disconnect();
    sight.observe(sequel);
  }
  sequel.ariaBusy = shown !== wanted();
  clearTimeout(waiting);
  waiting = setTimeout(refresh, rest);
}

function stop() {
  clearTimeout(waiting);
  request?.abort();
}

async function refresh() {
  const query = wanted();
  if ('rough' in byId('state').dataset) return; // the exact answer comes first, and brings another check
  if (!inSight || query === shown || request?.signal.aborted === false) return;
  const { signal } = (request = new AbortController());
  const [body, says] = [byId('sequel-body'), byId('sequel-says')];
  try {
    const text = await (await ask(`${sequel.dataset.source}?${query}`, { signal })).text();
    await htmx.swap({ text, target: body, swap: 'innerMorph', sourceElement: body });
    shown = query;
    says.textContent = '';
    await drawFigures();
    document.dispatchEvent(new Event('outlast-sequel'));
    check();
  } catch (error) {
    if (signal.aborted) return;
    says.textContent = error.message;
    waiting = setTimeout(refresh, retry);
  } finally {
    if (request?.signal === signal) request = null;
  }
}
