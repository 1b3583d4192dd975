//! Factoring over GF(2) on packed words. Squaring is so cheap here that plain distinct-degree
//! factorization, with the gcds batched, beats baby and giant steps.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Monitor, Result, Rng};
use crate::poly::{BinaryModulus, BinaryPoly};

fn x() -> BinaryPoly {
    BinaryPoly::new(vec![2])
}

/// The irreducible factors of a squarefree polynomial.
pub(super) fn factor(f: BinaryPoly, monitor: &Monitor) -> Result<Vec<BinaryPoly>> {
    let mut factors = Vec::new();
    for (part, degree) in distinct_degrees(f, false, monitor)? {
        split_equal_degrees(part, degree, &mut factors, monitor)?;
    }
    Ok(factors)
}

/// For a squarefree polynomial of positive degree.
pub(super) fn is_irreducible(f: BinaryPoly) -> Result<bool> {
    let degree = f.deg();
    Ok(distinct_degrees(f, true, &Monitor::new())?[0].1 == degree)
}

fn distinct_degrees(
    f: BinaryPoly,
    stops_at_first: bool,
    monitor: &Monitor,
) -> Result<Vec<(BinaryPoly, usize)>> {
    // `power` is x^(2^done), and no factor of degree up to `done` is left.
    let (mut modulus, mut power, mut done, mut parts) = (BinaryModulus::new(f), x(), 0, Vec::new());
    while modulus.f.deg() >= 2 * (done + 1) && (parts.is_empty() || !stops_at_first) {
        monitor.report("distinct degrees", done, Some(modulus.f.deg() / 2))?;
        let count = (done / 2 + 4).min(128).min(modulus.f.deg() / 2 - done);
        let (mut differences, mut product) = (Vec::new(), BinaryPoly::new(vec![1]));
        for _ in 0..count {
            power = modulus.reduce(power.square());
            differences.push(power.clone().plus(&x()));
            product = modulus.reduce(product.times(&differences[differences.len() - 1]));
        }
        let mut found = product.gcd(&modulus.f);
        if found.deg() > 0 {
            modulus = BinaryModulus::new(modulus.f.div_rem(&found).0);
            power = power.div_rem(&modulus.f).1;
        }
        for (difference, degree) in differences.into_iter().zip(done + 1..) {
            if found.deg() < 2 * degree {
                break;
            }
            let part = difference.div_rem(&found).1.gcd(&found);
            if part.deg() > 0 {
                found = found.div_rem(&part).0;
                parts.push((part, degree));
            }
        }
        parts.extend(Some(found.deg()).filter(|&degree| degree > 0).map(|degree| (found, degree)));
        done += count;
    }
    parts.extend(
        Some(modulus.f.deg()).filter(|&degree| degree > 0).map(|degree| (modulus.f, degree)),
    );
    Ok(parts)
}

/// The trace of a random element is 0 or 1 modulo each factor, with equal chances.
fn split_equal_degrees(
    f: BinaryPoly,
    degree: usize,
    factors: &mut Vec<BinaryPoly>,
    monitor: &Monitor,
) -> Result<()> {
    let (mut rng, mut pieces) = (Rng::new(0), vec![f]);
    while let Some(f) = pieces.pop() {
        if f.deg() == degree {
            factors.push(f);
            continue;
        }
        monitor.report("equal degrees", factors.len(), None)?;
        let start = BinaryPoly::new((0..f.len().div_ceil(64)).map(|_| rng.next_word()).collect())
            .div_rem(&f)
            .1;
        let modulus = BinaryModulus::new(f);
        let part = (1..degree)
            .fold(start.clone(), |sum, _| modulus.reduce(sum.square()).plus(&start))
            .gcd(&modulus.f);
        pieces
            .extend([modulus.f.div_rem(&part).0, part].into_iter().filter(|piece| piece.deg() > 0));
    }
    Ok(())
}
