//! Code that a further impl of an operator, of `From` or of `FromIterator` would leave without types.

use ringtower::prelude::*;

ringtower::prime_field!(Large = "18446744073709551629");

#[test]
#[allow(clippy::op_ref)]
fn operands_are_inferred() -> ringtower::Result<()> {
    let x = Poly::<Rational>::x();
    assert!(x.clone() * Poly::x() + Poly::one() == "x^2 + 1".parse()?);
    assert_eq!(x.clone() * &"x + 1".parse()?, &x * &x + &x);
    assert_eq!(&x - &"x".parse()?, Poly::zero());
    assert_eq!(Integer::from(3) * &2.into(), 6.into());
    assert_eq!(Z::<7>::new(1) + &3.into(), Z::new(4));
    assert_eq!(Rational::new(2.into(), 2.into())?, 1.into());
    assert_eq!(Poly::<Integer>::new(vec![0.into(), 1.into()]), Poly::x());
    Ok(())
}

#[test]
fn polynomials_are_no_scalars() {
    let f = Poly::one() + Poly::<Rational>::x();
    assert_eq!(f.to_string(), "x + 1");
    let g = Poly::<Poly<Integer>>::x() * Poly::x() + Poly::one();
    assert_eq!(g.to_string(), "y^2 + 1");
}

#[test]
fn conversions_are_inferred() {
    assert_eq!(Large::from(1 << 40).to_string(), "1099511627776");
    assert_eq!(Poly::from(Integer::ONE).to_string(), "1");
    assert_eq!(Fraction::from(Integer::ONE).to_string(), "1");
    let f: Poly<Integer> = (1..3).map(Into::into).collect();
    assert_eq!(num_traits::Pow::pow(f, 2).to_string(), "4*x^2 + 4*x + 1");
}
