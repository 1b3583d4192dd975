//! Which type is which structure, that each obeys its laws, and the algorithms of the traits.

#[cfg(feature = "std")]
mod cancel;
#[path = "../common/mod.rs"]
mod common;
mod text;

use common::*;
use ringtower::domain::{DirectProduct, FixedInt};
use ringtower::poly::{Evaluation, MapCoefficients};
use ringtower::prelude::*;
use ringtower::structure::hom::Reduction;
use ringtower::structure::{Characteristic, CrtTree, crt};
use ringtower::{Error, laws};
use static_assertions::{assert_eq_size, assert_impl_all, assert_not_impl_any};

assert_impl_all!(Z<2>: FiniteField, FactorialRing, Copy, Zero, One);
assert_impl_all!(GF<3, 4>: FiniteField, Copy);
assert_impl_all!(Extension<BigFp>: FiniteField);
assert_impl_all!(Integer: EuclideanDomain, FactorialRing, Ord);
assert_impl_all!(Gaussian: EuclideanDomain, FactorialRing);
assert_impl_all!(FixedInt<4>: EuclideanDomain, Copy);
assert_impl_all!(Poly<Rational>: EuclideanDomain, FactorialRing);
assert_impl_all!(Poly<Integer>: GcdDomain, FactorialRing, Module, DifferentialRing);
assert_impl_all!(Poly<Poly<Gaussian>>: GcdDomain);
assert_impl_all!(Fraction<Poly<Z<5>>>: Field);
assert_impl_all!(Poly<Zn<6>>: CommutativeRing);
assert_not_impl_any!(Zn<7>: IntegralDomain, Field);
assert_not_impl_any!(Quotient<Integer>: IntegralDomain, Zero);
assert_not_impl_any!(DirectProduct<Z<2>, Z<3>>: IntegralDomain);
assert_not_impl_any!(Poly<Integer>: EuclideanDomain);
assert_not_impl_any!(Poly<Poly<Rational>>: EuclideanDomain);
assert_not_impl_any!(Poly<Zn<6>>: IntegralDomain);
assert_not_impl_any!(Integer: Field);
assert_not_impl_any!(Extension<Rational>: FiniteField);
assert_not_impl_any!(Fp: Zero, One);
assert_not_impl_any!(i64: Ring);
assert_eq_size!(Z32<7>, u32);
assert_eq_size!(GF<7, 3>, [u64; 3]);
assert_eq_size!(GF2<571>, [u8; 72]);

fn samples<R: CommutativeRing>(texts: &str, context: &R::Context) -> Vec<R> {
    ["0", "1", "-1", "2"]
        .into_iter()
        .chain(texts.split(','))
        .map(|text| parse_in(text, context))
        .collect()
}

#[test]
fn the_domains_obey_their_laws() {
    laws::euclidean_domain(&samples::<Integer>("-12, 18, 2^64, -3^50", &())).unwrap();
    laws::factorial_ring(&samples::<Integer>("-12, 97", &())).unwrap();
    laws::euclidean_domain(&samples::<FixedInt<5>>("-12, 18, 2^64, -3^30", &())).unwrap();
    laws::euclidean_domain(&samples::<Gaussian>("i, 1 - i, -9 - 6i, 7i - 4", &())).unwrap();
    laws::factorial_ring(&samples::<Gaussian>("i, -9 - 6i, 15", &())).unwrap();
    laws::field(&samples::<Rational>("-2/3, 1/6, 2^70/9", &())).unwrap();
    laws::field(&samples::<Fraction<Poly<Z<5>>>>("1/x, (x + 1)/(2x^2), x - 1", &())).unwrap();
    laws::differential_ring(&samples::<Fraction<Poly<Poly<Integer>>>>("y/x, 1/(2x + y)^2", &()))
        .unwrap();
    laws::euclidean_domain(&samples::<Poly<Rational>>("x, x^2/2 - 2, 3x^5 - x + 1", &())).unwrap();
    laws::factorial_ring(&samples::<Poly<Integer>>("-2x, 6x^2 - 6, x^4 + 1", &())).unwrap();
    laws::gcd_domain(&samples::<Poly<Poly<Integer>>>("-2x*y, x^2 - y^2", &())).unwrap();
    laws::commutative_ring(&samples::<Poly<Zn<12>>>("6x + 1, 4x^2 + 3", &())).unwrap();
    laws::commutative_ring(&samples::<Zn<1>>("3", &())).unwrap();
    laws::commutative_ring(&samples::<DirectProduct<Zn<4>, Z<3>>>("3, 4, 6", &((), ()))).unwrap();
    laws::module(&samples::<Integer>("5", &()), &samples::<Poly<Integer>>("x^2 - 3", &())).unwrap();
}

#[test]
fn quotients_obey_their_laws() {
    for modulus in ["1", "-72", "2^70"] {
        laws::commutative_ring(&samples::<Quotient<Integer>>(
            "6, 3^50, 2^35",
            &Quotient::ring(parse(modulus)).unwrap(),
        ))
        .unwrap();
    }
    laws::commutative_ring(&samples::<Quotient<Gaussian>>(
        "i, 1 + i, 7",
        &Quotient::ring(parse("6 + 2i")).unwrap(),
    ))
    .unwrap();
    laws::commutative_ring(&samples::<Quotient<Poly<Z<3>>>>(
        "a, a^2 + a",
        &Quotient::ring(parse("2x^3 + 2x^2")).unwrap(),
    ))
    .unwrap();
    laws::field(&samples::<Extension<Rational>>(
        "a, a^2/3 - 1",
        &Extension::field(parse("x^3 - 2")).unwrap(),
    ))
    .unwrap();
    let field = Extension::field(Poly::<Z<3>>::default_modulus(50, &()).unwrap()).unwrap();
    laws::finite_field(&samples::<Extension<Z<3>>>("a^49 + a", &field)).unwrap();
    assert_eq!(BigFp::field(parse("2^64 + 1")).err(), Some(Error::NotPrime));
    assert_eq!(Extension::<Rational>::field(parse("x^4 + 4")).err(), Some(Error::Reducible));
}

#[test]
fn homomorphisms_obey_their_laws() {
    let map = MapCoefficients::new(Reduction::<Zn<12>>::new(())).then(Evaluation::at(Zn::new(5)));
    laws::homomorphism(&map, &samples("x, 7x^3 - 100", &())).unwrap();
}

/// Integers whose product has a mistake in it.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Broken(i64);

ringtower::ring_ops! {
    impl[] Broken;
    add_assign(a, b) { a.0 += b.0 }
    sub_assign(a, b) { a.0 -= b.0 }
    mul(a, b) { Broken(a.0.abs() * b.0) }
    neg(a) { Broken(-a.0) }
}

impl std::fmt::Display for Broken {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl Ring for Broken {
    type Context = ();
    fn context(&self) {}
    fn zero_in(_: &()) -> Self {
        Self(0)
    }
    fn one_in(_: &()) -> Self {
        Self(1)
    }
    fn characteristic(_: &()) -> Characteristic {
        Characteristic::ZERO
    }
}

#[test]
fn the_laws_catch_a_broken_ring() {
    let violation = laws::ring(&[Broken(2), Broken(-3)]).unwrap_err();
    assert_eq!((violation.law, violation.samples[0]), ("1 * a = a = a * 1", 1));
    assert!(laws::ring::<Integer>(&[]).is_err());
}

#[test]
fn congruences_match_a_search() {
    for (m, n) in (1..13).flat_map(|m| (1..13).map(move |n| (m, n))) {
        for (a, b) in [(0, 0), (1, 5), (-2, 4), (3, 2)] {
            let found = (0..m * n).find(|x| (x - a) % m == 0 && (x - b) % n == 0);
            let solved = crt(&[(a, m), (b, -n)].map(|(r, m)| (Integer::from(r), Integer::from(m))));
            assert_eq!(solved.ok().map(|(x, _)| x), found.map(Integer::from));
        }
    }
    assert_eq!(crt(&[(Integer::ONE, Integer::ZERO)]), Err(Error::DivisionByZero));
    let primes = std::iter::successors(Some(Integer::from(2)), |p| Some(p.next_prime()));
    let tree = CrtTree::new(primes.take(301).collect()).unwrap();
    let x = Random::new(1).integer(2000).abs();
    assert_eq!(tree.reconstruct(&tree.reduce(&x)), Ok(x));
    assert!(CrtTree::new(vec![Integer::from(4), Integer::from(6)]).is_err());
}

#[test]
fn fractions_are_reconstructed() {
    let random = &mut Random::new(2);
    for bits in [1, 10, 64, 200, 3000] {
        let modulus = Integer::from(3).pow(2 * bits as u64 + 4);
        let x = Rational::new(
            random.integer(bits),
            random.integer(bits) * Integer::from(3) + Integer::ONE,
        )
        .unwrap();
        let residue = x.numerator() * x.denominator().inverse_mod(&modulus).unwrap();
        assert_eq!(Rational::reconstruct(&residue, &modulus), Some(x));
    }
    assert_eq!(Rational::reconstruct(&5.into(), &12.into()), None);
    assert_eq!(
        ["-7/2", "1/3", "10^400/(10^399 + 1)"].map(|x| parse::<Rational>(x).to_f64()),
        [-3.5, 1.0 / 3.0, 10.0]
    );
}

#[test]
fn primality_on_hard_cases() {
    for prime in ["2", "2^61 - 1", "2^64 - 59", "2^64 + 13", "2^521 - 1"] {
        assert!(parse::<Integer>(prime).is_prime());
    }
    for composite in [
        "0",
        "1",
        "-7",
        "3215031751",
        "318665857834031151167461",
        "2^67 - 1",
        "2^128 + 1",
        "(2^61 - 1)^2",
    ] {
        assert!(!parse::<Integer>(composite).is_prime(), "{composite}");
    }
}

#[test]
#[should_panic(expected = "overflows")]
fn a_fixed_integer_never_wraps() {
    _ = FixedInt::<1>::from(3).pow(64);
}

#[test]
#[should_panic(expected = "different rings")]
fn mixed_moduli_panic() {
    let [a, b] =
        [6, 10].map(|m| Quotient::new(Integer::ONE, &Quotient::ring(Integer::from(m)).unwrap()));
    drop(a + b);
}

/// The sizes lie on both sides of where each backend takes over.
#[test]
fn long_integers_divide_and_have_gcds() {
    let random = &mut Random::new(3);
    for words in [1, 5, 6, 7, 11, 12, 13, 111, 113, 319, 321] {
        for _ in 0..4 {
            let [a, b] = [(); 2].map(|()| random.integer(64 * words - 1));
            let r = random.integer(64 * words - 40).abs() % &b;
            assert_eq!((&a * &b + &r).div_rem(&b), (a.clone(), r));
            assert_eq!((&a * &b).gcd(&(&a * &b + &a)), a.abs());
        }
    }
}
