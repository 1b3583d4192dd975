//! Seeded mutations of valid input. No reader may panic, and what it accepts must read back.

#[path = "../common/mod.rs"]
mod common;

use std::fmt::{Debug, Display};

use common::*;
use ringtower::Limits;
use ringtower::integrate::Expression;
use ringtower::prelude::*;
use ringtower::text::{Parser, latex, split_list, variables};

const ROUNDS: usize = 3000;
const PIECES: &str = "()[]{},;+-*/^=.#\\\"_ \t\r\n0012xyaiEe²⁻−×é\u{a0}\u{feff}";
const ELEMENTS: &[&str] = &[
    "3x^2 - 2x(x - 1) + 1/2",
    "(x + y)**3 = 1.5 E1*x # note",
    "x^{2}y² − Mod(3, 7);",
    "(1 + i)^3*2",
    "a^5 + 1/(a + 1)",
    "(x^2 - 1)/(x + 2)^-1",
    "-12*(3 + 4)^2",
    "%1 = Poly(x**2 + 1, x, modulus=7)",
    "Out[2]= Poly(x*y, x, y, domain='GF(7)[a]')",
];

/// Each seed, then copies of the seeds with up to three characters put in, replaced or taken out.
fn mutants(seeds: &[&str]) -> Vec<String> {
    let (mut random, pieces) = (Random::new(1), PIECES.chars().collect::<Vec<_>>());
    let mutant = |_| {
        let mut text: Vec<char> = seeds[random.below(seeds.len())].chars().collect();
        for _ in 0..=random.below(3) {
            let start = random.below(text.len() + 1);
            let end = text.len().min(start + random.below(2));
            let piece = (random.below(3) > 0).then(|| pieces[random.below(pieces.len())]);
            text.splice(start..end, piece);
        }
        text.into_iter().collect::<String>()
    };
    seeds.iter().map(|&seed| seed.to_owned()).chain((0..ROUNDS).map(mutant)).collect()
}

/// Low limits keep a mutated exponent from turning into honest hard work.
fn limits() -> Limits {
    let mut limits = Limits::default();
    (limits.degree, limits.terms, limits.integer_bits) = (64, 5000, 2000);
    limits
}

/// `read_back` is apart from `read`, because printing may carry a value past the low limits.
fn reads_back<T: Display + Debug + PartialEq>(
    seeds: &[&str],
    read: impl Fn(&str) -> ringtower::Result<T>,
    read_back: impl Fn(&str) -> ringtower::Result<T>,
) {
    let mut accepted = 0;
    for text in mutants(seeds) {
        if let Ok(value) = read(&text) {
            assert_eq!(read_back(&value.to_string()), Ok(value), "{text:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 10);
}

fn elements<R: CommutativeRing<Context = ()>>() {
    let (low, default) = (Parser::<R>::new(&()).with_limits(limits()), Parser::<R>::new(&()));
    reads_back(ELEMENTS, |text| low.parse(text), |text| default.parse(text));
}

#[test]
fn ring_elements() {
    elements::<Integer>();
    elements::<Gaussian>();
    elements::<GF<3, 4>>();
    elements::<Poly<Z<7>>>();
    elements::<Poly<Poly<Rational>>>();
    elements::<Fraction<Poly<Integer>>>();
}

#[test]
fn matrices() {
    let seeds = [
        "[[1, 2], [3/4, -5]]",
        "[1, 2; 3, 4]",
        "[[1 2] [3 4]]",
        "# m\n1;2\r\n3;4",
        "1 2",
        "Mat([1, 2]~)",
        "m[1,1]=1\nm[2,1]=(2 + 3)",
        "```\n[1.0 E1 (2 - 1)]\n```",
    ];
    let parser = Parser::<Rational>::new(&()).with_limits(limits());
    reads_back(&seeds, |text| Matrix::parse_with(text, &parser), str::parse);
}

#[test]
fn lists() {
    for text in mutants(&["[x + 1, f(a, b)];", "x +\n 1\n\n-y # two", "_[1]=x2\n_[2]=y", "{1; 2}"])
    {
        latex(&text);
        if let Ok(items) = split_list(&text) {
            assert!(variables(&text).is_ok(), "{text:?}");
            // A bracket left open in a bare list is for the reader of that item to find.
            let printed = format!("[{}]", items.join(", "));
            assert!(split_list(&printed).ok().is_none_or(|again| again == items), "{text:?}");
        }
    }
}

#[test]
fn expressions() {
    let seeds = ["x*exp(-x^2)/(1 + log(x))", "Sin[x]^2 - 2^-x", "rootsum(t^3 + 1, t, log(x - t))"];
    let mut accepted = 0;
    for text in mutants(&seeds) {
        if let Ok(f) = Expression::parse_with_limits(&text, &limits()) {
            // Printing tidies a formula, so reading it again may tidy it further.
            assert!(f.to_string().parse::<Expression>().is_ok(), "{text:?} prints as {f}");
            accepted += 1;
        }
    }
    assert!(accepted > 10);
}

fn decoder<F: FixedField>() {
    let mut random = Random::new(2);
    for _ in 0..ROUNDS {
        let mut bytes = vec![0; F::BYTES];
        random.element::<F>(&()).write_bytes(&mut bytes).unwrap();
        bytes[random.below(F::BYTES)] = [0, 1, 0xff, random.word() as u8][random.below(4)];
        bytes.resize(F::BYTES + [1, 1, 1, 0, 2][random.below(5)] - 1, 0);
        if let Ok(x) = F::from_bytes(&bytes) {
            let mut written = vec![0; F::BYTES];
            x.write_bytes(&mut written).unwrap();
            assert_eq!(written, bytes);
            assert_eq!(parse::<F>(&x.to_string()), x);
        }
    }
}

ringtower::prime_field!(Large = "18446744073709551629");

#[test]
fn byte_decoders() {
    decoder::<Z<7>>();
    decoder::<Z<P64>>();
    decoder::<GF<257, 2>>();
    decoder::<GF2<10>>();
    decoder::<Large>();
}

#[cfg(feature = "serde")]
fn stored<T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + Debug>(json: &str) {
    let check = |value: T| {
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value);
    };
    mutants(&[json]).iter().filter_map(|text| serde_json::from_str(text).ok()).for_each(check);
    let (value, mut buffer) = (serde_json::from_str::<T>(json).unwrap(), [0; 99]);
    let (bytes, mut random) = (postcard::to_slice(&value, &mut buffer).unwrap(), Random::new(3));
    for _ in 0..ROUNDS {
        let mut damaged = bytes.to_vec();
        damaged[random.below(bytes.len())] = random.word() as u8;
        postcard::from_bytes(&damaged).into_iter().for_each(check);
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_input() {
    stored::<Fp>("[5,7]");
    stored::<GF<3, 4>>("[1,2,0,1]");
    stored::<GF2<10>>(r#""0x02a5""#);
    stored::<Large>(r#""0x01000000000000000c""#);
    stored::<Poly<Rational>>(r#"[["-2","3"],["10","1"]]"#);
    stored::<Matrix<Z<7>>>("[2,2,[1,2,3,4]]");
}
