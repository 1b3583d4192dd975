//! Factoring over Z where the factors modulo every prime are many.

use ringtower::prelude::*;

use crate::common::{Random, parse};

/// The minimal polynomial of the sum of these square roots.
fn swinnerton_dyer(primes: &[i64]) -> Poly<Integer> {
    primes.iter().fold(Poly::x(), |f, &p| {
        // f(x + s) = a + b * s, where s^2 = p.
        let (x, p) = (Poly::x(), Poly::constant(Integer::from(p)));
        let step = |(a, b): (Poly<_>, Poly<_>), c: &Integer| {
            (&a * &x + &b * &p + Poly::from(c.clone()), a + b * &x)
        };
        let (a, b) = f.coefficients().iter().rev().fold((Poly::zero(), Poly::zero()), step);
        a.square() - b.square() * p
    })
}

fn check(mut irreducibles: Vec<Poly<Integer>>) {
    irreducibles.sort_by(Poly::listing_order);
    let found = irreducibles.iter().product::<Poly<_>>().factor().unwrap().into_parts().1;
    assert_eq!(found, irreducibles.into_iter().map(|f| (f, 1)).collect::<Vec<_>>());
}

#[test]
fn swinnerton_dyer_polynomials() {
    let f = swinnerton_dyer(&[2, 3, 5, 7, 11, 13]);
    check(vec![f.clone()]);
    check(vec![f.compose(&parse("3x + 1")).primitive_part()]);
    check(vec![
        f,
        swinnerton_dyer(&[2, 3, 5, -7]),
        swinnerton_dyer(&[2, 3, 17]).taylor_shift(&5.into()),
    ]);
}

#[test]
fn many_true_factors() {
    check((1..60).map(|k| Poly::new(vec![Integer::from(-k), Integer::from(k + 1)])).collect());
    let mut random = Random::new(13);
    for (count, degree, bits) in [(12, 7, 4), (3, 40, 10), (4, 9, 3000)] {
        // Eisenstein's criterion at 2.
        let eisenstein = |_| {
            let middle = random.integer_poly(degree - 1, bits).scale(&4.into());
            (middle + parse::<Poly<_>>(&format!("15x^{degree} + 2"))).primitive_part()
        };
        check((0..count).map(eisenstein).collect());
    }
}

#[test]
fn cyclotomic_factors() {
    let divisors = (1..=840).filter(|d| 840 % d == 0);
    let factors: Vec<_> = divisors.map(|d| Poly::cyclotomic(d).unwrap()).collect();
    assert_eq!(factors.iter().product::<Poly<_>>(), parse("x^840 - 1"));
    assert_eq!(Poly::cyclotomic(105).unwrap().height(), Integer::from(2));
    check([&factors[3..9], &[parse("x^4 - 3x^3 + x^2 - 3x + 1")]].concat());
    check([&factors[..12], &[parse("x^3 - 2")]].concat());
    check(factors);
}

#[test]
fn polynomials_in_a_power() {
    check(["x^6 - 2x^3 + 2", "x^6 + 2x^3 + 2"].map(parse).to_vec());
    check(["2x^5 - 3", "16x^20 + 24x^15 + 36x^10 + 54x^5 + 81"].map(parse).to_vec());
    let f = swinnerton_dyer(&[2, 3, 5, 7]);
    check([1, -1].map(|shift| f.taylor_shift(&shift.into())).to_vec());
}
