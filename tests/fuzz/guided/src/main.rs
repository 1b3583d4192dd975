//! No reader may panic or hang, and what it accepts must read back. The first byte picks the reader.
#![no_main]

use std::fmt::{Debug, Display};

use ringtower::algebraic::Ball;
use ringtower::group::{FreeWord, Permutation};
use ringtower::integrate::Expression;
use ringtower::mpoly::Vars;
use ringtower::prelude::*;
use ringtower::series::{ContinuedFraction, PeriodicExpansion};
use ringtower::text::{Parser, latex, split_list, variables};
use ringtower::{Limits, Result};

/// Low limits keep a mutated exponent from turning into honest hard work.
fn limits() -> Limits {
    let mut limits = Limits::default();
    (limits.degree, limits.terms, limits.integer_bits) = (40, 2000, 1000);
    limits
}

fn reads_back<T: Display + Debug + PartialEq>(read: Result<T>, again: impl Fn(&str) -> Result<T>) {
    if let Ok(value) = read {
        assert_eq!(again(&value.to_string()), Ok(value));
    }
}

fn element<R: CommutativeRing<Context = ()>>(text: &str) {
    let parser = Parser::<R>::new(&());
    let read = parser.clone().with_limits(limits()).parse(text);
    reads_back(read.clone(), |printed| parser.parse(printed));
    reads_back(read, |printed| parser.parse(&latex(&printed)));
}

fn read(reader: u8, text: &str) {
    match reader % 12 {
        0 => element::<Rational>(text),
        1 => element::<MPoly<Gaussian, Vars<2>>>(text),
        2 => element::<Poly<GF2<8>>>(text),
        3 => element::<Fraction<Poly<Z<7>>>>(text),
        4 => reads_back(
            Matrix::<Rational>::parse_with(text, &Parser::new(&()).with_limits(limits())),
            str::parse,
        ),
        5 | 6 => {
            if let Ok(f) = Expression::parse_with_limits(text, &limits()) {
                // Printing tidies a formula, so reading it again may tidy it further.
                f.to_string().parse::<Expression>().expect("a printed formula reads back");
            }
        }
        7 => _ = (split_list(text), variables(text), latex(&text)),
        8 => reads_back(text.parse::<Permutation>(), str::parse),
        9 => {
            _ = (text.parse::<Ball>(), text.parse::<ContinuedFraction>(), text.parse::<FreeWord>())
        }
        10 => _ = PeriodicExpansion::parse(text, 10),
        _ => _ = serde_json::from_str::<(Poly<Rational>, Matrix<GF2<10>>, Fp)>(text),
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [reader, text @ ..] = data
        && let Ok(text) = str::from_utf8(text)
    {
        read(*reader, text);
    }
});
