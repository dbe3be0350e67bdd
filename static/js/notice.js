// Tells the reader things: on screen, and through a screen reader.

// Shows a notice until the next one. Empty text takes it away.
export function notify(text) {
  const notice = document.getElementById('notice');
  notice.hidden = !text;
  if (notice.textContent !== text) notice.textContent = text;
}

const quiet = 500; // ms without a new answer before one is read out
let latest = '';
let timer;
let dragging = false;

// Reads text out once the answers have stopped coming and no drag is under way.
export function announce(text) {
  latest = text;
  clearTimeout(timer);
  timer = setTimeout(() => {
    const announcer = document.getElementById('announcer');
    if (!dragging && announcer.textContent !== latest) announcer.textContent = latest;
  }, quiet);
}

addEventListener('pointerdown', ({ target }) => (dragging = target.type === 'range'));
for (const end of ['pointerup', 'pointercancel']) {
  addEventListener(end, () => {
    if (dragging) announce(latest);
    dragging = false;
  });
}
