use ringtower::factor::Embedding;
use ringtower::prelude::*;
use ringtower::structure::hom::Frobenius;
use ringtower::{Error, laws};

use crate::common::*;

#[test]
fn a_small_field_by_enumeration() {
    type F = GF<3, 4>;
    let (elements, g): (Vec<F>, _) =
        (F::elements(&()).collect(), F::primitive_element(&()).unwrap());
    assert_eq!(elements.iter().collect::<std::collections::HashSet<_>>().len(), 81);
    for x in &elements[1..] {
        let order = (1..).find(|&k| x.pow(k).is_one()).unwrap();
        assert_eq!(x.multiplicative_order(), Ok(order.into()));
        assert_eq!(g.pow_integer(&x.discrete_log(&g).unwrap()), Some(*x));
        assert_eq!(x.is_square(), elements.iter().any(|y| y.square() == *x));
        assert_eq!(F::from(x.norm()), x.pow(40));
        assert_eq!(F::from(x.trace()), x + x.pow(3) + x.pow(9) + x.pow(27));
        let f = x.minimal_polynomial();
        assert!(f.is_irreducible().unwrap() && f.evaluate_in(x, |&c| c.into()).is_zero());
    }
    assert!(matches!(g.discrete_log(&g.square()), Err(Error::Undefined(_))));
    assert!(F::ZERO.multiplicative_order().is_err() && F::ZERO.discrete_log(&g).is_err());
    laws::homomorphism(&Frobenius::new(3, ()), &elements[70..]).unwrap();
    assert_eq!(Z::<2>::primitive_element(&()), Ok(Z::ONE));
}

#[test]
fn logarithms_in_large_subgroups() {
    // Safe primes, with subgroups on both sides of the threshold and one of 36 bits.
    for p in [107, 167, 137_438_954_063] {
        let field = Fp::field(p).unwrap();
        let g = Fp::primitive_element(&field).unwrap();
        assert_eq!(g.pow(p / 3).discrete_log(&g), Ok((p / 3).into()));
    }
    let g = GF2::<127>::generator();
    assert!(matches!(g.pow(5).discrete_log(&g), Err(Error::LimitExceeded { .. })));
}

#[test]
fn embeddings_are_homomorphisms() {
    let embedding = Embedding::<GF2<8>, GF<2, 24>>::new(&(), &()).unwrap();
    let samples = [0u8, 1, 2, 0x57, 0xff].map(GF2::from);
    laws::homomorphism(&embedding, &samples).unwrap();
    assert!(samples.iter().all(|x| embedding.preimage(&embedding.apply(x)) == Some(*x)));
    assert!(Embedding::<GF<5, 2>, GF<5, 3>>::new(&(), &()).is_err());
}

#[test]
fn square_roots_modulo_run_time_primes() {
    let random = &mut Random::new(1);
    for p in [2, 3, 5, 17, P30, GOLDILOCKS, P64] {
        let field = Fp::field(p).unwrap();
        laws::finite_field(&[(); 6].map(|()| random.element::<Fp>(&field))).unwrap();
    }
}

#[test]
fn there_is_no_basis_element_past_the_degree() {
    fn panics<F: FiniteField<Context = ()>>() -> bool {
        std::panic::catch_unwind(|| F::basis(F::degree(&()), &())).is_err()
    }
    assert!(panics::<GF2<5>>() && panics::<GF<3, 2>>() && panics::<Z<7>>());
}
