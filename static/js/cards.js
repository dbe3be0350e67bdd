// Fills a card that is slow to work out, once the answer has come to rest. Until
// then it shows what it last said, dimmed, so that nothing jumps.
const restMilliseconds = 700;
const mostSeconds = 60; // between tries
let known = {};
let waiting;
let asking;

export function startCards(form) {
  form.addEventListener('htmx:before:request', stop);
  document.addEventListener('outlast-answered', refresh);
  refresh();
}

function stop() {
  clearTimeout(waiting);
  asking?.abort();
}

function refresh() {
  stop();
  const card = document.querySelector('.card[data-later]');
  if (!card) return;
  const address = card.dataset.later;
  if (known.html) card.innerHTML = known.html;
  card.ariaBusy = known.address !== address;
  if (known.address === address || document.getElementById('state').dataset.stream) return;
  waiting = setTimeout(() => ask(address), restMilliseconds);
}

async function ask(address, seconds = 2) {
  const { signal } = (asking = new AbortController());
  try {
    const response = await fetch(address, { signal });
    if (response.ok) {
      known = { address, html: await response.text() };
      return refresh();
    }
    if (response.status < 500 && response.status !== 429) return; // asking again would change nothing
    seconds = Math.max(seconds, Number(response.headers.get('Retry-After')) || 0);
  } catch {
    // The connection was dropped, or the inputs have changed.
  }
  if (signal.aborted) return;
  // Meanwhile the card stays dimmed, and its link leads to the whole answer.
  waiting = setTimeout(() => ask(address, Math.min(2 * seconds, mostSeconds)), 1000 * seconds * (1 + Math.random() / 2));
}
