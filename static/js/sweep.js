// Animates the chart by stepping one input through a range, and then puts it back.
import { setInputs } from './form.js';
import { byId } from './page.js';

const dwell = 450; // ms on each frame
const steps = (from, to, by) => Array.from({ length: (to - from) / by + 1 }, (_, i) => from + i * by);
const ranges = { age: steps(55, 85, 2), inflation: steps(1, 7, 0.5) };

let running; // { name, before, left, timer }

// Starts a sweep, or ends the one that is running.
export function toggleSweep(name) {
  const again = running?.name === name;
  endSweep();
  if (again) return;
  const until = Number(byId('inputs').elements.until?.value) || Infinity;
  const left = ranges[name].filter((value) => name !== 'age' || value < until);
  running = { name, left, before: byId('inputs').elements[name]?.value ?? '' };
  pressed(true);
  advance();
}

export function endSweep() {
  if (!running) return;
  clearTimeout(running.timer);
  pressed(false);
  setInputs({ [running.name]: running.before });
  running = null;
}

const pressed = (state) => (document.querySelector(`[data-do=${running.name}]`).ariaPressed = state);

function advance() {
  running.timer = null;
  if (running.left.length) setInputs({ [running.name]: running.left.shift() });
  else endSweep();
}

document.addEventListener('outlast-answered', () => {
  if (running && !('rough' in byId('state').dataset)) running.timer ??= setTimeout(advance, dwell);
});

// A frame that the plan cannot take, such as an age past a pension's end, ends the sweep.
document.addEventListener('outlast-refused', endSweep);
