// The controls: sliders tied to their boxes, rows, and buttons that set inputs.
// Every change ends in one event, outlast-changed, which htmx sends on.
import { make } from './page.js';

const typingPause = 350; // ms; "1" on the way to "100" is not worth refusing

let form;
// Twins are ways to type one input, such as a rate and a monthly amount. The one
// typed last leads: it is sent, and stands while other inputs change.
let twins = []; // of { names, leader }
let typing;
let rowsAdded = 0;

export function startForm(element) {
  form = element;
  form.addEventListener('input', onInput);
  form.addEventListener('keydown', ({ key, target }) => key === 'Enter' && target.type === 'text' && changed());
  document.addEventListener('click', onClick);
  form.addEventListener('htmx:config:request', ({ detail }) => sendLeaders(detail.ctx.request.body));
  // The server leaves the followers' boxes empty.
  twins = JSON.parse(form.dataset.twins).map((names) => ({ names, leader: names.findLast((name) => form.elements.namedItem(name)?.value) ?? names[0] }));
  form.querySelectorAll('.sliding [name]').forEach(moveSlider);
  showWhatApplies();
}

// Sets inputs by name, as if the reader had, and asks for the new answer.
export function setInputs(values) {
  for (const [name, text] of new URLSearchParams(values)) {
    write(name, text);
    if (text) noteEdit(name);
  }
  changed();
}

// Writes what the server worked out, but for leaders: that could drag a slider back.
export function fill(values) {
  for (const [name, text] of Object.entries(values ?? {})) if (!twins.some(({ leader }) => leader === name)) write(name, text);
  showWhatApplies();
}

export function changed() {
  clearTimeout(typing);
  showWhatApplies();
  form.dispatchEvent(new Event('outlast-changed'));
}

export const isTwin = (name) => twins.some(({ names }) => names.includes(name));
const followers = () => twins.flatMap(({ names, leader }) => names.filter((name) => name !== leader));

function noteEdit(name) {
  for (const set of twins) if (set.names.includes(name)) set.leader = name;
  for (const record of form.querySelectorAll('[data-of]')) if (record.dataset.of === name) record.value = '';
}

// The first of a set goes along empty, or an emptied leader would stand for its default.
function sendLeaders(body) {
  for (const name of followers()) body.delete(name);
  for (const { names, leader } of twins) if (leader !== names[0]) body.set(names[0], '');
}

function write(name, text) {
  const box = form.elements.namedItem(name) ?? form.appendChild(make('input', { type: 'hidden', name }));
  box.value = text;
  moveSlider(box);
}

function moveSlider(box) {
  const slider = box.closest('.field')?.querySelector('[type=range]');
  const number = parseFloat(box.value.replace(',', '.').replace('−', '-'));
  if (!slider || !(number >= slider.dataset.least && number <= slider.dataset.most)) return;
  // A slider covers the usual range, and stretches to well past an unusual plan.
  const [min, max] = (slider.dataset.usual ??= `${slider.min} ${slider.max}`).split(' ');
  slider.min = number < min ? Math.floor(number) : min;
  slider.max = number > max ? Math.min(Math.ceil(1.5 * number), slider.dataset.most) : max;
  slider.value = number;
}

function onInput({ target }) {
  const field = target.closest('[data-field]');
  if (!field || target.type === 'file' || target.dataset.swap) return;
  // With its date of birth emptied, an age stands by itself again.
  noteEdit(target.value.trim() ? field.dataset.field : field.dataset.field.replace(/born$/, 'age'));
  if (target.value.trim()) for (const [name, text] of new URLSearchParams(field.dataset.turns)) write(name, text);
  if (target.type === 'range') {
    field.querySelector('[name]').value = target.value;
  } else if (target.tagName !== 'SELECT') {
    moveSlider(target);
    if (target.value.trim()) showWhatApplies(); // before a Tab passes over them
    clearTimeout(typing);
    typing = setTimeout(changed, typingPause);
    return;
  }
  changed();
}

function onClick({ target }) {
  const button = target.closest('button');
  if (button?.hasAttribute('data-set')) setInputs(button.dataset.set);
  if (button?.hasAttribute('data-add-row')) addRow(button.closest('.rows'));
  if (button?.hasAttribute('data-remove-row')) {
    button.closest('.rows').querySelector('[data-add-row]').focus();
    button.closest('.row').remove();
    changed();
  }
}

// Adds a row to a list, with any cells given by their column.
export function addRow(rows, cells = {}) {
  const template = rows.querySelector('template');
  const row = template.content.firstElementChild.cloneNode(true);
  rowsAdded++;
  for (const attribute of ['id', 'for', 'popovertarget', 'aria-describedby']) {
    for (const element of row.querySelectorAll(`[${attribute}]`)) {
      element.setAttribute(attribute, `${element.getAttribute(attribute)}-${rowsAdded}`);
    }
  }
  for (const [column, text] of Object.entries(cells)) row.querySelector(`[name$=".${column}"]`).value = text;
  template.before(row);
  row.querySelector('[name]').focus();
  changed();
}

const plain = (text) => text.replaceAll(',', '').trim();
const typedIn = (field) => plain(field.querySelector('[name]').value);
export const differs = (field) => typedIn(field) !== plain(field.dataset.default);

// Hides the controls whose condition does not hold, unless they hold a value that
// the answer warns of. In a row, a condition may name another column of that row.
function showWhatApplies() {
  for (const field of form.querySelectorAll('[data-when]')) {
    const { when, is } = field.dataset;
    const source = field.closest('.row')?.querySelector(`[name$=".${when}"]`) ?? form.elements.namedItem(when);
    const text = source?.value.trim() ?? '';
    const applies = is ? is.split(' ').includes(text) : text !== '';
    const inUse = field.contains(document.activeElement) || (differs(field) && typedIn(field) !== '');
    field.hidden = !applies && !inUse;
  }
}
