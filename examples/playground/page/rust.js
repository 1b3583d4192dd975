// The same job as a program, for the main operations over the rings that have a type of their own.
import { argumentsOf } from './problem.js';

const isPrime = n => n > 1 && n < 2 ** 32 && Array.from({ length: Math.sqrt(n) - 1 }).every((_, k) => n % (k + 2));

function scalarType(name) {
  const [, base, exponent] = name.match(/^GF\((\d+)(?:\^(\d+))?\)$/) ?? name.match(/^Z\/(\d+)$/) ?? [];
  if (!base) return { Z: 'Integer', Q: 'Rational' }[name];
  if (name.startsWith('Z')) return Number(base) < 2 ** 32 ? `${isPrime(base) ? 'Z' : 'Zn'}<${base}>` : undefined;
  for (let degree = 1; degree <= 32; degree++) {
    const p = Math.round(base ** (1 / degree)), whole = degree * (exponent ?? 1);
    if (p ** degree === Number(base) && isPrime(p) && whole <= 32) return whole > 1 ? `GF<${p}, ${whole}>` : `Z<${p}>`;
  }
}

/** The type of a ring, and the function that writes an element in that type's variables. */
function typeOf(ring, order, isSparse) {
  const [, base, list] = ring.match(/^([^[]+)(?:\[([^[\]]+)\])?$/) ?? [];
  const [scalar, names] = [base && scalarType(base), list?.split(',') ?? []];
  if (!scalar || names.length > 3 || names.includes('i') || (isSparse && !names.length)) return null;
  const renamed = text => text.replace(/[\p{L}_][\p{L}\d_]*/gu, name => 'xyz'[names.indexOf(name)] ?? name);
  const isDense = names.length === 1 && !isSparse;
  const type = isDense ? `Poly<${scalar}>` : names.length ? `MPoly<${scalar}, Vars<${names.length}, ${order}>>` : scalar;
  return { type, renamed, isDense, isScalar: !names.length, isDomain: !scalar.startsWith('Zn') };
}

// Each gives the last lines, if the type has what the operation needs.
const print = value => `println!("{}", ${value});`;
const ELEMENTS = {
  expand: () => print('a'),
  gcd: ring => ring.isDomain && print('a.gcd(&b)'),
  lcm: ring => ring.isDomain && print('a.lcm(&b)'),
  factor: ring => ring.isDomain && print(ring.isScalar ? 'a.factor()?' : 'a.factor_up_to_content()?'),
  xgcd: ring => ring.isDomain && (ring.isDense || ring.isScalar) && 'let (g, s, t) = a.xgcd(&b);\nprintln!("g = {g}\\ns = {s}\\nt = {t}");',
  divrem: ring => (ring.isDense || ring.isScalar) &&
    `let (q, r) = a.${ring.isDense ? 'try_div_rem' : 'checked_div_rem'}(&b)?;\nprintln!("q = {q}\\nr = {r}");`,
  invmod: ring => ring.isDomain && (ring.isDense || ring.isScalar) && print('a.inverse_mod(&b).expect("they are coprime")'),
  resultant: ring => ring.isDomain && ring.isDense && print('a.resultant(&b)'),
};
const MATRICES = {
  det: () => print('a.determinant()?'),
  inverse: () => print('a.inverse()?'),
  rank: () => print('a.rank()'),
  rref: () => print('a.echelon().matrix()'),
  charpoly: ring => ring.isScalar && print('a.characteristic_polynomial()?'),
  hermite: ring => ring.isDomain && print('a.hermite_form()'),
  smith: ring => ring.isDomain && print('a.smith().form()'),
};
const CALCULUS = { integrate: variable => `integrate("${variable}")?`, diff: variable => `derivative("${variable}")` };

function program(imports, body) {
  const lines = [...body.flatMap(line => line.split('\n')), 'Ok(())'].map(line => `    ${line}\n`);
  return `${imports.map(path => `use ringtower::${path};\n`).join('')}\nfn main() -> ringtower::Result<()> {\n${lines.join('')}}\n`;
}

/** The program, or null. `read` is how the command read the arguments of a problem that it answered. */
export function rustProgram({ op, input, options: { algorithm, order, ...others } }, read) {
  if (!read.length || Object.values(others).some(Boolean)) return null;
  const parsed = text => `${JSON.stringify(text)}.parse()?`;
  if (Object.hasOwn(CALCULUS, op)) {
    const variable = read[0].in.match(/^the functions of (\w+)$/)?.[1];
    const body = [`let f: Expression = ${parsed(read[0].text)};`, print(`f.${CALCULUS[op](variable)}`)];
    return variable ? program(['integrate::Expression'], body) : null;
  }
  const orderType = { lex: 'Lex', grlex: 'GrLex', grevlex: 'GrevLex' }[order || (op === 'groebner' ? 'grevlex' : 'lex')];
  const ring = typeOf(read[0].in, orderType, op === 'groebner');
  if (!ring || read.some(own => own.in !== read[0].in)) return null;
  const imports = [...(ring.type.includes('Vars') ? [`mpoly::{${orderType}, Vars}`] : []), 'prelude::*'];
  const values = read.map(({ text }) => parsed(ring.renamed(text)));
  if (op === 'groebner') {
    const body = [`let generators: [${ring.type}; ${values.length}] = [${values.join(', ')}];`,
      'for f in Ideal::new(&generators)?.basis() {\n    println!("{f}");\n}'];
    return ring.isDomain ? program(['ideal::Ideal', ...imports], body) : null;
  }
  const isMatrix = Object.hasOwn(MATRICES, op);
  const last = (isMatrix ? MATRICES : ELEMENTS)[op]?.(ring);
  const count = last && last.includes('&b') ? 2 : 1;
  if (!last || values.length !== count || argumentsOf(input).length !== count) return null;
  const type = isMatrix ? `Matrix<${ring.type}>` : ring.type;
  return program(imports, [...values.map((value, k) => `let ${'ab'[k]}: ${type} = ${value};`), last]);
}
