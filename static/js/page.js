// Small things that several modules do to the page.

export const byId = (id) => document.getElementById(id);

// Makes an element. Text among its children stays text.
export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// A button that looks like a link, whose name for screen readers says what it acts on.
export const action = (label, subject, onclick) =>
  make('button', { type: 'button', className: 'link', ariaLabel: `${label}: ${subject}`, onclick }, label);

export function download(blob, name) {
  const link = make('a', { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// Copies a link, and returns what to tell the reader. Browsers allow copying
// only on secure addresses.
export async function copyLink(address) {
  try {
    await navigator.clipboard.writeText(address);
    return 'The link is copied.';
  } catch {
    return `Copy this link: ${address}`;
  }
}

// Fetches, and throws the server's own words if it refuses.
export async function ask(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error('The server cannot be reached. Nothing has changed.');
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

// The inputs in `to` that differ from those in `from`. One that has gone is empty.
export function difference(from, to) {
  const [before, after, changes] = [from, to, ''].map((query) => new URLSearchParams(query));
  for (const name of new Set([...before.keys(), ...after.keys()])) {
    if (before.getAll(name).join('\n') === after.getAll(name).join('\n')) continue;
    for (const value of after.has(name) ? after.getAll(name) : ['']) changes.append(name, value);
  }
  return changes.toString();
}

// The inverse of difference.
export function applied(query, changes) {
  const [whole, changed] = [query, changes].map((text) => new URLSearchParams(text));
  for (const name of changed.keys()) whole.delete(name);
  for (const [name, value] of changed) whole.append(name, value);
  return whole.toString();
}
