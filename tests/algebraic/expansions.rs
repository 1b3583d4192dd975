//! p-adic numbers, power series, periodic digits and continued fractions.

use ringtower::prelude::*;
use ringtower::series::*;
use ringtower::{Error, laws};

use crate::common::Random;
use crate::read;

fn fraction(random: &mut Random, bits: usize) -> Rational {
    Rational::new(random.integer(bits), random.integer(bits).abs() + Integer::ONE).unwrap()
}

#[test]
fn hensel_codes() {
    for (value, p, valuation, digits) in [
        ("-1", 7, 0, [6; 10]),
        ("-2/3", 5, 0, [1, 3, 1, 3, 1, 3, 1, 3, 1, 3]),
        ("7/50", 5, -2, [1, 3, 2, 2, 2, 2, 2, 2, 2, 2]),
    ] {
        let (prime, digits) = (RuntimePrime::new(p).unwrap(), digits.map(Integer::from));
        let code = Padic::hensel_code(&read(value), 10, &prime).unwrap();
        assert_eq!((code.valuation(), code.digits()), (Some(valuation), digits.to_vec()));
        assert_eq!(
            Padic::from_digits(&digits, valuation, &prime).unwrap().to_rational(),
            Some(read(value))
        );
    }
    assert_eq!(RuntimePrime::new(15), Err(Error::NotPrime));
    assert_eq!("1 + O(7^2)".parse::<Qp<5>>(), Err(Error::ContextMismatch));
    assert!(matches!(Qp::<5>::new(&1.into(), i64::MAX), Err(Error::LimitExceeded { .. })));
}

#[test]
fn arithmetic_keeps_only_true_digits() {
    let mut random = Random::new(1);
    for p in ["2", "3", "2^89 - 1"] {
        let prime = RuntimePrime::new(read::<Integer>(p)).unwrap();
        for _ in 0..200 {
            let [a, b] = [(); 2].map(|()| fraction(&mut random, 6));
            let [x, y] =
                [&a, &b].map(|v| Padic::new_in(v, random.below(9) as i64 - 2, &prime).unwrap());
            let mut results = vec![(&x + &y, &a + &b), (&x - &y, &a - &b), (&x * &y, &a * &b)];
            results.extend(x.try_div(&y).map(|quotient| (quotient, &a / &b)));
            for (got, want) in results {
                assert_eq!(Padic::new_in(&want, got.precision(), &prime), Ok(got.clone()));
                assert_eq!(read::<Padic>(&got.to_string()), got);
            }
        }
    }
    let (x, y): (Qp<5>, Qp<5>) = (read("1 + O(5^6)"), read("26 + O(5^4)"));
    assert_eq!((&x / (y - &x)).to_string(), "5^-2 + O(5^0)");
    assert_eq!(read::<Zp<5>>("5 + O(5^3)").inverse(), None);
}

#[test]
fn padic_roots() {
    assert_eq!(
        read::<Qp<2>>("17 + O(2^8)").sqrt().unwrap().to_string(),
        "1 + 2^3 + 2^5 + 2^6 + O(2^7)"
    );
    for text in ["5 + O(2^8)", "3 + O(2^2)", "2 + O(5^4)", "5 + O(5^4)"] {
        assert!(matches!(read::<Padic>(text).sqrt(), Err(Error::Undefined(_))), "{text}");
    }
    assert!(matches!(read::<Padic>("1 + O(2^2)").sqrt(), Err(Error::Unsupported(_))));
    let x: Qp<7> = read("2/49 + O(7^300)");
    assert_eq!(x.sqrt().map(|root| &root * &root), Ok(x));

    let f = read("x*(x - 1)^2*(x - 1 - 3^9)*(9x - 2)*(x^2 + 1)*(x^2 - 3)");
    let roots = Qp::<3>::roots(&f, 30, &ConstPrime).unwrap();
    let roots: Vec<_> =
        roots.iter().map(|(x, k)| format!("{} {k}", x.to_rational().unwrap())).collect();
    assert_eq!(roots, ["2/9 1", "1 2", "19684 1", "0 1"]);
    assert!(read::<Qp<3>>("1 + O(3^2)").lift_root(&f, 20).is_err());
    let i = read::<Qp<5>>("3 + O(5)").lift_root(&read("x^2 + 1"), 50).unwrap();
    assert_eq!(&i * &i, read("-1 + O(5^50)"));
}

#[test]
fn power_series() {
    laws::commutative_ring(
        &["O(x^3)", "1 + x + O(x^3)", "2x - x^2 + O(x^3)"].map(read::<PowerSeries<Zn<4>>>),
    )
    .unwrap();
    let fibonacci: PowerSeries<Integer> = read("1/(1 - x - x^2) + O(x^11)");
    assert_eq!(fibonacci.poly().coefficient(10), 89.into());
    for order in 0..20 {
        let [f, x] =
            ["2x + x^2/3 - x^5", "x"].map(|text| PowerSeries::<Rational>::new(&read(text), order));
        let exponential = f.exp().unwrap();
        assert_eq!(exponential.log().unwrap(), f);
        assert_eq!(exponential.sqrt().unwrap().square(), exponential);
        assert_eq!(f.compose(&f.reversion().unwrap()).unwrap(), x);
        assert_eq!(read::<PowerSeries<Rational>>(&exponential.to_string()), exponential);
    }
    assert_eq!(read::<PowerSeries<Z<3>>>("x + O(x^5)").exp(), Err(Error::NotInvertible));
    assert!(matches!(fibonacci.exp(), Err(Error::Undefined(_))));
}

#[test]
fn digits_and_continued_fractions() {
    let mut random = Random::new(2);
    for base in [2, 10, 36, 60, u64::MAX] {
        for _ in 0..30 {
            let value = fraction(&mut random, 9);
            let expansion = PeriodicExpansion::new(&value, base).unwrap();
            assert_eq!(PeriodicExpansion::parse(&expansion.to_string(), base), Ok(expansion));
            let terms = ContinuedFraction::from(&value).to_string();
            assert_eq!(read::<ContinuedFraction>(&terms).to_rational(), Some(value));
        }
    }
    let shown = |text, base| PeriodicExpansion::parse(text, base).map(|x| x.to_string());
    assert_eq!(shown("0.(9)", 10).unwrap(), "1");
    assert_eq!(PeriodicExpansion::new(&read("1/28"), 10).unwrap().to_string(), "0.03(571428)");
    assert!(shown("0.2", 2).is_err() && shown("1", 1).is_err() && shown("", 10).is_err());

    let quadratic = |p: i32, d: i32, q: i32| {
        ContinuedFraction::quadratic(&p.into(), &d.into(), &q.into()).unwrap()
    };
    assert_eq!(quadratic(1, 5, 2).to_string(), "[1; (1)]");
    assert_eq!(quadratic(0, 2, -1), read("[-2; 1, 1, (2)]"));
    // The least solution of x^2 - 61 y^2 = 1.
    assert_eq!(quadratic(0, 61, 1).convergents().nth(21), Some(read("1766319049/226153980")));
}

#[test]
fn rational_series_keep_their_identities() {
    let mut random = Random::new(8);
    for (terms, order, bits) in [(1, 1, 3), (1, 2, 3), (1, 90, 2), (35, 40, 2), (12, 12, 70)] {
        let tail: Poly<Rational> = (0..terms).map(|_| fraction(&mut random, bits)).collect();
        let f = PowerSeries::new(&(tail.shifted_up(2) + read::<Poly<Rational>>("-2/3*x")), order);
        let (exp, unit) = (f.exp().unwrap(), &f + 1);
        assert_eq!(exp.derivative(), f.derivative() * PowerSeries::new(exp.poly(), order - 1));
        assert_eq!(exp.log().unwrap(), f);
        assert_eq!(unit.sqrt().unwrap().square(), unit);
        assert_eq!(exp.checked_div(&(&f - 5)).unwrap() * (&f - 5), exp);
        assert_eq!(exp.checked_div(&f), None);
        assert_eq!(
            f.compose(&f.reversion().unwrap()).unwrap(),
            PowerSeries::new(&Poly::x(), order)
        );
    }
}

/// Long weights make the recurrences go by halves. Modulo a prime, Newton's iteration does the same.
#[test]
fn long_rational_series_agree_with_their_images() {
    let random = &mut Random::new(10);
    let image = |c: &Rational| {
        Z::<{ crate::common::P61 }>::from_integer_in(c.numerator(), &())
            / Z::from_integer_in(c.denominator(), &())
    };
    let reduced =
        |f: &PowerSeries<Rational>| PowerSeries::new(&f.poly().map(&(), image), f.order());
    for (terms, order, bits) in [(70, 70, 9), (18, 45, 100), (17, 18, 120)] {
        let tail: Poly<Rational> = (0..terms).map(|_| fraction(random, bits)).collect();
        let f = PowerSeries::new(&tail.shifted_up(1), order);
        let (unit, own) = (&f + 1, reduced(&f));
        assert_eq!(reduced(&f.exp().unwrap()), own.exp().unwrap());
        assert_eq!(reduced(&unit.sqrt().unwrap()), (&own + 1).sqrt().unwrap());
        assert_eq!(reduced(&unit.log().unwrap()), (&own + 1).log().unwrap());
        let dividend = f.poly().shifted_up(terms) + 1;
        let (q, r) = dividend.div_rem(&tail);
        assert!(r.degree() < tail.degree() && q * &tail + r == dividend);
    }
}

#[test]
fn rational_polynomials_divide_and_compose() {
    let mut random = Random::new(9);
    for (lengths, bits) in [([3, 3], 5), ([6, 4], 5), ([30, 4], 9), ([12, 9], 150), ([1, 5], 3)] {
        let [a, b] = lengths.map(|n| {
            (0..n).map(|_| fraction(&mut random, bits)).collect::<Poly<_>>() + Poly::x().pow(n)
        });
        let (q, r) = a.div_rem(&b);
        assert!(r.degree() < b.degree() && q * &b + r == a);
        let (g, s, t) = a.xgcd(&b);
        assert_eq!(s * &a + t * &b, g);
        let x = fraction(&mut random, 6);
        assert_eq!(b.compose(&a).evaluate(&x), b.evaluate(&a.evaluate(&x)));
    }
}
