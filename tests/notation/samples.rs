//! Notation in rings, tables and permutations that is easy to take for something else.

use ringtower::Error;
use ringtower::domain::FixedInt;
use ringtower::group::{Permutation, PermutationGroup};
use ringtower::mpoly::{Order, Variables, Vars};
use ringtower::prelude::*;
use ringtower::text::Parser;

use crate::common::*;

type Plane = MPoly<Rational, Vars<2>>;

fn prints<R: CommutativeRing<Context = ()>>(cases: &[(&str, &str)]) {
    for (text, printed) in cases {
        assert_eq!(
            Parser::<R>::new(&()).parse(text).map(|x| x.to_string()),
            Ok((*printed).into()),
            "{text}"
        );
    }
}

fn refuses<R: CommutativeRing<Context = ()>>(cases: &[(&str, usize)]) {
    for (text, at) in cases {
        let read = Parser::<R>::new(&()).parse(text);
        assert!(
            matches!(read, Err(Error::Parse { offset, .. }) if offset == *at),
            "{text}: {read:?}"
        );
    }
}

#[test]
fn an_exponent_belongs_to_the_last_letter() {
    prints::<Plane>(&[
        ("3xy^4", "3*x*y^4"),
        ("xy²", "x*y^2"),
        ("xy**2", "x*y^2"),
        ("xy^{2}", "x*y^2"),
        ("x2y^3", "x^2*y^3"),
        ("xy(x + 1)", "x^2*y + x*y"),
        ("x^3y^3/xy^2", "x^2*y"),
        ("x^2 + 0x + 1", "x^2 + 1"),
        ("0x^2 + 0xy", "0"),
    ]);
    prints::<Poly<GF<2, 2>>>(&[("ax^2 + 1", "a*x^2 + 1"), ("xa^2", "(a + 1)*x")]);
    prints::<Fraction<Plane>>(&[("1/xy^2", "1/(x*y^2)"), ("xy^-1", "x/y")]);
    refuses::<Plane>(&[("x2^3", 2), ("6x^2/2x", 6), ("(x^2 - 1)/(x - 1)(x + 1)", 18), ("xz^2", 0)]);
    let ring = ((), Variables::named(&["a", "b", "ab"], Order::LEX).unwrap());
    let parser = Parser::<MPoly<Integer>>::new(&ring);
    assert_eq!(parser.parse("ab^2 + ba^2").unwrap().to_string(), "a^2*b + ab^2");
    assert!(parser.parse("aab").is_err());
}

#[test]
fn numbers() {
    prints::<Rational>(&[
        ("0x10", "16"),
        ("0xff_ff - 0b101*0o17", "65460"),
        ("1_000_000", "1000000"),
        ("2^0x10", "65536"),
        ("0.1(6)", "1/6"),
        ("0.(3) + 0.1(6)", "1/2"),
        ("1.2\\overline{45}", "137/110"),
        ("0.(9)", "1"),
        ("√(9/4)", "3/2"),
        ("∛-8", "-2"),
        ("8^(2/3)", "4"),
        ("$\\frac12 \\cdot \\left(3 \\div 4\\right)$", "3/8"),
    ]);
    refuses::<Rational>(&[
        ("0b12", 3),
        ("0x1g", 3),
        ("0x1.8", 3),
        ("√2", 0),
        ("2\\frac{1}{2}", 1),
        ("$5", 0),
        ("(-8)^(1/3)", 6),
    ]);
    prints::<Gaussian>(&[("√-4", "2*i")]);
}

#[test]
fn a_prefixed_number_in_a_binary_field_is_its_bits() {
    assert_eq!("0x57*0x83".parse(), Ok(GF2::<8>::from(0xc1u8)));
    prints::<Poly<GF<2, 3>>>(&[("0b110*x^0x2 + 3", "(a^2 + a)*x^2 + 1")]);
    prints::<GF<3, 2>>(&[("0x10", "1")]);
    refuses::<Poly<Z<2>>>(&[("0x11b", 0)]);
}

#[test]
fn cells_of_tables() {
    assert_eq!(
        "1E+03,2e-2\n-5E1,7".parse::<Matrix<Rational>>().unwrap().to_string(),
        "[[1000, 1/50], [-50, 7]]"
    );
    for text in ["[[2 * 3]]", "[[2 \\cdot 3]]", "[[\\frac{12}{2}]]"] {
        assert_eq!(text.parse::<Matrix<Rational>>().unwrap().to_string(), "[[6]]");
    }
    let parser = Parser::<Poly<Integer>>::new(&()).with_names(&["e"]).unwrap();
    assert!(Matrix::parse_with("[[2e+3]]", &parser).is_err());
}

#[test]
fn cycles_without_separators() {
    for (text, cycles) in [
        ("(1234)", "(1,2,3,4)"),
        ("(12)(345)(6)", "(1,2)(3,4,5)"),
        ("(1 10 3)(12)", "(1,10,3)"),
        ("(11)(0 1)", "(0,1)"),
    ] {
        assert_eq!(text.parse::<Permutation>().unwrap().to_string(), cycles);
    }
    for text in ["(1231)", "(10)", "(1 2)(34)"] {
        assert!(matches!(text.parse::<Permutation>(), Err(Error::Parse { .. })), "{text}");
    }
    assert_eq!("[(12),(1234)]".parse::<PermutationGroup>().unwrap().order(), Integer::from(24));
}

#[test]
fn a_variable_does_not_hide_a_symbol_of_the_coefficients() {
    let ring = ((), Variables::named(&["a", "a_"], Order::LEX).unwrap());
    let a = MPoly::<GF<3, 2>>::variable_in(0, &ring);
    let f = &a - MPoly::constant_in(GF::generator(), &ring);
    assert_eq!(f.to_string(), "a + 2*a__");
    assert_eq!((parse_in(&f.to_string(), &ring), parse_in("a", &ring)), (f, a));
}

#[test]
fn an_overflow_while_reading_is_an_error() {
    type Small = Poly<FixedInt<1>>;
    for text in ["2^63*x", "9223372036854775808", "(2^62*x + 1)^2"] {
        assert_eq!(text.parse::<Small>(), Err(Error::Overflow));
    }
    #[cfg(feature = "serde")]
    {
        let json = r#"[["9223372036854775807","5","7"],["3","9223372036854775801"]]"#;
        assert!(
            serde_json::from_str::<Fraction<Small>>(json)
                .unwrap_err()
                .to_string()
                .contains("overflows")
        );
    }
}
