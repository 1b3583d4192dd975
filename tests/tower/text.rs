use ringtower::prelude::*;
use ringtower::text::{Parser, latex};
use ringtower::{Error, Limits};

use crate::common::*;

type Two = Poly<Poly<Rational>>;

#[test]
fn input_as_people_type_it() {
    let expected: Two = parse("3*x^2*y - 1/2*x + 10");
    for text in [
        "3x^2y - x/2 + 10",
        "3 x**2 y − 0.5x + 1.0e1;",
        "\u{feff}3·x²×y\u{a0}– .5 x + 10 # note\r\n",
        "3x^{2}y + 10 = 1/2*x",
        "x(3x*y - 1/2) + 10",
        "3x2y-1/2x+10",
        "10 - x/2 +\n  3 x^2 y",
        "(6 x^2 y - x + 20)/2",
        "Eq(3*x**2*y + 10, x/2)",
        "Poly(3*x**2*y - 1/2*x + 10, x, y, domain='QQ')",
        "%12 = 3*y*x^2 - 1/2*x + 10",
        "Out[2]= 10 - x/2 + 3 x^2 y",
        "3*x^2*y - 5.000 E-1*x + 1.0 E1",
    ] {
        assert_eq!(text.parse(), Ok(expected.clone()), "{text}");
    }
    assert_eq!("Mod(1, 7)*x^2 + Mod(6, 7)".parse(), Ok(parse::<Poly<Z<7>>>("x^2 - 1")));
    assert_eq!("Poly(x**2 - 1, x, modulus=7)".parse(), Ok(parse::<Poly<Z<7>>>("x^2 - 1")));
    assert_eq!("-2^2 + 2^3^2 + 2*-3 + 2⁻¹".parse(), Ok(parse::<Rational>("502.5")));
    assert_eq!("2^(10^30)".parse(), Ok(Z::<7>::new(2)));
    assert_eq!("1 + I".parse(), Ok(Gaussian::new(1, 1)));
}

#[test]
fn faults_are_placed() {
    for (text, at) in [
        ("", 0),
        ("x +", 3),
        ("(x", 0),
        ("x)", 1),
        ("2 3", 2),
        ("x $", 2),
        ("z", 0),
        ("1/x", 2),
        ("x^y", 2),
        ("1/(2 - 2)", 3),
        ("2e3", 0),
        ("1,5", 1),
        ("x\ny", 2),
        ("sin(x)", 0),
        ("x1", 0),
        ("x^-1", 0),
        ("x(1)^2 + x(2)", 0),
        ("y(x) = x^2", 0),
        ("Poly(x, x, modulus=7)", 11),
        ("Poly(x, x, domain='GF(7)[y]')", 11),
        ("Ideal (x, y) of Multivariate Polynomial Ring in x, y over Rational Field", 0),
    ] {
        assert!(
            matches!(text.parse::<Two>(), Err(Error::Parse { offset, .. }) if offset == at),
            "{text}: {:?}",
            text.parse::<Two>()
        );
    }
    assert!("1/2x".parse::<Fraction<Poly<Integer>>>().is_err());
    assert!("Mod(1, 5)".parse::<Z<7>>().is_err() && "1/2".parse::<Integer>().is_err());
}

#[test]
fn oversized_input_is_refused() {
    let (brackets, powers) = ("(".repeat(1_000_000), "2^".repeat(1_000_000));
    for text in [
        &brackets,
        &powers,
        "(x+1)^(10^12)",
        "9^9^9^9",
        "(x+y+1)^100000",
        "(x+1)^1000000",
        "1.0e999999999",
        "x4000000000",
    ] {
        assert!(matches!(text.parse::<Two>(), Err(Error::LimitExceeded { .. })), "{}", &text[..7]);
    }
    let mut limits = Limits::default();
    limits.nesting = 2;
    assert!(Parser::<Integer>::new(&()).with_limits(limits).parse("(((1)))").is_err());
    assert_eq!(format!("{}1{}", "(".repeat(256), ")".repeat(256)).parse(), Ok(Integer::ONE));
}

#[test]
fn long_flat_input_reads_back() {
    let f = Random::new(1).integer_poly(200_000, 20);
    assert!(f.to_string().parse() == Ok(f));
    let n = Random::new(2).integer(1_000_000);
    assert!(n.to_string().parse() == Ok(n));
}

#[test]
fn printing_reads_back() {
    for text in ["0", "-x", "(-x - 1)*y^2 - 1/2*x*y - x + 1"] {
        assert_eq!(parse::<Two>(text).to_string(), text);
    }
    for text in ["-1/(2*x)*y + (x + 1)/x^2", "(-x + 1)/(x + 1)*y"] {
        assert_eq!(parse::<Poly<Fraction<Poly<Integer>>>>(text).to_string(), text);
    }
    assert_eq!(parse::<Poly<Gaussian>>("(1 - i)x - i*x^2").to_string(), "-i*x^2 + (1 - i)*x");
    assert_eq!(latex(&"a_b*x12^2/(y + 1)"), r"\frac{\mathit{a\_b} x_{12}^{2}}{y + 1}");
    assert_eq!(latex(&r"\input{x} 100%"), r"\text{\textbackslash{}input\{x\} 100\%}");
}
