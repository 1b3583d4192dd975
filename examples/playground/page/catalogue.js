// The operations and their options, read from the command's own help so that the two cannot differ.
import { Engine } from './engine.js';

const known = new Map();

function help(...args) {
  const key = args.join(' ');
  if (!known.has(key)) known.set(key, new Engine().once([...args, '--help']).then(({ out }) => out));
  return known.get(key);
}

const block = (text, title) => text.split('\n\n').find(lines => lines.startsWith(title))?.split('\n').slice(1) ?? [];

/** The words of a line as a shell splits them, for single quotes. */
export const words = line => [...line.matchAll(/'([^']*)'|(\S+)/g)].map(([, quoted, plain]) => quoted ?? plain);

/** `[{ title, names }]` */
export async function subjects() {
  const blocks = (await help()).split('\n\n').filter(lines => lines.startsWith('Commands'));
  return blocks.map(lines => {
    const [title, ...rest] = lines.split('\n');
    return { title: title.replace(/^Commands( for )?|:$/g, '') || 'any ring', names: rest.map(line => words(line)[0]) };
  });
}

/** `{ about, takes, example, hasSteps, options: [{ name, isFlag, about, choices }] }` */
export async function operation(name) {
  const text = await help(name);
  const lines = block(text, 'Options:').concat(block(text, 'Shared options:').filter(line => line.includes('--order')));
  const all = lines.map(line => line.match(/^\s+--([\w-]+)( <\S+>)?\s+(.*)/)).filter(Boolean).map(([, name, value, about]) => {
    const choices = about.match(/(?:classroom algorithm|possible values): ([^\]]*)/)?.[1].split(', ');
    return { name, isFlag: !value, about: choices ? about.split(/:| \[/)[0] : about, choices };
  });
  return {
    about: text.split('\n')[0],
    takes: text.match(/^Usage: .*\[OPTIONS\] ?(.*)$/m)[1],
    example: words(block(text, 'Example:')[0]).slice(2),
    hasSteps: all.some(option => option.name === 'steps'),
    options: all.filter(option => !['steps', 'explain'].includes(option.name)),
  };
}
