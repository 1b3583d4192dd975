//! `Quadratic` and `FixedQuotient`, against the laws, `Gaussian`, and polynomials with remainders.

use ringtower::domain::{FieldModulus, FixedExtension, FixedQuotient, Quadratic};
use ringtower::prelude::*;
use ringtower::{Error, laws};
use static_assertions::{assert_eq_size, assert_impl_all, assert_not_impl_any};

use crate::common::*;

ringtower::modulus!(Linear = "x + 3");
ringtower::modulus!(Dual = "x^2");
ringtower::modulus!(Split = "x^2 - 1");
ringtower::modulus!(CubeRoot = "x^3 - 2");
ringtower::modulus!(Dense = "x^5 - 3x^4 + x^3 - x^2 + 7x + 1");
ringtower::modulus!(Cyclic = "x^17 - 1");
ringtower::modulus!(Negacyclic = "x^256 + 1");

assert_impl_all!(Quadratic<Integer, -5>: IntegralDomain);
assert_not_impl_any!(Quadratic<Integer, -5>: GcdDomain);
assert_not_impl_any!(Quadratic<Integer, -3>: GcdDomain);
assert_impl_all!(Quadratic<Integer, -2>: EuclideanDomain, FactorialRing);
assert_impl_all!(Quadratic<Rational, 2>: Field);
assert_not_impl_any!(Quadratic<Z<7>, 2>: IntegralDomain);
assert_not_impl_any!(FixedQuotient<Rational, 3, CubeRoot>: IntegralDomain);
assert_impl_all!(FixedExtension<Integer, 3, CubeRoot>: IntegralDomain);
assert_not_impl_any!(FixedExtension<Integer, 3, CubeRoot>: GcdDomain);
assert_impl_all!(FixedExtension<Z32<7>, 3, CubeRoot>: FiniteField, Copy);
assert_eq_size!(FixedQuotient<Z32<3329>, 256, Negacyclic>, [u32; 256]);

fn samples<R: CommutativeRing<Context = ()>, const D: i64>() -> [Quadratic<R, D>; 9] {
    [(0, 0), (1, 0), (-1, 0), (0, 1), (2, 0), (1, -1), (6, 3), (-7, 5), (0, -4)]
        .map(|(a, b)| Quadratic::new(R::int(a), R::int(b)))
}

#[test]
fn quadratic_rings_obey_their_laws() {
    assert_eq!(laws::integral_domain(&samples::<Integer, -5>()), Ok(()));
    assert_eq!(laws::integral_domain(&samples::<Integer, 8>()), Ok(()));
    assert_eq!(laws::euclidean_domain(&samples::<Integer, -1>()), Ok(()));
    assert_eq!(laws::euclidean_domain(&samples::<Integer, -2>()), Ok(()));
    assert_eq!(laws::factorial_ring(&samples::<Integer, -2>()), Ok(()));
    assert_eq!(laws::field(&samples::<Rational, 5>()), Ok(()));
    assert_eq!(laws::commutative_ring(&samples::<Zn<12>, 3>()), Ok(()));
    assert_eq!(laws::commutative_ring(&samples::<Z<2>, -1>()), Ok(()));
    assert!(Quadratic::<Z<2>, -1>::new(1, 1).is_nilpotent());
}

#[test]
fn quadratic_integers_factor() {
    for (a, b) in samples::<Integer, -1>().iter().zip(samples::<Integer, -1>().iter().rev()) {
        assert_eq!(Gaussian::from(a.gcd(b)), Gaussian::from(a.clone()).gcd(&b.clone().into()));
    }
    // 2 ramifies, 3 splits and 5 stays prime.
    let factors = Quadratic::<Integer, -2>::from(30).factor().unwrap();
    assert_eq!(factors.to_string(), "-(sqrt(-2))^2*(1 - sqrt(-2))*(1 + sqrt(-2))*5");
}

fn reads_back<R: CommutativeRing<Context = ()>>(values: &[R]) {
    values.iter().for_each(|x| assert_eq!(parse::<R>(&x.to_string()), *x));
}

#[test]
fn what_is_printed_reads_back() {
    reads_back(&samples::<Rational, -5>());
    reads_back(&samples::<Gaussian, -1>());
    type Biquadratic<const D: i64> = Quadratic<Quadratic<Integer, 2>, D>;
    reads_back(&[(Biquadratic::<3>::generator()
        + Biquadratic::new(Quadratic::<Integer, 2>::generator(), 0)
        + 1)
    .pow(3)]);
    reads_back(&[Biquadratic::<8>::generator()]);
    let x = FixedQuotient::<GF<3, 2>, 3, CubeRoot>::generator();
    reads_back(&[(x + FixedQuotient::from(GF::generator() + 1)).pow(2), x - x]);
    reads_back(&[Poly::x() * FixedQuotient::<Rational, 3, CubeRoot>::generator() - 1]);
}

fn agrees_with_polynomials<R: CommutativeRing, const N: usize, M: FieldModulus>(
    context: &R::Context,
) {
    let mut random = Random::new(N as u64);
    let mut draw = || {
        let digit = |_| R::from_i64_in(random.below(9) as i64 - 4, context);
        FixedQuotient::<R, N, M>::new(std::array::from_fn(digit))
    };
    let lift = |c: &[R]| Poly::new_in(c.to_vec(), context).unwrap();
    let modulus = lift(&FixedQuotient::<R, N, M>::MODULUS.map(|c| R::from_i64_in(c, context)))
        + Poly::x_in(context).pow(N as u64);
    for _ in 0..if N > 16 { 2 } else { 20 } {
        let (a, b) = (draw(), draw());
        let product = lift(&naive_product(a.coefficients(), b.coefficients()));
        assert_eq!(lift((&a * &b).coefficients()), product.try_div_rem(&modulus).unwrap().1);
        let x = FixedQuotient::generator_in(context);
        let rows: Vec<_> =
            std::iter::successors(Some(a.clone()), |a| Some(a * &x)).take(N).collect();
        let matrix = Matrix::from_fn(N, N, context, |i, j| rows[i].coefficients()[j].clone());
        assert_eq!((Ok(a.norm()), Ok(a.trace())), (matrix.determinant(), matrix.trace()));
        assert_eq!(
            a.inverse().map(|inverse| (inverse * &a).is_one()),
            a.norm().is_unit().then_some(true)
        );
        assert!((&a * &b).checked_div(&a).is_none_or(|quotient| quotient * &a == &a * &b));
    }
}

#[test]
fn quotients_agree_with_polynomials() {
    agrees_with_polynomials::<Z<7>, 1, Linear>(&());
    agrees_with_polynomials::<Z<2>, 2, Split>(&());
    agrees_with_polynomials::<Rational, 3, CubeRoot>(&());
    agrees_with_polynomials::<Integer, 5, Dense>(&());
    agrees_with_polynomials::<Zn<12>, 5, Dense>(&());
    agrees_with_polynomials::<Fp, 5, Dense>(&Fp::field(3).unwrap());
    agrees_with_polynomials::<Z<P64>, 5, Dense>(&());
    agrees_with_polynomials::<Integer, 17, Cyclic>(&());
    agrees_with_polynomials::<Z32<3329>, 256, Negacyclic>(&());
}

#[test]
fn a_claim_is_checked() {
    let x = FixedExtension::<Z32<7>, 3, CubeRoot>::generator();
    assert_eq!(laws::finite_field(&[x - x, x / x, x, x * x + 3, 5 - x]), Ok(()));
    let x = FixedExtension::<Rational, 3, CubeRoot>::generator();
    assert_eq!(laws::field(&[&x - &x, &x / &x, &x * &x + 3, 5 - &x]), Ok(()));
    let x = FixedExtension::<Integer, 3, CubeRoot>::generator();
    assert_eq!(laws::integral_domain(&[&x - &x, x.pow(0), &x * &x + 3, 5 - &x]), Ok(()));
    assert_eq!(FixedExtension::<Rational, 2, Split>::check(), Err(Error::Reducible));
    assert!(std::panic::catch_unwind(FixedExtension::<Rational, 2, Split>::generator).is_err());
}

#[test]
fn nilpotents_and_conjugates() {
    let x = FixedQuotient::<Zn<4>, 2, Dual>::generator();
    assert!((x + 2).is_nilpotent() && !(x + 1).is_nilpotent());
    let x = FixedQuotient::<Integer, 2, Split>::generator();
    assert_eq!((&x + 2).conjugate(), 2 - x);
}

#[cfg(feature = "serde")]
#[test]
fn stored_forms() {
    let pair =
        (Quadratic::<Integer, 2>::new(1, -2), FixedQuotient::<Z<7>, 3, CubeRoot>::from([1, 2, 3]));
    let json = r#"[["1","-2"],[1,2,3]]"#;
    assert_eq!(
        (serde_json::to_string(&pair).unwrap(), serde_json::from_str(json).unwrap()),
        (json.into(), pair)
    );
    assert!(serde_json::from_str::<FixedExtension<Integer, 2, Split>>(r#"["1","2"]"#).is_err());
}
