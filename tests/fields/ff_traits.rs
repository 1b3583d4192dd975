use ff::{Field, PrimeField};
use ringtower::domain::{GF, GF2, Z};

use crate::Bn;
use crate::common::*;

fn check<F: PrimeField>(generator: u64, modulus: &str) {
    assert_eq!((F::MULTIPLICATIVE_GENERATOR, F::MODULUS), (F::from(generator), modulus));
    assert_eq!(F::TWO_INV.double(), F::ONE);
    assert_eq!(F::ROOT_OF_UNITY * F::ROOT_OF_UNITY_INV, F::ONE);
    assert_eq!(F::ROOT_OF_UNITY.pow([1 << (F::S - 1)]), -F::ONE);
    assert_eq!(F::MULTIPLICATIVE_GENERATOR.pow([1 << F::S]), F::DELTA);
    let x = F::from(12345).invert().unwrap();
    assert_eq!(F::from_repr(x.to_repr()).unwrap(), x);
    let mut too_large = F::Repr::default();
    too_large.as_mut().fill(0xff);
    assert!(bool::from(F::from_repr(too_large).is_none() & F::ONE.is_odd() & (-F::ONE).is_even()));
    assert!(!bool::from(F::sqrt_ratio(&F::MULTIPLICATIVE_GENERATOR, &F::ONE).0));
    ratios(x);
}

fn ratios<F: Field>(x: F) {
    let (is_square, root) = F::sqrt_ratio(&x.cube(), &x);
    assert!(bool::from(is_square) && root.square() == x.square());
    let flags = [F::sqrt_ratio(&F::ZERO, &F::ZERO), F::sqrt_ratio(&x, &F::ZERO)]
        .map(|(flag, root)| (flag.into(), root));
    assert_eq!(flags, [(true, F::ZERO), (false, F::ZERO)]);
}

#[test]
fn the_constants_are_the_published_ones() {
    check::<Z<BABY_BEAR>>(31, "0x78000001");
    check::<Z<GOLDILOCKS>>(7, "0xffffffff00000001");
    check::<Z<P64>>(2, "0xffffffffffffffc5");
    check::<Bn>(5, "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
    ratios(GF::<3, 4>::generator());
    ratios(GF2::<8>::generator());
}
