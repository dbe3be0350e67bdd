// Presentation mode: the keys and buttons, the talk and the QR code.
import { isTwin, setInputs } from './form.js';
import { recall, remember } from './navigation.js';
import { notify } from './notice.js';
import { action, applied, ask, byId, copyLink, make } from './page.js';
import { stepYear, togglePlay } from './player.js';
import { endSweep, toggleSweep } from './sweep.js';
import { readTalk, slideAt, writeTalk } from './talk.js';

const form = byId('inputs');
const records = [...form.querySelectorAll('[data-of]')].map(({ name, dataset }) => ({ name, of: dataset.of, columns: JSON.parse(dataset.columns) }));
let talk = { slides: [], at: 0 };

const actions = {
  next: () => step(1),
  previous: () => step(-1),
  chart: () => stepChart(1),
  spendMore: () => nudge('withdrawal', 1),
  spendLess: () => nudge('withdrawal', -1),
  moreAnnuity: () => nudge('annuity', 1),
  lessAnnuity: () => nudge('annuity', -1),
  age: () => toggleSweep('age'),
  inflation: () => toggleSweep('inflation'),
  live: nextFuture,
  play: togglePlay,
  nextYear: () => stepYear(1),
  lastYear: () => stepYear(-1),
  qr: showCode,
  talk: () => byId('talk').showModal(),
  keys: () => byId('keys').showModal(),
  blank: () => document.body.classList.toggle('blank'),
  fullscreen: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
  bookmark,
  copy: async () => (byId('talk-says').textContent = await copyLink(talkLink())),
  example() {
    const slides = JSON.parse(byId('example-talk').textContent);
    const titles = (all) => all.map(titleOf).join();
    if (talk.slides.length && titles(talk.slides) !== titles(slides) && !confirm('Replace your talk with the example?')) return;
    byId('talk').close();
    talk = { slides, at: 0 };
    play(0);
  },
};

const keys = {
  PageDown: 'next', ArrowRight: 'next', ' ': 'next', PageUp: 'previous', ArrowLeft: 'previous',
  ArrowUp: 'spendMore', ArrowDown: 'spendLess', '+': 'moreAnnuity', '=': 'moreAnnuity', '-': 'lessAnnuity',
  c: 'chart', a: 'age', i: 'inflation', q: 'qr', t: 'talk', f: 'fullscreen', b: 'blank', '.': 'blank', '?': 'keys',
  l: 'live', p: 'play', ']': 'nextYear', '[': 'lastYear',
};

document.addEventListener('click', ({ target }) => actions[target.dataset.do]?.());
document.addEventListener('keydown', (event) => {
  const { key, target } = event;
  const name = keys[key.length === 1 ? key.toLowerCase() : key];
  const dialog = document.querySelector('dialog[open]');
  if (!name || event.ctrlKey || event.metaKey || event.altKey) return;
  if (key.length === 1 && key !== ' ' && !byId('letter-keys').checked) return;
  // A clicker's page keys always work. Any other key belongs to the control that has the focus.
  const clicker = key.startsWith('Page');
  if (!clicker && (target.matches('input, select') || (key === ' ' && target.matches('button')))) return;
  if (dialog && dialog.id !== 'qr') return;
  event.preventDefault();
  if (dialog) dialog.close();
  else actions[name]();
});
// After a drag, the arrow keys of a clicker must not go on moving the slider.
form.addEventListener('pointerup', ({ target }) => target.type === 'range' && setTimeout(() => target.blur()));

function load(show) {
  try {
    talk = readTalk(location.hash || recall('talk'));
  } catch (error) {
    return notify(error.message);
  }
  if (show && location.hash && talk.slides.length) play(talk.at);
  else keep();
}

function step(by) {
  document.body.classList.remove('blank');
  if (!talk.slides.length) stepChart(by);
  else if (talk.slides[talk.at + by] !== undefined) play(talk.at + by);
}

function stepChart(by) {
  if (!byId('chart-order')) return;
  const { shown, all } = JSON.parse(byId('chart-order').textContent);
  const asked = all.indexOf(form.elements.chart?.value); // ahead of what is shown, after quick presses
  setInputs({ chart: all.at(((asked < 0 ? all.indexOf(shown) : asked) + by) % all.length), title: '' });
}

// Shows the future that is chosen or, if it is on show, the next.
function nextFuture() {
  if (!byId('futures')) return setInputs({ chart: 'future', title: '' });
  const futures = ['poor', 'middle', 'good', 'history'];
  setInputs({ live: futures[(futures.indexOf(form.elements.live?.value ?? 'middle') + 1) % futures.length], live_year: '1966' });
}

function nudge(name, by) {
  const slider = byId(`slider-${name}`);
  slider.stepUp(by);
  setInputs({ [name]: slider.value });
}

// Puts a slide's inputs in place of the form's, without leaving full screen.
function play(at) {
  endSweep();
  talk.at = at;
  for (const input of form.querySelectorAll('[type=hidden]')) input.remove();
  const controlled = [];
  for (const [name, value] of slideAt(talk, records)) {
    if (byId(`slider-${name}`) || isTwin(name)) controlled.push([name, value]);
    else form.append(make('input', { type: 'hidden', name, value }));
  }
  setInputs(controlled);
  keep();
}

function bookmark() {
  const title = byId('slide-title');
  talk.at = talk.slides.length ? talk.at + 1 : 0;
  talk.slides.splice(talk.at, 0, applied(byId('state').dataset.query, { title: title.value.trim() }));
  title.value = '';
  play(talk.at);
}

// The tab remembers the talk, so that it survives a trip to change the plan.
function keep() {
  remember('talk', writeTalk(talk));
  history.replaceState(null, '', location.pathname + location.search + writeTalk(talk));
  list();
}

const talkLink = () => `${location.origin}${location.pathname}${talk.slides.length ? writeTalk({ ...talk, at: 0 }) : location.search}`;

const titleOf = (slide, i) => new URLSearchParams(slide).get('title') || `Bookmark ${i + 1}`;

function list() {
  const { slides } = talk;
  byId('position').textContent = slides.length ? `${talk.at + 1} of ${slides.length}` : '';
  const edit = (change) => () => {
    change();
    talk.at = Math.max(0, Math.min(talk.at, slides.length - 1));
    keep();
    byId('slide-title').focus();
  };
  byId('slides').replaceChildren(...slides.map((slide, i) => {
    const title = titleOf(slide, i);
    return make('li', {},
      make('button', { type: 'button', className: 'link', onclick: () => (byId('talk').close(), play(i)) }, title),
      i ? action('Move up', title, edit(() => slides.splice(i - 1, 0, ...slides.splice(i, 1)))) : '',
      action('Remove', title, edit(() => slides.splice(i, 1))));
  }));
}

async function showCode() {
  const [code, says] = [byId('qr-code'), byId('qr-says')];
  code.replaceChildren();
  says.textContent = '';
  byId('qr').showModal();
  try {
    const response = await ask(`qr?${byId('state').dataset.shared}`);
    const address = new URL(response.headers.get('Link').match(/<(.*)>/)[1]);
    code.append(make('img', { src: URL.createObjectURL(await response.blob()), alt: '' }));
    says.textContent = /^(localhost|127\.|\[::1\])/.test(address.hostname)
      ? `${address.host} is this computer alone. For a room, start Outlast with --public-url.`
      : address.host + address.pathname.replace(/\/go\/\d+$/, '');
  } catch (error) {
    says.textContent = error.message;
  }
}

addEventListener('hashchange', () => load(true));
load(!location.search);
