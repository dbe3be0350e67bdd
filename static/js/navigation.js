// Keeps the plan in the address, makes Back undo the last change, and hands
// the plan on to the other pages.

const pause = 1000; // ms; changes closer together than this are one step back
const safariLimit = 350; // ms; Safari refuses more than 100 history changes in 30 s

let lastChange = -Infinity;
let lastWrite = -Infinity;
let written = 0;
let waiting;
let dragSteps = null; // steps taken in this drag; null outside one
let showing = location.search;

export function startNavigation() {
  addEventListener('popstate', () => location.search !== showing && location.reload());
  addEventListener('pointerdown', ({ target }) => (dragSteps = target.type === 'range' ? 0 : null));
  addEventListener('pointerup', () => setTimeout(() => (dragSteps = null)));
  addEventListener('click', ({ target }) => closeMenu(target));
  addEventListener('focusin', ({ target }) => closeMenu(target));
  addEventListener('keydown', ({ key }) => key === 'Escape' && closeMenu(null));
  relink();
}

// Closes the More menu, unless the element is in it.
function closeMenu(element) {
  const menu = document.querySelector('[data-menu][open]');
  if (!menu || menu.contains(element)) return;
  if (!element) menu.querySelector('summary').focus();
  menu.open = false;
}

export function showInAddress(address) {
  if (!address) return;
  const url = new URL(address, location.href);
  url.hash = location.hash;
  clearTimeout(waiting);
  if (url.search === location.search) return;

  const now = performance.now();
  const newStep = dragSteps === null ? now - lastChange > pause : dragSteps++ === 0;
  lastChange = now;
  if (now - lastWrite > 30000) written = 0;
  const write = () => {
    history[newStep ? 'pushState' : 'replaceState'](null, '', url);
    showing = location.search;
    lastWrite = performance.now();
    written++;
  };
  // Chrome and Firefox have limits too, so a long drag writes less often.
  if (newStep || written < 40 || now - lastWrite > safariLimit) write();
  else waiting = setTimeout(write, 100);
}

// Notes, for this tab, the inputs that a family of pages shares, or the talk.
export function remember(family, query) {
  if (!family) return;
  try {
    sessionStorage.setItem(`outlast.${family}`, query);
  } catch {
    // Storage is off. The links on this page still get the plan.
  }
  relink({ [family]: query });
}

function relink(known = {}) {
  for (const link of document.querySelectorAll('a[data-family]')) {
    const { family } = link.dataset;
    const query = family && (known[family] ?? recall(family));
    if (query) link.search = query;
  }
}

export function recall(family) {
  try {
    return sessionStorage.getItem(`outlast.${family}`) ?? '';
  } catch {
    return '';
  }
}
