//! Number fields, and gcds and factoring over them.

use ringtower::Error;
use ringtower::algebraic::NumberField;
use ringtower::mpoly::Vars;
use ringtower::prelude::*;
use ringtower::structure::euclid;

use crate::common::{Random, parse_in};
use crate::read;

fn field(modulus: &str) -> <NumberField as Ring>::Context {
    NumberField::field(read(modulus)).unwrap()
}

#[test]
fn norms_and_minimal_polynomials() {
    assert_eq!(NumberField::field(read("x^4 + 4")).err(), Some(Error::Reducible));
    let k = field("3x^4 - 2");
    let x: NumberField = parse_in("a^2 + 1/2", &k);
    assert_eq!(x.minimal_polynomial(), read("x^2 - x - 5/12"));
    assert_eq!((x.norm(), x.trace()), (read("25/144"), 2.into()));
    assert_eq!(NumberField::from_u64_in(2, &k).norm(), 16.into());
    assert_eq!(NumberField::zero_in(&k).minimal_polynomial(), read("x"));
    assert_eq!(x.conjugates().unwrap()[0], read("sqrt(2/3) + 1/2"));
}

#[test]
fn gcds_agree_with_euclid() {
    let mut random = Random::new(3);
    for k in ["x - 1/3", "x^2 + 1", "5x^3 - x + 2", "x^4 - 10x^2 + 1"].map(field) {
        for bits in [2, 150] {
            let [a, b, c] = [3, 4, 2].map(|degree| {
                let mut number = |_| {
                    NumberField::new(
                        random.integer_poly(3, bits).map(&(), |c| c.clone().into()),
                        &k,
                    )
                };
                Poly::new_in((0..=degree).map(&mut number).collect(), &k).unwrap()
            });
            assert!(a.gcd(&b) == euclid::gcd(&a, &b) && (a * &c).gcd(&(b * &c)) == c.monic());
        }
    }
    // The first prime that is tried is unlucky here.
    let [a, b] = ["(x + a)*(x + 1)", "(x + a)*(x + 2^62 - 56)"]
        .map(|f| parse_in::<Poly<NumberField>>(f, &field("x^2 - 2")));
    assert_eq!(a.gcd(&b).to_string(), "x + a");
}

#[test]
fn factoring() {
    // The degrees of the factors are PARI/GP's.
    for (modulus, f, degrees) in [
        ("x^2 + 1", "x^4 + 1", vec![2, 2]),
        ("x^2 - 2", "(x^2 - 3)*(x^2 - 2)^2*x", vec![1, 1, 1, 2]),
        ("x^4 - 2", "x^8 - 4", vec![1, 1, 2, 2, 2]),
        ("x^6 + 108", "2x^3 - 1", vec![1, 1, 1]),
        ("x^7 - 7x + 3", "x^7 - 7x + 3", vec![1, 6]),
        ("x^8 + 1", "x^16 - 1", vec![1; 16]),
    ] {
        let f: Poly<NumberField> = parse_in(f, &field(modulus));
        let found = f.factor().unwrap();
        assert_eq!(found.product(), f);
        assert_eq!(
            found.factors().iter().map(|(g, _)| g.degree().unwrap()).collect::<Vec<_>>(),
            degrees
        );
    }
}

#[test]
fn many_variables() {
    type P = MPoly<NumberField, Vars<3>>;
    for k in ["x^2 - 2", "x^3 - 2", "x^7 - x - 1"].map(field) {
        let [f, g, h]: [P; 3] =
            ["x^2*y + a*z^2 - 1/3", "x*y*z + a^2*y + 7*z + 1", "x^2 + y^2 + z^2"]
                .map(|f| parse_in(f, &k));
        assert_eq!((&f * &g).gcd(&(&f * &h)), f);
        let product = &f * g.square() * &h;
        let found = product.factor().unwrap();
        assert!(found.factors().len() == 3 && found.product() == product);
    }
    let f: P = parse_in("x^4 + (y + z)^4", &field("x^4 + 1"));
    assert_eq!(f.factor().unwrap().factors().len(), 4);
}

#[test]
fn towers_and_splitting_fields() {
    let base = field("x^3 - 2");
    let f: Poly<NumberField> = parse_in("2x^2 - a - 1", &base);
    let (embedding, root) = NumberField::adjoin(&f).unwrap();
    assert!(f.evaluate_in(&root, |c| embedding.apply(c)).is_zero());
    ringtower::laws::homomorphism(&embedding, &["a", "a^2 - 3"].map(|x| parse_in(x, &base)))
        .unwrap();
    assert_eq!(NumberField::adjoin(&parse_in("x^3 - 16", &base)).err(), Some(Error::Reducible));

    for (f, degree, count) in [
        ("7", 1, 0),
        ("x^2*(x - 1)", 1, 2),
        ("(x^2 - 2)*(x^2 - 8)", 2, 4),
        ("x^3 - 2", 6, 3),
        ("x^5 - 2", 20, 5),
        ("x^4 + x + 1", 24, 4),
    ] {
        let f: Poly<Rational> = read(f);
        let (field, roots) = NumberField::splitting_field(&f).unwrap();
        assert_eq!((field.modulus().degree(), roots.len()), (Some(degree), count));
        assert!(
            roots
                .iter()
                .all(|x| f.evaluate_in(x, |c| NumberField::embed(c.clone(), &field)).is_zero())
        );
    }
}

/// The degrees are those of PARI/GP's `nffactor`.
#[test]
fn factors_lifted_from_a_prime_ideal() {
    let swinnerton_dyer = "x^8 - 40x^6 + 352x^4 - 960x^2 + 576";
    for (modulus, text, degrees) in [
        ("x^8 + 1", "x^8 + 1", &[1; 8][..]),
        (swinnerton_dyer, swinnerton_dyer, &[1; 8]),
        ("x^2 - 7", swinnerton_dyer, &[8]),
        ("x^2 - 6", swinnerton_dyer, &[4, 4]),
        ("x^7 - x - 1", "x^7 - x - 1", &[1, 6]),
        ("3x^3 - x + 5", "x*(x^2 + a/7)*(3x^3 - x + 5)*(x^4 + 1)", &[1, 1, 2, 2, 4]),
        ("x^2 + 1", "(x^3 + 10^40*a*x + 1)*(x^4 + a)*(x^2 - 2^70*a)", &[2, 3, 4]),
        ("x - 3", "x^4 - 1", &[1, 1, 2]),
        ("x^12 - 2", "x^2 - 8", &[1, 1]),
    ] {
        let f: Poly<NumberField> = parse_in(text, &field(modulus));
        let factors = f.factor().unwrap();
        let mut found: Vec<_> =
            factors.factors().iter().map(|(g, _)| g.degree().unwrap()).collect();
        found.sort_unstable();
        assert_eq!((&found[..], factors.product()), (degrees, f), "{text} modulo {modulus}");
    }
}

#[test]
fn division_keeps_its_identity() {
    let mut random = Random::new(5);
    for k in ["x - 2", "x^2 + 1", "x^3 - x + 2", "3x^2 - 2"].map(field) {
        for (lengths, denominators) in
            [([12, 3], 1), ([12, 3], 6), ([11, 1], 9), ([6, 5], 4), ([2, 9], 2)]
        {
            let [a, b] = lengths.map(|length| {
                let mut number = |_| {
                    let below = Rational::from(1 + random.below(denominators));
                    NumberField::new(
                        random.integer_poly(2, 5).map(&(), |c| Rational::from(c.clone()) / &below),
                        &k,
                    )
                };
                Poly::new_in((0..length).map(&mut number).collect(), &k).unwrap()
                    + Poly::x_in(&k).pow(length)
            });
            let (q, r) = a.div_rem(&b);
            assert!(r.degree() < b.degree() && q * &b + r == a);
        }
    }
}
