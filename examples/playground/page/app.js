// Ties the form to the engine and to the link.
import * as catalogue from './catalogue.js';
import { Engine } from './engine.js';
import { chapters } from './examples.js';
import { commandOf, fromLink, fromWords, shellLine, toLink } from './problem.js';
import { rustProgram } from './rust.js';
import { code, element, mark, show } from './view.js';

/** Milliseconds without typing, after which the problem is run. */
const PAUSE = 500;

const $ = id => document.getElementById(id);
const engine = new Engine();
const controls = () => [...$('options').querySelectorAll('[name]')];
let waiting;

function current() {
  const options = controls().map(control => [control.name, control.type === 'checkbox' ? control.checked : control.value.trim()]);
  const steps = $('steps').checked && !$('steps-choice').hidden;
  return { op: $('op').value, ring: $('ring').value, input: $('input').value, steps, options: Object.fromEntries(options) };
}

function control({ name, isFlag, about, choices }, value = '') {
  if (isFlag) return element('label', {}, element('input', { name, type: 'checkbox', checked: Boolean(value) }), ` ${about}`);
  const field = choices
    ? element('select', { name }, ...['', ...choices].map(choice => new Option(choice || 'the usual one', choice, false, choice === value)))
    : element('input', { name, value, spellcheck: false });
  return element('label', {}, about, field);
}

async function pose({ op, ring, input, steps, options }) {
  const operation = await catalogue.operation(op);
  [$('op').value, $('ring').value, $('input').value, $('steps').checked] = [op, ring, input, steps || !operation.hasSteps];
  [$('about').textContent, $('arguments').textContent] = [operation.about, operation.takes || 'none'];
  $('steps-choice').hidden = !operation.hasSteps;
  $('options').replaceChildren(...operation.options.map(option => control(option, options[option.name])));
  $('options').parentElement.open = controls().some(({ name }) => options[name]);
  await run();
}

async function poseWords([op, ...words]) {
  await pose(fromWords(op, words, (await catalogue.operation(op)).options));
}

/** The reply, also where the command ended before it could give one. */
function replyOf({ out, err }) {
  try {
    return { explanation: {}, ...JSON.parse(out) };
  } catch {
    return { explanation: {}, error: err.replace(/^error: /, '').split('\n\n')[0] };
  }
}

function setStatus(text, isBusy = false) {
  if (!isBusy && document.activeElement === $('stop')) $('run').focus();
  [$('status').textContent, $('stop').disabled] = [text, !isBusy];
  $('results').setAttribute('aria-busy', isBusy);
}

async function run() {
  clearTimeout(waiting);
  const problem = current();
  history.replaceState(null, '', toLink(problem));
  setStatus('Computing…', true);
  const output = await engine.run(commandOf(problem, ['--json', '--explain']));
  if (!output) return;
  const reply = replyOf(output);
  show(reply);
  mark([$('input'), $('ring')], reply.explanation);
  $('error').textContent = reply.error ?? '';
  code('command', shellLine(problem));
  code('rust', !reply.error && rustProgram(problem, reply.explanation.read));
  setStatus(reply.error ? 'No answer' : 'Done');
}

function stop() {
  if ($('stop').disabled) return;
  clearTimeout(waiting);
  engine.stop();
  show({ explanation: {} });
  ['command', 'rust'].forEach(id => code(id));
  setStatus('Stopped');
}

async function followLink() {
  const problem = fromLink(location.hash);
  const isKnown = [...$('op').options].some(option => option.value === problem.op);
  await (isKnown ? pose(problem) : poseWords(['xgcd', '240', '46']));
}

function listen() {
  $('problem').onsubmit = event => {
    event.preventDefault();
    run();
  };
  $('problem').oninput = ({ target }) => {
    clearTimeout(waiting);
    mark([$('input'), $('ring')]);
    if (target === $('example')) target.value && poseWords(catalogue.words(target.value));
    else if (target === $('op')) catalogue.operation(target.value).then(({ example }) => poseWords([target.value, ...example]));
    else waiting = setTimeout(run, PAUSE);
    if (target !== $('example')) $('example').value = '';
  };
  $('input').onscroll = ({ target }) => (target.previousElementSibling.scrollTop = target.scrollTop);
  $('stop').onclick = stop;
  $('link').onclick = async () => {
    history.replaceState(null, '', toLink(current()));
    const copied = navigator.clipboard?.writeText(location.href).then(() => true, () => false);
    $('status').textContent = (await copied) ? 'Link copied' : 'The link is in the address bar';
  };
  onkeydown = ({ key, ctrlKey, metaKey }) => {
    if (key === 'Escape') stop();
    if (key === 'Enter' && (ctrlKey || metaKey)) run();
  };
  onhashchange = followLink;
}

const group = (label, options) => element('optgroup', { label }, ...options);
try {
  $('op').append(...(await catalogue.subjects()).map(({ title, names }) => group(title, names.map(name => new Option(name)))));
  $('example').append(...Object.entries(chapters).map(([title, all]) => group(title, all.map(([name, line]) => new Option(name, line)))));
  listen();
  await followLink();
} catch (fault) {
  setStatus(`The engine could not be loaded: ${fault.message}`);
}
