//! The default moduli are a stored format.

use ringtower::domain::{Conway, FieldModulus};
use ringtower::prelude::*;

use crate::common::*;

fn modulus<const P: u64, const N: usize, M: FieldModulus>(_: GF<P, N, M>) -> String {
    GF::<P, N, M>::MODULUS.into_iter().chain([Z::ONE]).collect::<Poly<_>>().to_string()
}

#[test]
fn the_rule_gives_the_standard_fields() {
    macro_rules! binary {
        ($($n:literal: $tail:literal),*) => { $(assert_eq!(GF2::<$n>::generator().pow($n).to_string(), $tail);)* };
    }
    binary!(8: "a^4 + a^3 + a + 1", 128: "a^7 + a^2 + a + 1", 163: "a^7 + a^6 + a^3 + 1", 233: "a^74 + 1",
        283: "a^12 + a^7 + a^5 + 1", 409: "a^87 + 1", 571: "a^10 + a^5 + a^2 + 1");
    assert_eq!(GF::<BABY_BEAR, 4>::generator().pow(4), Z::new(11).into());
    assert_eq!(GF::<0x7f00_0001, 4>::generator().pow(4), Z::new(3).into());
    assert_eq!(GF::<GOLDILOCKS, 2>::generator().pow(2), Z::new(7).into());
}

#[test]
fn the_compiler_and_the_run_time_search_agree() {
    macro_rules! fields {
        ($($p:expr => $($n:literal)*;)*) => {$($(
            let found = Poly::<Fp>::default_modulus($n, &Fp::field($p).unwrap()).unwrap();
            assert_eq!(modulus(GF::<{ $p }, $n>::ONE), found.to_string());
        )*)*};
    }
    fields!(2 => 1 2 3 8 13 16 64 130; 3 => 1 2 3 4 8 20 49; 5 => 2 4 5 10; 7 => 3 4 6; 65521 => 11 16; 65519 => 16; P61 => 4; P64 => 3 4;);
}

/// Every monic polynomial of this degree, ordered as the rule says.
#[test]
fn the_search_follows_the_rule_as_written() {
    for (p, n) in [(2u64, 8), (2, 12), (3, 3), (3, 6), (5, 2), (5, 3), (5, 5), (7, 3), (7, 4)] {
        let field = Fp::field(p).unwrap();
        let monic = |index: u64| {
            let lower = (0..n).map(|i| Fp::new(index / p.pow(i), &field));
            Poly::new_in(lower.chain([Fp::one_in(&field)]).collect(), &field).unwrap()
        };
        let terms = |f: &Poly<Fp>| f.coefficients().iter().filter(|c| !c.is_zero()).count();
        let mut candidates: Vec<_> = (1..p).rev().chain(p..p.pow(n)).map(monic).collect();
        candidates.sort_by_key(terms);
        let first = candidates
            .into_iter()
            .find(|f| f.factor_berlekamp().unwrap().factors() == [(f.clone(), 1)]);
        assert_eq!(Poly::default_modulus(n as usize, &field).ok(), first);
    }
}

#[test]
fn conway_polynomials_are_primitive_and_compatible() {
    assert_eq!(modulus(GF::<3, 4, Conway>::ONE), "x^4 + 2*x^3 + 2");
    for p in (2..256).filter_map(|p| Fp::field(p).ok()) {
        for n in 1..=6 {
            let field = Extension::field(Poly::<Fp>::conway(n, &p).unwrap()).unwrap();
            let (a, units) = (Extension::generator(&field), |d| {
                Integer::from(p.get()).pow(d as u64) - Integer::ONE
            });
            assert_eq!(a.multiplicative_order(), Ok(units(n)));
            for d in (1..n).filter(|d| n % d == 0) {
                assert_eq!(
                    a.pow_integer(&(units(n) / units(d))).unwrap().minimal_polynomial(),
                    Poly::conway(d, &p).unwrap()
                );
            }
        }
    }
    assert!(Poly::<Z<2>>::conway(65, &()).is_err());
}
