//! Algebra as it is written on paper: literals, conversions, and rings with a root adjoined.

use ringtower::domain::{FixedQuotient, Quadratic};
use ringtower::prelude::*;

ringtower::modulus!(Negacyclic = "x^256 + 1");
ringtower::modulus!(CubeRoot = "x^3 - 2");

fn main() -> ringtower::Result<()> {
    let x = Poly::<Rational>::x();
    let f = (2 * &x + 1).pow(2) - 1;
    assert_eq!(f.to_string(), "4*x^2 + 4*x");
    assert_eq!((f * Rational::from((1, 4)) + Rational::from(3)).to_string(), "x^2 + x + 3");
    assert_eq!(Poly::<Rational>::from(Poly::<Integer>::from([-1, 0, 1])), x.pow(2) - 1);

    let mut n = Integer::from(5);
    n += 1;
    assert_eq!(2 * &n + 1, Integer::from(13));
    assert_eq!(Rational::try_from(0.375)?, Rational::from((3, 8)));

    type F = Z<101>;
    assert_eq!(u64::from(F::new(3).pow(3) - 1), 26);
    assert_eq!(F::from(n) * F::from([1, 2].len()), F::new(12));
    let p = Fp::field(13)?;
    assert_eq!(3 * Fp::new(5, &p) + 1, Fp::new(3, &p));

    let a = Matrix::<Integer>::from([[1, 2], [3, 4]]);
    assert_eq!((&a * &a - 5 * &a).to_string(), "[[2, 0], [0, 2]]");
    assert_eq!(format!("{:>5}|{:02x}", Rational::from((3, 4)), GF2::<8>::from(0x0bu8)), "  3/4|0b");

    // 6 factors in two ways here, so this ring is a domain without gcds.
    type R = Quadratic<Integer, -5>;
    let root = R::generator();
    assert_eq!((1 + root.clone()) * (1 - root), R::from(6));

    type K = FixedQuotient<Rational, 3, CubeRoot>;
    assert_eq!(K::generator().pow(3), K::from(2));

    type Rq = FixedQuotient<Z32<3329>, 256, Negacyclic>;
    assert_eq!(Rq::generator().pow(256), -Rq::one());
    println!("in Z[sqrt(-5)], 6 = 2*3 = ({})*({})", 1 + R::generator(), 1 - R::generator());
    Ok(())
}
