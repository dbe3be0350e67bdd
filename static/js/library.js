// The dialog in which plans are saved, opened and downloaded.
import { notify } from './notice.js';
import { action, ask, byId, copyLink, download, make } from './page.js';
import { savedPlans, storePlans } from './saved.js';

const opened = 'outlast.opened'; // what to say on the page that a file leads to

export function startLibrary() {
  const dialog = byId('library');
  if (!dialog) return;
  byId('open-library').onclick = () => {
    dialog.showModal();
    byId('plan-name').focus();
    attempt(list);
  };
  byId('save-plan').onclick = () => attempt(save);
  byId('plan-name').onkeydown = ({ key }) => key === 'Enter' && attempt(save);
  byId('copy-link').onclick = () => attempt(() => copyLink(new URL(addressOf(current()), location.href).href));
  byId('plan-file').onchange = ({ target }) => attempt(() => open(target));
  for (const button of dialog.querySelectorAll('[data-download]')) {
    button.onclick = () => attempt(() => fetchFile(button.dataset.download));
  }
  greet();
}

// Runs a step, and shows what it returns or throws.
async function attempt(step) {
  const says = byId('library-says');
  try {
    says.textContent = (await step()) ?? '';
    says.classList.remove('refusal');
  } catch (error) {
    says.textContent = error.message;
    says.classList.add('refusal');
  }
}

function current() {
  if (!byId('state') || document.querySelector('#inputs .refusal')) throw new Error('One input needs another look first.');
  const name = byId('plan-name').value.trim() || byId('plan-name').placeholder;
  return { name, path: byId('library').dataset.path, query: byId('state').dataset.query };
}

const addressOf = ({ path, query }) => `./${path}?${query}`;

function save() {
  const plan = current();
  const plans = savedPlans();
  const earlier = plans.find(({ name }) => name === plan.name);
  storePlans([plan, ...plans.filter((other) => other !== earlier)]);
  list();
  if (!earlier || earlier.query === plan.query) return `Saved as “${plan.name}”.`;
  offerUndo(plans);
  return `Saved in place of the earlier “${plan.name}”.`;
}

function list() {
  const plans = savedPlans();
  document.dispatchEvent(new Event('outlast-saved'));
  byId('saved-plans').replaceChildren(...plans.map((plan) => make('li', {},
    make('a', { href: addressOf(plan), onclick: () => leaveWord(plan.name, '') }, plan.name),
    action('Delete', plan.name, () => attempt(() => remove(plan.name))))));
  if (!plans.length) byId('saved-plans').append(make('li', { className: 'note' }, 'None yet.'));
}

function remove(name) {
  const plans = savedPlans();
  storePlans(plans.filter((plan) => plan.name !== name));
  list();
  offerUndo(plans).focus();
  return `Deleted “${name}”.`;
}

function offerUndo(plans) {
  const undo = action('Undo', 'the last change', () => attempt(() => {
    storePlans(plans);
    list();
    byId('plan-name').focus();
  }));
  byId('saved-plans').append(make('li', {}, undo));
  return undo;
}

// The name goes in the body, where no proxy logs it.
async function fetchFile(kind) {
  const { name, query } = current();
  byId('library-says').textContent = 'Preparing the file…';
  const body = `${query}&_name=${encodeURIComponent(name)}`;
  const response = await ask(`${kind}/${byId('library').dataset.page}`, { method: 'POST', body });
  const [, encoded, plain] = response.headers.get('Content-Disposition').match(/filename(?:\*=utf-8''(.+)|="?([^"]+))/);
  const file = plain ?? decodeURIComponent(encoded);
  download(await response.blob(), file);
  return `Downloaded ${file}.`;
}

async function open(chooser) {
  const [body] = chooser.files;
  if (!body) return;
  const plan = await ask('open', { method: 'POST', body }).then((response) => response.json()).finally(() => (chooser.value = ''));
  leaveWord(plan.name, plan.missing ? `The file did not give these, so they take their usual values: ${plan.missing.join(', ')}.` : '');
  location.assign(addressOf(plan));
}

function leaveWord(name, notice) {
  try {
    sessionStorage.setItem(opened, JSON.stringify({ name, notice }));
  } catch {
    if (notice) alert(notice);
  }
}

function greet() {
  try {
    const { name, notice } = JSON.parse(sessionStorage.getItem(opened));
    sessionStorage.removeItem(opened);
    byId('plan-name').value = name;
    notify(notice);
  } catch {
    // No plan has just been opened.
  }
}
