//! The start of a STARK prover: extend a trace to a larger coset, mix its columns over an extension
//! field, and fold once as FRI does.

use ringtower::domain::{Over, Points, Tower, Transform};
use ringtower::prelude::*;

type F = Z32<0x7800_0001>;
type E = Tower<F, 4, 11>;
const ROWS: usize = 1 << 10;

/// The number of coefficients of the polynomial with these values.
fn length(mut values: Vec<E>, points: Points<F>) -> ringtower::Result<usize> {
    Transform::new(points)?.inverse(&mut values)?;
    Ok(values.iter().rposition(|c| !c.is_zero()).map_or(0, |degree| degree + 1))
}

fn main() -> ringtower::Result<()> {
    // Each row has two Fibonacci numbers.
    let rows = std::iter::successors(Some([F::ZERO, F::ONE]), |&[a, b]| Some([b, a + b]));
    let trace: Vec<F> = rows.take(ROWS).flatten().collect();

    let shift = F::new(31);
    let coset = Points::subgroup(4 * ROWS)?.shifted(shift)?.bit_reversed();
    let mut extended = vec![F::ZERO; 4 * trace.len()];
    Transform::new(Points::<F>::subgroup(ROWS)?)?.extend_columns(
        &trace,
        2,
        &Transform::new(coset)?,
        &mut extended,
    )?;

    // A verifier would choose these.
    let [alpha, beta] = [[3, 1, 4, 1], [5, 9, 2, 6]].map(|c| E::from_coefficients(c.map(F::new)));
    let mixed: Vec<E> =
        extended.chunks(2).map(|row| E::dot_with_base(&[E::ONE, alpha], row)).collect();

    // Bit-reversed, x and -x lie side by side. Twice f_even(x^2) + beta f_odd(x^2) is the fold.
    let mut inverses: Vec<F> = (0..2 * ROWS).map(|i| coset.point(2 * i)).collect();
    F::batch_inverse(&mut inverses, &mut [F::ZERO; 256]);
    let (mut folded, mut odd): (Vec<E>, Vec<E>) =
        mixed.chunks(2).map(|f| (f[0] + f[1], f[0] - f[1])).unzip();
    E::mul_by_base(&mut odd, &inverses);
    E::axpy(&mut folded, &beta, &odd);

    let squares = Points::subgroup(2 * ROWS)?.shifted(shift.square())?.bit_reversed();
    assert_eq!([length(mixed, coset)?, length(folded, squares)?], [ROWS, ROWS / 2]);
    println!(
        "{} values of degree below {ROWS} fold into half as many, of half the degree",
        4 * ROWS
    );
    Ok(())
}
