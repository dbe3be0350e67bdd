// Adds a saved plan to the comparison, as what it changes in the first plan.
import { addRow } from './form.js';
import { byId, difference, make } from './page.js';
import { savedPlans } from './saved.js';

const rows = document.querySelector('.rows[data-field=plan]');
const chooser = make('select', { id: 'add-saved', ariaLabel: 'Add a saved plan' });
rows.append(make('p', { className: 'field shortcuts' }, chooser));

let plans = [];
function list() {
  let prompt = 'Add a saved plan…';
  try {
    plans = savedPlans().filter(({ path }) => path === '');
    if (!plans.length) prompt = 'No saved plans to add yet';
  } catch {
    prompt = 'Saved plans cannot be read';
  }
  chooser.replaceChildren(new Option(prompt, ''), ...plans.map(({ name }, i) => new Option(name, i)));
}

chooser.addEventListener('input', (event) => {
  event.stopPropagation();
  const plan = plans[chooser.value];
  chooser.value = '';
  if (plan) addRow(rows, { name: plan.name, inputs: difference(byId('state')?.dataset.shared ?? '', plan.query) });
});
addEventListener('storage', list);
document.addEventListener('outlast-saved', list);
list();
