//! Euclid's algorithm on long integers in quasi-linear time, in Möller's form: a pair is reduced by
//! subtractions that keep both numbers above a floor, and its leading parts decide most of them.

use alloc::vec::Vec;

use super::Integer;
use crate::base::checkpoint;
use crate::base::small::both;
use crate::kernel::naturals;
use crate::thresholds::integer::HALF_GCD;

type Pair = [Integer; 2];

/// Takes multiples of each number from the other for as long as both keep more than `floor` bits.
/// The old pair is `M` times the new one, for an `M` of determinant one without negative entries,
/// and each of the `rows` is multiplied by that `M`.
pub(crate) fn reduce(pair: &mut Pair, floor: usize, rows: &mut [Pair]) {
    while pair[0].bits().min(pair[1].bits()) > floor {
        checkpoint();
        let bits = pair[0].bits().max(pair[1].bits());
        let excess = bits - floor;
        if bits <= 64 * HALF_GCD || excess <= 256 {
            by_words(pair, floor, rows);
        } else {
            let drop = if 5 * excess <= 2 * bits { excess } else { (excess / 2).min(bits / 4) };
            if by_leading_parts(pair, drop, rows) {
                continue;
            }
        }
        if !divide(pair, floor, rows) {
            return;
        }
    }
}

/// One division, short of its last subtraction if that would pass the floor. Returns whether
/// anything changed.
fn divide(pair: &mut Pair, floor: usize, rows: &mut [Pair]) -> bool {
    let larger = usize::from(pair[0] < pair[1]);
    let (mut quotient, mut remainder) = pair[larger].euclidean_div_rem(&pair[1 - larger]);
    if remainder.bits() <= floor {
        (quotient, remainder) = (quotient - Integer::ONE, remainder + &pair[1 - larger]);
    }
    pair[larger] = remainder;
    for row in rows {
        row[1 - larger] += &quotient * &row[larger];
    }
    !quotient.is_zero()
}

/// Takes off up to `drop` bits by the steps of twice as many leading bits. Their matrix is shorter
/// than what they leave, so the trailing bits cannot make a number negative.
fn by_leading_parts(pair: &mut Pair, drop: usize, rows: &mut [Pair]) -> bool {
    let shift = pair[0].bits().max(pair[1].bits()) - 2 * drop;
    let mut leading = [&pair[0] >> shift, &pair[1] >> shift];
    let [x, y] = both([0, 1], |k| &pair[k] - (&leading[k] << shift));
    let mut steps = [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]];
    reduce(&mut leading, drop + 1, &mut steps);
    let [[a, b], [c, d]] = &steps;
    let [first, second] = both(leading, |part| part << shift);
    *pair = [first + d * &x - b * &y, second + a * &y - c * &x];
    for row in rows {
        *row = [&row[0] * a + &row[1] * c, &row[0] * b + &row[1] * d];
    }
    !(b.is_zero() && c.is_zero())
}

/// Lehmer's method: the same with the leading two words, in place, until those decide nothing.
fn by_words(pair: &mut Pair, floor: usize, rows: &mut [Pair]) {
    let open = |pair: &Pair| {
        let length = pair[0].words().len().max(pair[1].words().len());
        both([&pair[0], &pair[1]], |x| {
            let mut words = x.words().into_owned();
            words.resize(length, 0);
            words
        })
    };
    let close = |words: [Vec<u64>; 2]| both(words, |x| Integer::from_words(false, &x));
    let ([mut x, mut y], mut cofactors) = (open(pair), rows.iter().map(open).collect::<Vec<_>>());
    loop {
        let top = x.len() - 1;
        let bits = 64 * x.len() - (x[top] | y[top]).leading_zeros() as usize;
        let shift = bits.saturating_sub(128);
        let own_floor = floor.saturating_sub(shift) + usize::from(shift > 0);
        let leading = both([&x, &y], |x| naturals::window(x, shift));
        let Some(steps) = pair_steps(leading, own_floor.max(bits.min(128).saturating_sub(63)))
        else {
            break;
        };
        naturals::undo_steps(&mut x, &mut y, steps);
        while x.last() == Some(&0) && y.last() == Some(&0) {
            x.pop();
            y.pop();
        }
        cofactors.iter_mut().for_each(|[u, v]| naturals::apply_steps(u, v, steps));
    }
    *pair = close([x, y]);
    rows.iter_mut().zip(cofactors).for_each(|(row, words)| *row = close(words));
}

/// Steps that leave more than `floor` bits, from the leading word, twice. The numbers must have at
/// most 63 bits more than that.
fn pair_steps([x, y]: [u128; 2], floor: usize) -> Option<[u64; 4]> {
    let leading_steps = |x: u128, y: u128| {
        let shift = 64usize.saturating_sub((x | y).leading_zeros() as usize);
        let own_floor = if shift == 0 { floor } else { (floor + 1).saturating_sub(shift).max(33) };
        word_steps(both([x, y], |x| (x >> shift) as u64), own_floor)
    };
    let first @ [a, b, c, d] = leading_steps(x, y)?;
    let difference = |p: u64, x: u128, q: u64, y: u128| {
        x.wrapping_mul(p.into()).wrapping_sub(y.wrapping_mul(q.into()))
    };
    Some(
        leading_steps(difference(d, x, b, y), difference(a, y, c, x))
            .map_or(first, |[e, f, g, h]| {
                [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]
            }),
    )
}

/// The matrix of the whole divisions that leave more than `floor` bits, if there is one.
fn word_steps([mut x, mut y]: [u64; 2], floor: usize) -> Option<[u64; 4]> {
    let least = 1u64.checked_shl(floor.try_into().ok()?).filter(|&least| x.min(y) >= least)?;
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    loop {
        let quotient = x / y;
        if x - quotient * y < least {
            break;
        }
        x -= quotient * y;
        (b, d) = (b + quotient * a, d + quotient * c);
        let quotient = y / x;
        if y - quotient * x < least {
            break;
        }
        y -= quotient * x;
        (a, c) = (a + quotient * b, c + quotient * d);
    }
    (b | c != 0).then_some([a, b, c, d])
}
