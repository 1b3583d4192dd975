// Uses the built page in headless Chromium, as a student would. `run test` calls this.
// CHROMIUM names the browser, and SCREENSHOTS a folder for pictures of the page.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { chapters } from './page/examples.js';
import { toLink } from './page/problem.js';
import { serve } from './serve.mjs';

const root = fileURLToPath(new URL('../..', import.meta.url));
const faults = [];
let browser, page, site;

before(async () => {
  site = await serve(process.env.SITE, 0);
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.on('pageerror', error => faults.push(error.message));
  page.on('dialog', dialog => faults.push(`a dialog opened: ${dialog.message()}`));
  page.on('request', request => request.url().startsWith(site.url) || faults.push(`a request went to ${request.url()}`));
});

after(async () => {
  await browser.close();
  site.server.close();
});

const text = selector => page.locator(selector).textContent();
const answer = () => text('#answer details pre');
const status = wanted => page.locator('#status', { hasText: wanted }).waitFor();
const screenshot = name => process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });

/** Does something, and waits for the run that it starts. */
async function running(act) {
  await page.evaluate(() => (document.getElementById('status').textContent = ''));
  await act();
  await status(/Done|No answer/);
}

async function open(op, input, ring = '', options = {}) {
  await page.goto('about:blank');
  await page.goto(site.url + toLink({ op, input, ring, steps: true, options }));
}

async function solve(...problem) {
  await open(...problem);
  await status(/Done|No answer/);
}

async function assertAnswered(what) {
  assert.equal(await text('#error'), '', what);
  assert.ok(await page.locator('#answer .katex, #answer img').count(), what);
  assert.deepEqual(await page.locator('.untypeset').allTextContents(), [], what);
}

test('the first page shows a reading, an answer, steps and code', async () => {
  await page.goto(site.url);
  await status('Done');
  assert.equal(await answer(), 'g = 2\ns = -9\nt = 47');
  assert.match(await text('#read'), /in Z/);
  assert.equal(await page.locator('#worked li').count(), 5);
  assert.equal(await text('#command pre'), 'ringtower xgcd --steps 240 46');
  assert.match(await text('#rust pre'), /a\.xgcd\(&b\)/);
  await screenshot('first');
});

test('every example of the guide is answered and typeset', async () => {
  for (const [name, line] of Object.values(chapters).flat()) {
    await running(() => page.selectOption('#example', line));
    await assertAnswered(name);
    await screenshot(name.replace(/\W+/g, '-'));
  }
});

test('every operation starts with an example that is answered', async () => {
  const names = await page.locator('#op option').allTextContents();
  assert.ok(names.length > 100);
  for (const name of names) {
    await running(() => page.selectOption('#op', name));
    await assertAnswered(name);
  }
});

test('an error is marked where it is', async () => {
  await solve('gcd', 'x² − 1\nx^2 +* 3');
  assert.match(await text('#error'), /expected a number/);
  assert.equal(await text('mark'), '*');
  assert.equal(await page.locator('mark').evaluate(own => own.previousSibling.textContent), 'x² − 1\nx^2 +');
  await screenshot('error');
  await solve('inverse', '[[1, 2],\n [2, 4]]');
  assert.match(await text('#error'), /singular/);
  assert.match(await text('#worked'), /row of zeros/);
});

test('the keyboard alone poses a problem, stops it and poses another', async () => {
  await solve('factor', '6');
  for (const id of ['example', 'op', 'ring', 'input']) {
    await page.keyboard.press('Tab');
    assert.equal(await page.evaluate(() => document.activeElement.id), id);
  }
  const type = async input => {
    await page.keyboard.press('Control+A');
    await page.keyboard.insertText(input);
    await page.keyboard.press('Control+Enter');
  };
  await type('(2^521 - 1)*(2^607 - 1)');
  await status('Computing');
  await page.keyboard.press('Escape');
  await status('Stopped');
  await running(() => type('x^2 - 1'));
  assert.equal(await answer(), '(x - 1)*(x + 1)');
});

test('the button stops a long computation', async () => {
  await open('factor', '(2^521 - 1)*(2^607 - 1)');
  await status('Computing');
  await page.click('#stop');
  await status('Stopped');
});

test('the link holds the problem', async () => {
  await solve('hermite', '[[1, 2]]');
  await running(() => page.fill('#input', '[[2, 4],\n [3, 5]]'));
  await page.click('summary:text("Options")');
  await running(() => page.check('[name=transform]'));
  const [link, expected] = [page.url(), await answer()];
  await page.goto('about:blank');
  await page.goto(link);
  await status('Done');
  assert.match(expected, /^form = .*transform = /s);
  assert.equal(await answer(), expected);
});

test('text from a link stays text', async () => {
  const markup = '<img src=x onerror=alert(1)><b id=planted>$\\href{javascript:alert(1)}{x}$';
  for (const problem of [['factor', markup], ['factor', 'x', markup], ['resultant', 'x\ny', '', { variable: markup }], [markup, 'x'], ['group', markup]]) {
    await solve(...problem);
    assert.equal(await page.locator('#planted, img, a').count(), 0);
  }
  assert.equal(await page.inputValue('#input'), markup);
});

test('nothing is wider than a phone', async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const problem of [['divrem', 'x^7 - 3x^2 + 2x - 5\n2x^2 + x - 1'], ['lattice', 'S4'], ['expand', '(x + 1)^40'], ['factor', '2^64 + 1 +']]) {
    await solve(...problem);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), problem[0]);
    await screenshot(`phone-${problem[0]}`);
  }
});

test('the Rust programs compile, and print the same answers', async () => {
  const [square, problems] = ['[[2, 4], [3, 5]]', []];
  for (const ring of ['', 'Q[x]', 'GF(7)[x]', 'GF(9)[x]']) {
    problems.push(...['expand', 'factor'].map(op => [op, '(2x^4 - 2)(x + 1)', ring]));
    problems.push(...['gcd', 'lcm', 'xgcd', 'divrem', 'resultant'].map(op => [op, 'x^3 - 1\nx^2 + 2x - 3', ring]));
  }
  problems.push(...['det', 'inverse', 'rank', 'rref', 'charpoly', 'hermite', 'smith'].map(op => [op, square]));
  problems.push(['factor', '360'], ['xgcd', '13\n11'], ['divrem', '-7\n2'], ['invmod', '7\n26'], ['inverse', '[[3, 3], [2, 5]]', 'Z/26'],
    ['factor', 'x^2 - y^2'], ['det', '[[x, y], [1, x]]'], ['groebner', 'x^2 - y\nx*y - 1'], ['groebner', 'x^2 - y\nx*y - 1', 'GF(5)[x,y]', { order: 'lex' }],
    ['integrate', 'x cos x'], ['diff', 't^2 sin t']);
  const [modules, expected] = [[], []];
  for (const problem of problems) {
    await solve(...problem);
    assert.ok(await page.locator('#rust').isVisible(), problem.join());
    modules.push(`mod p${modules.length} {\n${(await text('#rust pre')).replace('fn main', 'pub fn main')}}\n`);
    expected.push(await answer());
  }
  const folder = join(process.env.SITE, '../playground-programs');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'src'), { recursive: true });
  const calls = modules.map((_, k) => `p${k}::main().unwrap(); println!("#");`);
  writeFileSync(join(folder, 'src/main.rs'), `${modules.join('')}fn main() { ${calls.join('\n')} }`);
  writeFileSync(join(folder, 'Cargo.toml'),
    `[package]\nname = "programs"\nedition = "2024"\n[workspace]\n[dependencies]\nringtower.path = ${JSON.stringify(root)}\n[profile.dev]\ndebug = false\n`);
  copyFileSync(join(root, 'Cargo.lock'), join(folder, 'Cargo.lock'));
  const printed = execFileSync('cargo', ['run', '--quiet'], { cwd: folder }).toString().split('#\n').slice(0, -1);
  const bare = own => own.replace(/\s/g, '');
  assert.deepEqual(printed.map(bare), expected.map(bare));
});

test('no script failed, and no request left the server', () => assert.deepEqual(faults, []));
