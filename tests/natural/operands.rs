//! Literals and coefficients as operands.

use ringtower::algebraic::Algebraic;
use ringtower::domain::{DirectProduct, FixedExtension, FixedInt, FixedQuotient, Quadratic, Tower};
use ringtower::matrix::SquareMatrix;
use ringtower::mpoly::Vars;
use ringtower::prelude::*;
use ringtower::series::PowerSeries;

ringtower::prime_field!(Large = "18446744073709551629");
ringtower::modulus!(CubeRoot = "x^3 - 2");

/// Every form against sums of ones.
macro_rules! literals {
    ($($x:expr),* $(,)?) => {$({
        let x = $x;
        let one = x.pow(0);
        let three = &one + &one + &one;
        let (sum, difference, product) = (&x + &three, &x - &three, &x + &x + &x);
        assert_eq!([&x + 3, 3 + &x, x.clone() + 3, 3 + x.clone(), x.add_int(3)], [&sum; 5].map(Clone::clone));
        assert_eq!([&x - 3, -(3 - &x), x.clone() + -3, -(3 - x.clone())], [&difference; 4].map(Clone::clone));
        assert_eq!([&x * 3, 3 * &x, -(x.clone() * -3), 3 * x.clone(), x.mul_int(3)], [&product; 5].map(Clone::clone));
        let mut y = x.clone();
        y *= 3;
        y += 4;
        y -= 1;
        assert_eq!(y, product + three);
    })*};
}

#[test]
#[allow(clippy::clone_on_copy, clippy::op_ref)]
fn literals_in_every_ring() -> ringtower::Result<()> {
    let field = Extension::<Rational>::field("x^2 - 2".parse()?)?;
    literals!(
        Integer::from(7),
        Rational::from((2, 5)),
        Gaussian::new(1, 2),
        Z::<2>::new(1),
        Z32::<7>::new(5),
        Zn::<12>::new(5),
        Fp::new(5, &Fp::field(13)?),
        GF::<3, 2>::generator(),
        GF2::<8>::generator(),
        Large::new(5),
        Tower::<Z<7>, 2, -1>::generator(),
        FixedInt::<2>::from(-5),
        Quotient::new(Integer::from(5), &Quotient::ring(Integer::from(12))?),
        Extension::generator(&field),
        DirectProduct(Z::<5>::new(1), Integer::from(2)),
        Poly::<Fp>::x_in(&Fp::field(5)?),
        MPoly::<Integer, Vars<2>>::generators()[1].clone(),
        FixedMatrix::<Integer, 2, 2>::from([[1, 2], [3, 4]]),
        SquareMatrix::try_from(Matrix::<Integer>::from([[1, 2], [3, 4]]))?,
        Quadratic::<Integer, -5>::generator(),
        FixedQuotient::<Z<7>, 3, CubeRoot>::generator(),
        PowerSeries::new(&Poly::<Rational>::x(), 4),
        "sqrt(2)".parse::<Algebraic>()?,
    );
    Ok(())
}

#[test]
fn division_by_literals() {
    assert_eq!((Integer::from(-7) / 2, Integer::from(-7) % 2), ((-4).into(), 1.into()));
    assert_eq!(1 / Z::<7>::new(3), Z::new(5));
    assert_eq!(Rational::from((-7, 2)) % 2, Rational::from((1, 2)));
    assert_eq!((Poly::<Rational>::x() / 2).to_string(), "1/2*x");
    assert_eq!((2 / FixedExtension::<Rational, 3, CubeRoot>::generator()).to_string(), "x^2");
    assert_eq!(num_traits::Inv::inv(Rational::from(4)), Rational::from((1, 4)));
}

#[test]
fn coefficients_as_operands() {
    let (x, c) = (Poly::<Z<7>>::x(), Z::new(3));
    assert_eq!((&x * c + c).to_string(), "3*x + 3");
    assert_eq!((c - c * x.clone()).to_string(), "4*x + 3");
    assert_eq!((&x / c - c).to_string(), "5*x + 4");
    let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    let mut f = Integer::from(2) * x + Integer::ONE;
    f *= Integer::from(3);
    assert_eq!((f - y * Integer::from(5)).to_string(), "6*x - 5*y + 3");
}

#[test]
fn matrices_with_scalars_and_vectors() {
    let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    assert!((&a * &a - 5 * &a - 2).is_zero());
    assert_eq!(1 - &a, Matrix::from([[0, -2], [-3, -3]]));
    assert_eq!(&a * Integer::from(2), Integer::from(2) * a.clone());
    let v = [1, -1].map(Integer::from);
    assert_eq!(&a * v.clone(), [-1, -1].map(Integer::from));
    assert_eq!(&a * v.to_vec(), a.apply(&v).unwrap());
    let b = FixedMatrix::<Z<7>, 1, 2>::from([[1, 2]]);
    assert_eq!(Z::new(3) * b * [Z::new(1), Z::new(2)], [Z::new(1)]);
    assert_eq!([b * Z::new(2), 2 * b, b * 2], [b + b; 3]);
}

#[test]
#[should_panic(expected = "differ in size")]
fn a_number_is_added_to_square_matrices_only() {
    let _ = Matrix::<Integer>::from([[1, 2]]) + 1;
}

#[test]
fn the_ring_beneath_as_an_operand() {
    let a = Matrix::<Rational>::from([[2, 1]]);
    assert_eq!((&a / 2).to_string(), "[[1, 1/2]]");
    assert_eq!(&a / Rational::from((1, 2)), 2 * a);
    let [x, y] = MPoly::<Z<7>, Vars<2>>::generators();
    assert_eq!(((x - y) / 2).to_string(), "4*x + 3*y");
    assert_eq!((GF::<3, 2>::generator() * Z::new(2) + Z::new(1)).to_string(), "2*a + 1");
    assert_eq!(
        (Quadratic::<Rational, 5>::new(1, 1) * Rational::from((1, 2))).to_string(),
        "1/2 + 1/2*sqrt(5)"
    );
    let class = FixedQuotient::<Z<7>, 3, CubeRoot>::from(Poly::<Z<7>>::x().pow(4));
    assert_eq!((class * Z::new(2) - Z::new(1)).to_poly(), Poly::from([-1, 4]));
}
