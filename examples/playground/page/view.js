// Shows a reply. Text from the user or the engine only ever becomes text nodes, KaTeX's input or an image.
import katex from './katex/katex.mjs';

/** Longer LaTeX takes too long to set, and is no easier to read. */
const TYPESET_LENGTH = 20_000;
const SHOWN_STEPS = 300;

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function typeset(latex, text, tag = 'span') {
  try {
    if (latex.length > TYPESET_LENGTH) throw new RangeError();
    const made = element(tag, { className: tag === 'div' ? 'formula' : '' });
    katex.render(tag === 'div' ? `\\displaystyle ${latex}` : latex, made, { strict: false, trust: false });
    return made;
  } catch {
    return element(tag === 'div' ? 'pre' : 'code', { className: 'text untypeset' }, text);
  }
}

/** Fills a section, which is hidden if it has nothing. */
export function fill(id, ...children) {
  const section = document.getElementById(id);
  section.lastElementChild.replaceChildren(...children);
  section.hidden = !children.length;
}

export function code(id, text) {
  fill(id, ...(text ? [element('pre', { tabIndex: 0 }, text)] : []));
}

function picture(svg) {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return element('img', { src, alt: 'The picture that answers the problem' });
}

function showSteps(steps) {
  const item = ({ sentence, board }) => {
    const pieces = sentence.split('$').map((piece, k) => (k % 2 ? typeset(piece, piece) : piece));
    return element('li', {}, ...pieces, ...(board ? [typeset(`\\def\\arraystretch{1.4}\\textstyle ${board}`, board, 'div')] : []));
  };
  const rest = steps.length > SHOWN_STEPS ? [element('p', { className: 'hint' }, 'The command shows the later steps.')] : [];
  fill('worked', ...(steps.length ? [element('ol', {}, ...steps.slice(0, SHOWN_STEPS).map(item)), ...rest] : []));
}

export function show({ explanation: { read = [], text, latex, steps }, notes = [] }) {
  const places = [...new Set(read.map(own => own.in))];
  fill('read', ...places.flatMap(place => [
    ...read.filter(own => own.in === place).map(own => typeset(own.latex, own.text, 'div')),
    element('p', { className: 'hint' }, `in ${place}`),
  ]));
  const remarks = notes.map(note => element('p', { className: 'hint' }, `Note: ${note}`));
  if (text === undefined) fill('answer');
  else if (text.startsWith('<svg')) fill('answer', picture(text), ...remarks);
  else {
    const plain = element('details', {}, element('summary', {}, 'As text'), element('pre', { className: 'text' }, text));
    fill('answer', typeset(latex, text, 'div'), ...remarks, plain);
  }
  showSteps(steps ?? []);
}

/** Marks the character between `before` and `after` in the field that holds them, and clears the other marks. */
export function mark(fields, { before, after } = {}) {
  const holder = before !== undefined && fields.find(field => field.value.includes(before + after));
  for (const field of fields) {
    const marks = field.previousElementSibling;
    field.setAttribute('aria-invalid', field === holder);
    marks.replaceChildren();
    if (field !== holder) continue;
    const offset = field.value.indexOf(before + after) + before.length;
    const [faulty = ' '] = after.trimEnd();
    marks.append(field.value.slice(0, offset), element('mark', {}, faulty), field.value.slice(offset + faulty.length));
    marks.scrollTop = field.scrollTop;
  }
}
