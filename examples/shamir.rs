//! Shamir's secret sharing, in constant time and without a heap.

use ringtower::prelude::*;

ringtower::prime_field!(F = "170141183460469231731687303715884105727");

/// The point at `x` of the polynomial whose constant term is the secret.
fn share(coefficients: &[F], x: i64) -> (F, F) {
    (F::int(x), coefficients.iter().rev().fold(F::ZERO, |value, c| value * x + c))
}

/// Lagrange's formula at zero.
fn recover(shares: &[(F, F)]) -> F {
    let weight = |x: &F| {
        shares
            .iter()
            .filter(|(other, _)| other != x)
            .map(|(other, _)| other / (other - x))
            .product::<F>()
    };
    shares.iter().map(|(x, y)| weight(x) * y).sum()
}

fn main() {
    let secret = F::from_literal("0x0123456789abcdef_0123456789abcdef");
    // A real dealer draws these two with `F::random`, from a cryptographic generator.
    let coefficients = [secret, F::new(7).pow(1001), F::new(11).pow(2002)];
    let shares = [1, 2, 3, 4, 5].map(|x| share(&coefficients, x));
    assert_eq!(recover(&shares[..3]), secret);
    assert_eq!(recover(&[shares[4], shares[0], shares[2]]), secret);
    assert_ne!(recover(&shares[..2]), secret);
    println!("three of five shares give {secret}");
}
