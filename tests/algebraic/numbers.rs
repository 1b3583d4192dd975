//! Exact algebraic numbers and balls.

use ringtower::algebraic::{Algebraic, Ball, RealAlgebraic};
use ringtower::prelude::*;
use ringtower::{Error, laws};

use crate::common::Random;
use crate::read;

#[test]
fn they_are_fields() {
    laws::field(&["0", "-3/2", "sqrt(2)/3", "1 + i"].map(read::<Algebraic>)).unwrap();
    laws::field(&["1", "cbrt(2)", "-sqrt(3)"].map(read::<RealAlgebraic>)).unwrap();
}

#[test]
fn identities() {
    for (left, right) in [
        ("sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)"),
        ("cbrt(cbrt(2) - 1)", "cbrt(1/9) - cbrt(2/9) + cbrt(4/9)"),
        ("(-8)^(1/3)", "1 + sqrt(-3)"),
        ("root(-32, 5)", "-2"),
        ("sqrt(-1)*sqrt(-4)", "-2"),
        ("sqrt(-i)", "(1 - i)/sqrt(2)"),
        ("sqrt(-1 - i/10^40)", "conj(sqrt(-1 + i/10^40))"),
        ("((-1)^(2/7))^7", "1"),
        ("re((-1)^(2/5))", "(sqrt(5) - 1)/4"),
        ("abs(3 + 4*i) + im(sqrt(-2))", "5 + sqrt(2)"),
        ("rootof(t^3 - 2, 2)*rootof(x^3 - 2, 3)", "2^(2/3)"),
        ("sqrt(2) - sqrt(2) + 0^(1/2)", "0"),
    ] {
        let x: Algebraic = read(left);
        assert_eq!(x, read(right), "{left}");
        assert_eq!(read::<Algebraic>(&x.to_string()), x);
        assert!(x.is_zero() || x != -&x);
    }
    assert_eq!(read::<Algebraic>("(1 - sqrt(-12))/4").to_string(), "1/4 - 1/2*sqrt(-3)");
    assert_eq!(read::<Algebraic>("sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + cbrt(2)").degree(), 48);
    for text in ["1/(sqrt(4) - 2)", "x", "2^sqrt(2)", "log(2)", "rootof(x^2 - 2, 3)"] {
        assert!(matches!(text.parse::<Algebraic>(), Err(Error::Parse { .. })), "{text}");
    }
    for text in ["2^(1/10^9)", "sqrt(2)^(10^12)"] {
        assert!(matches!(text.parse::<Algebraic>(), Err(Error::LimitExceeded { .. })), "{text}");
    }
}

#[test]
fn order() {
    let ascending = ["-sqrt(2)", "0", "sqrt(10^60 + 1) - 10^30", "1/(2*10^30)", "cbrt(3)", "3/2"];
    assert!(ascending.map(read::<RealAlgebraic>).is_sorted_by(|a, b| a < b));
    assert_eq!(read::<RealAlgebraic>("-sqrt(10^60 + 1)").floor(), read("-10^30 - 1"));
    let terms = read::<RealAlgebraic>("cbrt(2)").continued_fraction().take(12);
    assert!(terms.eq([1, 3, 1, 5, 1, 1, 4, 1, 1, 8, 1, 14].map(Integer::from)));
    assert!("sqrt(-2)".parse::<RealAlgebraic>().is_err());
}

#[test]
fn closed_under_roots() {
    let roots = ["sqrt(2)", "1 + i"].map(read::<Algebraic>);
    let f = Poly::from_roots(&[roots[0].clone(), roots[1].clone(), roots[0].clone()], &());
    assert_eq!(f.roots().unwrap(), [(roots[0].clone(), 2), (roots[1].clone(), 1)]);
    let numbers = ["1/2", "sqrt(2)", "-cbrt(2)", "sqrt(8)", "i"].map(read::<Algebraic>);
    let (generator, elements) = Algebraic::common_field(&numbers).unwrap();
    assert_eq!(generator.degree(), 12);
    assert!(elements.iter().map(|x| generator.value_of(x.value())).eq(numbers));
}

#[test]
fn balls_hold_the_exact_values() {
    type Exact = Fraction<Gaussian>;
    let parts = |z: &Exact| {
        let (top, norm) = (z.numerator() * z.denominator().conjugate(), z.denominator().norm());
        [top.re(), top.im()].map(|part| Rational::new(part.clone(), norm.clone()).unwrap())
    };
    let mut random = Random::new(4);
    for round in 0..300 {
        let mut operand = || {
            let mut part = || random.integer(20) << (random.below(3) * 40);
            let im = if round % 3 == 0 { Integer::ZERO } else { part() };
            let z = Exact::new(Gaussian::new(part(), im), (part().abs() + Integer::ONE).into())
                .unwrap();
            let [re, im] = parts(&z);
            (Ball::complex(&re, &im, 4 + round % 70), z)
        };
        let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| operand());
        let mut results = vec![(&a * &b - &c + a.pow(3), &x * &y - &z + x.pow(3))];
        results.extend((a + b).inverse().map(|inverse| (inverse * c, z / (x + y))));
        for (ball, exact) in results {
            for ball in [read(&ball.to_string()), ball] {
                let ([re, im], (mid_re, mid_im)) = (parts(&exact), ball.midpoint());
                assert!((re - mid_re).square() + (im - mid_im).square() <= ball.radius().square());
            }
        }
    }
}

#[test]
fn polynomials_from_digits() {
    for text in ["-22/7", "1000*sqrt(2) + 1/3", "cbrt(2)/100 + sqrt(3)/10", "(-1)^(2/7) + 2"] {
        let x: Algebraic = read(text);
        let digits: Ball = read(&format!("{:.150}", x.to_places(150)));
        assert_eq!(
            digits.guess_minimal_polynomial(8).as_ref(),
            Ok(x.minimal_polynomial()),
            "{text}"
        );
    }
    let pi: Ball = read("3.14159265358979323846264338327950288419716939937510");
    assert!(matches!(pi.guess_minimal_polynomial(12), Err(Error::Unsupported(_))));
}

#[test]
fn circular_functions_at_rational_multiples_of_pi() {
    for (text, same) in [
        ("cos(0) + sin(pi) + tan(-3*pi)", "1"),
        ("sin(-pi/6)", "-1/2"),
        ("cos(2*pi/5)", "(sqrt(5) - 1)/4"),
        ("tan(pi - pi/8)", "1 - sqrt(2)"),
        ("tan(13*pi/12)", "2 - sqrt(3)"),
        ("exp(-2*pi*i/3)", "(-1 - sqrt(-3))/2"),
        ("exp(i*pi)", "-1"),
        ("cos(pi/7)*cos(2*pi/7)*cos(4*pi/7)", "-1/8"),
    ] {
        assert_eq!(read::<Algebraic>(text), read(same), "{text}");
    }
    for text in [
        "tan(pi/2)",
        "cos(1)",
        "exp(pi)",
        "sin(pi*pi)",
        "cos(1/pi)",
        "cos(sqrt(2)*pi)",
        "sin(pi + 1)",
    ] {
        assert!(matches!(text.parse::<Algebraic>(), Err(Error::Parse { .. })), "{text}");
    }
}

#[test]
fn recurring_numbers_do_not_multiply_the_degree() {
    let sum = "sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11)";
    assert_eq!(read::<Algebraic>(&format!("({sum})/(1 + {sum} - 2*sqrt(3))")).degree(), 32);
    assert_eq!(read::<Algebraic>("2^(1/65) + 2^(2/65)").degree(), 65);
    for (text, same) in [
        ("(cbrt(2) - 1)*(cbrt(2)*cbrt(2) + cbrt(2) + 1)/3", "1/3"),
        ("(2^(1/5) + 2^(-2/5))*2^(2/5) - 2^(3/5)", "1"),
        ("(1 + i)*(1 + i)*(1 - i)*sqrt(2)*sqrt(2)/(sqrt(2) + i*sqrt(2))", "2*sqrt(2)"),
        // The divisor is zero under another choice of the roots.
        ("sqrt(2)*sqrt(2)*sqrt(2)*sqrt(2)*sqrt(2)/(sqrt(8) + 2*sqrt(2))", "1"),
    ] {
        assert_eq!(read::<Algebraic>(text), read(same), "{text}");
    }
    assert!(format!("1/({sum} - ({sum}))").parse::<Algebraic>().is_err());
}

#[test]
fn circular_functions_share_a_field() {
    for (text, value) in [
        ("tan(3*pi/11) + 4*sin(2*pi/11)", "sqrt(11)"),
        ("sqrt(3)*cos(pi/18) + sin(pi/18)", "2*cos(pi/9)"),
        ("sin(2*pi/13)^2 + cos(2*pi/13)^2", "1"),
        ("exp(pi*i/7) - i*sin(pi/7) - cos(-pi/7)", "0"),
        ("cos(pi/7)/sin(pi/7)*tan(pi/7) + cos(pi)", "0"),
    ] {
        assert_eq!(read::<Algebraic>(text), read(value), "{text}");
    }
    assert_eq!(read::<Algebraic>("exp(2*pi*i/67) + exp(6*pi*i/67)").degree(), 66);
    assert!("cos(pi/7)/(sin(pi/7) - sin(6*pi/7))".parse::<Algebraic>().is_err());
    assert!("tan(pi/2) + cos(pi/7)*sin(pi/7)".parse::<Algebraic>().is_err());
}
