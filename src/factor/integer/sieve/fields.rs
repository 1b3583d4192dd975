//! Arithmetic modulo a group of primes at once, in floats, which the compiler turns into vectors.

use super::base::GROUP;

type Lanes = [f64; GROUP];

/// Adding this to a float below 2^51 rounds it to an integer, which its last bits then hold.
const SHIFTER: f64 = (3u64 << 51) as f64;

/// Primes below 2^25. A residue has either sign, and is smaller than its prime.
pub(super) struct Fields<'a> {
    primes: &'a [u32; GROUP],
    floats: Lanes,
    reciprocals: Lanes,
}

impl<'a> Fields<'a> {
    #[inline(always)]
    pub(super) fn new(primes: &'a [u32; GROUP]) -> Self {
        let floats = primes.map(f64::from);
        Self { primes, floats, reciprocals: floats.map(|p| 1.0 / p) }
    }

    #[inline(always)]
    fn reduce(&self, i: usize, x: f64) -> f64 {
        x - (x * self.reciprocals[i] + SHIFTER - SHIFTER) * self.floats[i]
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: &Lanes, b: &Lanes) -> Lanes {
        let mut product = [0.0; GROUP];
        for i in 0..GROUP {
            product[i] = self.reduce(i, a[i] * b[i]);
        }
        product
    }

    /// By Fermat's theorem. The primes must rise.
    #[inline(always)]
    pub(super) fn inverse(&self, a: &Lanes) -> Lanes {
        let mut power = [1.0; GROUP];
        for bit in (0..=self.primes[GROUP - 1].ilog2()).rev() {
            let mut factors = [1.0; GROUP];
            for i in 0..GROUP {
                factors[i] =
                    if self.primes[i].wrapping_sub(2) >> bit & 1 == 1 { a[i] } else { 1.0 };
            }
            power = self.mul(&self.mul(&power, &power), &factors);
        }
        power
    }

    /// Writes the least non-negative residues of the sums.
    #[inline(always)]
    pub(super) fn store(&self, residues: &mut [u32], a: &Lanes, b: &Lanes) {
        for (i, residue) in residues[..GROUP].iter_mut().enumerate() {
            let signed = (self.reduce(i, a[i] + b[i]) + SHIFTER).to_bits() as u32;
            *residue = signed.min(signed.wrapping_add(self.primes[i]));
        }
    }
}
