// The report's two names and its print button. The names are kept after the #
// of the address, which a browser never sends to the server.
import { byId } from './page.js';

const names = new URLSearchParams(location.hash.slice(1));
for (const id of ['client', 'advisor']) {
  const show = () => (byId(`${id}-printed`).textContent = byId(id).value);
  byId(id).value = names.get(id) ?? '';
  show();
  byId(id).addEventListener('input', () => {
    show();
    names.set(id, byId(id).value);
    history.replaceState(null, '', `#${names}`);
  });
}

function offerPrinting() {
  const unfinished = Boolean(document.querySelector('[data-stream]'));
  Object.assign(byId('print'), { disabled: unfinished, textContent: unfinished ? 'Preparing the report…' : 'Print or save as PDF' });
}

offerPrinting();
document.addEventListener('outlast-answered', offerPrinting);
byId('print').addEventListener('click', () => print());
