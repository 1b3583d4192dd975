//! One polynomial for every transitive group up to degree seven.

use ringtower::Error;
use ringtower::prelude::*;

use crate::read;

/// With the number and the order of the group, from PARI/GP's `polgalois`.
const POLYNOMIALS: [(&str, usize, u64); 37] = [
    ("x - 3", 1, 1),
    ("x^2 - 4*x + 1", 1, 2),
    ("x^3 + x^2 - 2*x - 1", 1, 3),
    ("x^3 - 2", 2, 6),
    ("x^4 + x^3 + x^2 + x + 1", 1, 4),
    ("x^4 + 1", 2, 4),
    ("x^4 - 2", 3, 8),
    ("x^4 + 8*x + 12", 4, 12),
    ("x^4 + x + 1", 5, 24),
    ("x^5 + x^4 - 4*x^3 - 3*x^2 + 3*x + 1", 1, 5),
    ("x^5 - 5*x + 12", 2, 10),
    ("x^5 + 2", 3, 20),
    ("x^5 + 20*x + 16", 4, 60),
    ("x^5 - x + 1", 5, 120),
    ("x^6 + x^5 + x^4 + x^3 + x^2 + x + 1", 1, 6),
    ("x^6 + 108", 2, 6),
    ("x^6 + 2", 3, 12),
    ("x^6 - 3*x^2 - 1", 4, 12),
    ("x^6 + 3*x^3 + 3", 5, 18),
    ("x^6 - 3*x^2 + 1", 6, 24),
    ("x^6 - 4*x^2 - 1", 7, 24),
    ("x^6 - 3*x^5 + 6*x^4 - 7*x^3 + 2*x^2 + x - 4", 8, 24),
    ("x^6 + 2*x^3 - 2", 9, 36),
    ("x^6 + 6*x^4 + 2*x^3 + 9*x^2 + 6*x - 4", 10, 36),
    ("x^6 + 2*x^2 + 2", 11, 48),
    ("x^6 + 10*x^5 + 55*x^4 + 140*x^3 + 175*x^2 + 170*x + 25", 12, 60),
    ("x^6 + 2*x^4 + 2*x^3 + x^2 + 2*x + 2", 13, 72),
    ("x^6 + 10*x^5 + 55*x^4 + 140*x^3 + 175*x^2 - 3019*x + 25", 14, 120),
    ("x^6 + 24*x - 20", 15, 360),
    ("x^6 + x + 1", 16, 720),
    ("x^7 + x^6 - 12*x^5 - 7*x^4 + 28*x^3 + 14*x^2 - 9*x + 1", 1, 7),
    ("x^7 + 7*x^3 + 7*x^2 + 7*x - 1", 2, 14),
    ("x^7 - 14*x^5 + 56*x^3 - 56*x + 22", 3, 21),
    ("x^7 + 2", 4, 42),
    ("x^7 - 7*x^3 + 14*x^2 - 7*x + 1", 5, 168),
    ("x^7 + 7*x^4 + 14*x + 3", 6, 2520),
    ("x^7 + x + 1", 7, 5040),
];

#[test]
fn every_transitive_group() {
    for (text, number, order) in POLYNOMIALS {
        let f: Poly<Integer> = read(text);
        // The second has the same field, and is neither monic nor sparse.
        for f in [f.clone(), f.compose(&read("3x - 7"))] {
            let group = f.galois_group().unwrap();
            assert_eq!(
                (group.transitive_number(), group.order()),
                (Some(number), &order.into()),
                "{f}"
            );
            assert_eq!(group.is_solvable(), order % 60 != 0 && order != 168);
            assert_eq!(group.permutations().unwrap().orbit(1).len(), group.degree());
        }
    }
}

/// Modulo every small prime these look like polynomials with a smaller group.
#[test]
fn resolvents_overrule_the_primes() {
    let primes: Integer = (2..400).map(Integer::from).filter(Integer::is_prime).product();
    for (text, order) in [("x^4 - 2", 24), ("x^5 + 2", 120), ("x^6 + 108", 720)] {
        let f = read::<Poly<Integer>>(text) + Poly::monomial(primes.clone(), 1);
        assert_eq!(f.galois_group().unwrap().order(), &order.into());
    }
}

#[test]
fn higher_degrees() {
    let group = |text| read::<Poly<Integer>>(text).galois_group();
    assert_eq!(group("x^8 - x - 1").unwrap().name(), "S8");
    assert_eq!(group("x^41 - x - 1").unwrap().name(), "S41");
    // Schur: the truncated exponential series has the alternating group where 4 divides its degree.
    let exponential: Poly<Integer> =
        (0..=12).map(|k| (k + 1..=12).map(Integer::from).product()).collect();
    assert_eq!(exponential.galois_group().unwrap().order(), &239_500_800.into());
    assert!(matches!(group("x^8 - 2"), Err(Error::Unsupported(_))));
    for text in ["x^2 - 1", "(x^2 + 1)^2", "5", "0"] {
        assert!(matches!(group(text), Err(Error::InvalidInput(_))));
    }
}
