// A problem is `{ op, ring, input, steps, options }`, with a string or `true` for each option.

/** One argument a line, unless a bracket is still open. */
export function argumentsOf(input) {
  const all = [];
  let depth = 0;
  for (const line of input.split('\n').filter(line => line.trim())) {
    if (depth > 0) all[all.length - 1] += `\n${line}`;
    else all.push(line);
    depth = Math.max(0, depth + line.replace(/[^[{]/g, '').length - line.replace(/[^\]}]/g, '').length);
  }
  return all.map(argument => argument.trim());
}

/** The arguments of the command. */
export function commandOf({ op, ring, input, steps, options }, more = []) {
  const given = Object.entries({ ring: ring.trim(), ...options, steps }).filter(([, value]) => value);
  const flags = given.flatMap(([name, value]) => {
    if (value === true) return [`--${name}`];
    return value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value];
  });
  const args = argumentsOf(input);
  return [op, ...flags, ...more, ...(args.some(argument => argument.startsWith('--')) ? ['--'] : []), ...args];
}

export function shellLine(problem) {
  const quoted = word => (/^[\w,./=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return ['ringtower', ...commandOf(problem)].map(quoted).join(' ');
}

/** The problem that the arguments of a command pose; `options` are those that its operation has. */
export function fromWords(op, words, options) {
  const [problem, lines, rest] = [{ op, ring: '', steps: true, options: {} }, [], [...words]];
  while (rest.length) {
    const word = rest.shift();
    const option = options.find(({ name }) => word === `--${name}`);
    if (word === '--ring') problem.ring = rest.shift();
    else if (option) problem.options[option.name] = option.isFlag || rest.shift();
    else lines.push(word);
  }
  return { ...problem, input: lines.join('\n') };
}

export function toLink({ op, ring, input, steps, options }) {
  const fields = Object.entries({ ...options, op, ring, input, steps }).filter(([, value]) => value);
  return `#${new URLSearchParams(fields)}`;
}

export function fromLink(hash) {
  const { op, ring = '', input = '', steps, ...options } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  return { op, ring, input, steps: Boolean(steps), options };
}
