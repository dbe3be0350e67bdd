// Fills a card that is slow to work out, once the answer has come to rest. Until
// then it shows what it last said, dimmed, so that nothing jumps.
const restMilliseconds = 700;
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

async function ask(address) {
  asking = new AbortController();
  try {
    const response = await fetch(address, { signal: asking.signal });
    if (!response.ok) return;
    known = { address, html: await response.text() };
    refresh();
  } catch {
    // The card stays dimmed, and its link leads to the whole answer.
  }
}
