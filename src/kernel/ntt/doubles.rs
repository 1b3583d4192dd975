//! Into and out of the residues modulo up to three primes of 48 bits, as doubles.

use alloc::vec::Vec;

use super::crt::{Gather, Lifting, Rows, Scatter, Weights, limb_weights};
use super::limb_sums::LimbSums;
use super::wide::{BITS, PRIMES};
use crate::kernel::cell::Cell;
use crate::kernel::fourier::arithmetic::Arithmetic;
use crate::kernel::fourier::doubles::{Doubles, ROUNDER, from_integers, splat, to_integers};
use crate::kernel::simd::{Kernel, MAX_LANES, Simd};

/// Leaves them nearest to zero.
pub(super) struct Residues<'a, C>(pub(super) Scatter<'a, C, u64>);

impl<C: Cell> Kernel for Residues<'_, C> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Scatter { cells, n, q, row, adds } = self.0;
        let (mut last, rest) = ([C::of(0, n); MAX_LANES], cells.chunks_exact(S::LANES).remainder());
        last[..rest.len()].copy_from_slice(rest);
        let (mask, radix) = (s.splat64((1 << BITS) - 1), splat(s, ((1 << BITS) - q) as f64));
        let arithmetic = Doubles::new(q);
        for (i, out) in
            row[..cells.len().next_multiple_of(S::LANES)].chunks_exact_mut(S::LANES).enumerate()
        {
            let word =
                s.load_cells(cells.get(i * S::LANES..(i + 1) * S::LANES).unwrap_or(&last), n);
            let (low, high) = (s.and(word, mask), s.shr64(word, BITS));
            let x = s.fuse_doubles(from_integers(s, high), radix, from_integers(s, low));
            let x = if adds { s.add_doubles(x, s.load(out)) } else { x };
            s.store(out, arithmetic.shrink(s, x));
        }
    }
}

/// The `y_i` of a vector of columns, with zeros for the primes that are not used, and last `k`.
#[inline(always)]
fn digits<S: Simd>(s: S, rows: Rows<u64>, column: usize) -> [S::V; 4] {
    let (mut digits, mut sum) = ([s.splat64(0); 4], s.splat64(0));
    for (i, y) in digits[..3].iter_mut().enumerate() {
        if i < rows.count {
            *y = s.load(&rows.cells[i * rows.stride + column..]);
            sum = s.add_doubles(sum, *y);
        }
    }
    digits[3] = Doubles::multiple(s, sum);
    digits
}

pub(super) struct Columns<'a, C>(pub(super) Gather<'a, C, u64>);

impl<C: Cell> Kernel for Columns<'_, C> {
    type Output = Vec<C>;

    #[inline(always)]
    fn run<S: Simd>(self, s: S) -> Vec<C> {
        let Gather { modulus: m, rows, length, weights, .. } = self.0;
        let &Weights(mut weights, mut quotients) = weights.expect("no modulus is such a prime");
        (weights[3], quotients[3]) = (weights[rows.count], quotients[rows.count]);
        let fractions = quotients.map(|quotient| quotient as f64 / (1u128 << 64) as f64);
        let (mut out, n) = (Vec::with_capacity(length), s.splat64(m.n));
        for column in (0..length).step_by(S::LANES) {
            let (mut sum, mut estimate) = (s.splat64(0), s.splat64(0));
            for (i, y) in digits(s, rows, column).into_iter().enumerate() {
                if !(rows.count..3).contains(&i) {
                    sum = s.add64(sum, s.mul_low64(to_integers(s, y), s.splat64(weights[i])));
                    estimate = s.fuse_doubles(y, splat(s, fractions[i]), estimate);
                }
            }
            // The estimate is within a quarter of the quotient, so the rest is within `3n/4` of zero.
            // That may take 65 bits. Past a quarter its sign is that of the estimate's own rest.
            let nearest = s.add_doubles(estimate, splat(s, ROUNDER));
            let rest = s.sub64(sum, s.mul_low64(s.sub64(nearest, splat(s, ROUNDER)), n));
            let guess = s.sub_doubles(estimate, s.sub_doubles(nearest, splat(s, ROUNDER)));
            let is_far = s.sub_doubles(splat(s, 1.0 / 16.0), s.mul_doubles(guess, guess));
            let sign = s.xor(rest, s.and(is_far, s.xor(rest, guess)));
            let step = s.and(n, s.sub64(s.splat64(0), s.shr64(sign, 63)));
            s.push_cells(&mut out, s.add64(rest, step), m.n);
        }
        out
    }
}

/// For all three primes.
pub(super) struct Naturals<'a>(pub(super) Lifting<'a, u64>);

impl Kernel for Naturals<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        const LIMB: u32 = BITS;
        let Lifting { rows, length, bits, digits: words } = self.0;
        let weights = const { limb_weights::<3>(&PRIMES, LIMB) };
        let (radix, rounder) = ((1u64 << LIMB) as f64, splat(s, ROUNDER));
        let (limb_mask, mask) = (s.splat64((1 << LIMB) - 1), s.splat64(u64::MAX >> (64 - bits)));
        for lane in (0..length).step_by(S::LANES) {
            // Each product is split at the radix. The number fits three limbs, so the rest is dropped.
            let mut limbs = [s.splat64(0); 4];
            for (y, weight) in digits(s, rows, lane).into_iter().zip(weights) {
                for j in (0..3).filter(|&j| weight[j] > 0) {
                    let weight = weight[j] as f64;
                    let high = s.fuse_doubles(y, splat(s, weight / radix), rounder);
                    let high = s.sub_doubles(high, rounder);
                    let taken = s.mul_doubles(high, splat(s, -radix));
                    limbs[j] = s.add_doubles(limbs[j], s.fuse_doubles(y, splat(s, weight), taken));
                    limbs[j + 1] = s.add_doubles(limbs[j + 1], high);
                }
            }
            // The rounder's bits keep each limb positive, and leave a carry with an offset.
            let offset = s.shr64(rounder, LIMB);
            let mut carry = s.splat64(0);
            for limb in &mut limbs[..3] {
                let sum = s.add64(s.add_doubles(*limb, rounder), carry);
                (*limb, carry) = (s.and(sum, limb_mask), s.sub64(s.shr64(sum, LIMB), offset));
            }
            let (low, high) = (
                s.xor(limbs[0], s.shl64(limbs[1], LIMB)),
                s.xor(s.shr64(limbs[1], bits - LIMB), s.shl64(limbs[2], 2 * LIMB - bits)),
            );
            s.store(&mut words[0][lane..], s.and(low, mask));
            s.store(&mut words[1][lane..], s.and(high, mask));
            s.store(&mut words[2][lane..], s.shr64(limbs[2], 2 * (bits - LIMB)));
        }
    }
}
