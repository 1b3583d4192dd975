//! Seeded expression trees, evaluated without the parser, and printed as people and programs print them.

use ringtower::mpoly::{Order, Variables, Vars};
use ringtower::prelude::*;
use ringtower::text::{Parser, latex};

use crate::common::*;

/// A sum of terms.
pub struct Tree(Vec<Term>);

struct Term {
    is_negative: bool,
    numerator: u64,
    denominator: u64,
    /// Each with its exponent.
    factors: Vec<(Factor, u64)>,
}

enum Factor {
    Symbol(usize),
    Bracket(Tree),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Textbook,
    Spaced,
    Unicode,
    Latex,
    Python,
    Singular,
    Pari,
    Mathematica,
    Spreadsheet,
}
use Style::*;

impl Tree {
    fn draw(random: &mut Random, symbols: usize, denominators: &[u64], depth: usize) -> Self {
        let term = |random: &mut Random| Term {
            is_negative: random.below(3) == 0,
            numerator: [0, 1, 1, 1, 2, 3, 10, 12, 1000][random.below(9)],
            denominator: denominators[random.below(denominators.len())],
            factors: (0..random.below(4))
                .map(|_| {
                    let factor = match depth > 0 && random.below(4) == 0 {
                        true => {
                            Factor::Bracket(Self::draw(random, symbols, denominators, depth - 1))
                        }
                        false => Factor::Symbol(random.below(symbols)),
                    };
                    let is_symbol = matches!(factor, Factor::Symbol(_));
                    (factor, [1, 1, 2, 3, 12][random.below(if is_symbol { 5 } else { 3 })])
                })
                .collect(),
        };
        Self((0..=random.below(3)).map(|_| term(random)).collect())
    }

    fn value<R: CommutativeRing>(&self, symbols: &[R], context: &R::Context) -> R {
        self.0.iter().fold(R::zero_in(context), |sum, term| {
            let [top, bottom] =
                [term.numerator, term.denominator].map(|n| R::from_u64_in(n, context));
            let value = term.factors.iter().fold(
                top.checked_div(&bottom).unwrap(),
                |product, (factor, k)| {
                    product
                        * match factor {
                            Factor::Symbol(index) => symbols[*index].pow(*k),
                            Factor::Bracket(tree) => tree.value(symbols, context).pow(*k),
                        }
                },
            );
            if term.is_negative { sum - value } else { sum + value }
        })
    }

    fn print(&self, style: Style, names: &[&str]) -> String {
        let terms = self.0.iter().enumerate().map(|(place, term)| {
            let sign = match (term.is_negative, place, style) {
                (false, 0, _) => "",
                (false, _, Singular | Spreadsheet) => "+",
                (false, ..) => " + ",
                (true, _, Unicode) => "−",
                (true, 0, _) | (true, _, Singular | Spreadsheet) => "-",
                (true, ..) => " - ",
            };
            format!("{sign}{}", term.print(style, names))
        });
        terms.collect()
    }
}

fn raised(text: &str, digits: &str) -> String {
    let digit = |c: char| c.to_digit(10).map_or(c, |d| digits.chars().nth(d as usize).unwrap());
    text.chars().map(digit).collect()
}

impl Term {
    fn coefficient(&self, style: Style) -> String {
        let Self { numerator: top, denominator: bottom, .. } = *self;
        match style {
            Spreadsheet if bottom % 3 != 0 => format!("{:.4E}", top as f64 / bottom as f64),
            Python if bottom == 1 && top == 1000 => "1_000".into(),
            _ if bottom == 1 => top.to_string(),
            Latex => format!("\\frac{{{top}}}{{{bottom}}}"),
            Textbook | Spaced | Unicode => format!("({top}/{bottom})"),
            _ => format!("{top}/{bottom}"),
        }
    }

    fn print(&self, style: Style, names: &[&str]) -> String {
        let is_bare = (self.numerator, self.denominator) == (1, 1) && !self.factors.is_empty();
        let mut text = if is_bare { String::new() } else { self.coefficient(style) };
        for (factor, k) in &self.factors {
            let base = match (factor, style) {
                (Factor::Symbol(index), Latex) => latex(&names[*index]),
                (Factor::Symbol(index), Unicode) => raised(names[*index], "₀₁₂₃₄₅₆₇₈₉"),
                (Factor::Symbol(index), _) => names[*index].into(),
                (Factor::Bracket(tree), Latex) => {
                    format!("\\left({}\\right)", tree.print(style, names))
                }
                (Factor::Bracket(tree), _) => format!("({})", tree.print(style, names)),
            };
            // No book brackets a lone number or letter, and `0x2` or `0b1` is a prefix to anyone.
            let is_unusual =
                text == "0" || base.starts_with('(') && !base.contains(['+', '-', '−']);
            text += match style {
                _ if text.is_empty() => "",
                Python | Pari | Spreadsheet => "*",
                Singular if base.starts_with('(') || text.ends_with(')') || is_unusual => "*",
                Spaced | Latex | Mathematica => " ",
                Unicode if is_unusual => "·",
                _ if is_unusual => "*",
                _ => "",
            };
            text += &match style {
                _ if *k == 1 => base,
                Unicode => base + &raised(&k.to_string(), "⁰¹²³⁴⁵⁶⁷⁸⁹"),
                Latex => format!("{base}^{{{k}}}"),
                Python => format!("{base}**{k}"),
                Singular if base.len() == 1 && names.iter().all(|name| name.len() == 1) => {
                    format!("{base}{k}")
                }
                _ => format!("{base}^{k}"),
            };
        }
        text
    }
}

/// `denominators` are units of the ring.
fn every_style<R: CommutativeRing>(context: &R::Context, names: &[&str], denominators: &[u64]) {
    let parser = Parser::<R>::new(context).with_names(names).unwrap();
    let symbols: Vec<R> = R::symbols(context).iter().map(|symbol| symbol.value().clone()).collect();
    let random = &mut Random::new(names.concat().len() as u64);
    for _ in 0..300 {
        let tree = Tree::draw(random, names.len(), denominators, 2);
        let value = tree.value(&symbols, context);
        for style in
            [Textbook, Spaced, Unicode, Latex, Python, Singular, Pari, Mathematica, Spreadsheet]
        {
            let text = tree.print(style, names);
            match parser.parse(&text) {
                Ok(read) => assert_eq!(read, value, "{style:?}: {text}"),
                // Only `1/2x` and its like may be refused.
                Err(error) => assert!(
                    matches!(style, Singular | Mathematica) && text.contains('/'),
                    "{style:?}: {text}: {error}"
                ),
            }
        }
        let printed = parser.print(&value);
        assert_eq!(parser.parse(&printed).as_ref(), Ok(&value));
        assert_eq!(parser.parse(&latex(&printed)), Ok(value), "{}", latex(&printed));
    }
}

#[test]
fn polynomials_in_letters() {
    every_style::<MPoly<Rational, Vars<3>>>(&(), &["x", "y", "z"], &[1, 1, 2, 3, 8]);
    every_style::<Poly<Poly<Integer>>>(&(), &["s", "t"], &[1]);
}

#[test]
fn constants_among_the_letters() {
    every_style::<Poly<GF<2, 2>>>(&(), &["a", "x"], &[1, 3]);
    every_style::<Poly<GF<7, 3>>>(&(), &["b", "x"], &[1, 1, 2, 3]);
    every_style::<Poly<Gaussian>>(&(), &["i", "z"], &[1]);
}

#[test]
fn long_and_indexed_names() {
    let ring = ((), Variables::new(3, Order::GREVLEX).unwrap());
    every_style::<MPoly<Rational>>(&ring, &["x1", "x2", "x12"], &[1, 1, 5]);
    every_style::<MPoly<Rational>>(&ring, &["alpha", "x", "y_1"], &[1, 1, 5]);
}

#[test]
fn fields_in_which_every_letter_is_a_unit() {
    every_style::<Fraction<Poly<Integer>>>(&(), &["t"], &[1, 1, 2]);
    every_style::<GF<5, 2>>(&(), &["a"], &[1, 2, 3]);
}
