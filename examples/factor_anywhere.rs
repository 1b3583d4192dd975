//! One generic function factors the same polynomial over three rings.

use ringtower::prelude::*;

fn factor<R: FactorsPolynomials<Context = ()>>(ring: &str) -> ringtower::Result<usize> {
    let f = Poly::<R>::x().pow(8) - 1;
    let factorization = f.factor()?;
    assert_eq!(factorization.product(), f);
    println!("over {ring}: {factorization}");
    Ok(factorization.factors().len())
}

fn main() -> ringtower::Result<()> {
    let counts = [factor::<Integer>("Z")?, factor::<Z<13>>("Z/13")?, factor::<GF<3, 4>>("GF(81)")?];
    // The eighth roots of unity appear as the ring grows: 4 divides 12, and 8 divides 80.
    assert_eq!(counts, [4, 6, 8]);
    Ok(())
}
