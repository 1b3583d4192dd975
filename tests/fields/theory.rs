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

#[test]
fn run_time_traces_and_norms_are_those_of_the_conjugates() {
    fn check<F: Coordinates>(degree: usize, base: &F::Context) {
        let field =
            Extension::field(Poly::<F>::random_irreducible(degree, 1, base).unwrap()).unwrap();
        let random = &mut crate::common::Random::new(1);
        let fixed = [0, 1, 2].map(|n| Extension::from_u64_in(n, &field));
        for x in fixed.into_iter().chain([(); 4].map(|()| random.element(&field))) {
            let (mut sum, mut product, mut image) = (x.clone(), x.clone(), x.clone());
            for _ in 1..Extension::<F>::degree(&field) {
                image = image.frobenius();
                (sum, product) = (sum + &image, product * &image);
            }
            assert_eq!(
                [x.trace(), x.norm()].map(|c| Extension::from_prime(c, &field)),
                [sum, product]
            );
        }
    }
    for (p, degree) in [(2, 1), (2, 6), (3, 3), (7, 4), (65521, 5)] {
        check::<Fp>(degree, &Fp::field(p).unwrap());
    }
    check::<GF<3, 2>>(3, &());
}

#[test]
fn long_residues_have_the_powers_and_squares_of_words() {
    for p in [2, 3, 13, 65537, u64::MAX - 58] {
        let (short, long) = (Fp::field(p).unwrap(), BigFp::field(p.into()).unwrap());
        for n in [0, 1, 2, 3, 5, 6, 1 << 40] {
            let (x, y) = (Fp::new(n, &short), BigFp::new(n.into(), &long));
            assert_eq!(y.is_square(), x.is_square());
            assert_eq!(y.sqrt().map(|root| root.square()), x.is_square().then(|| y.clone()));
            for exponent in [0, 32767, 32768, u64::MAX] {
                assert_eq!(*y.pow(exponent).value(), Integer::from(x.pow(exponent).value()));
            }
        }
    }
    let even = Quotient::ring(Integer::ONE << 70).unwrap();
    assert!(Quotient::new(Integer::from(3), &even).pow_vartime(&[0, 16]).is_one());
}
