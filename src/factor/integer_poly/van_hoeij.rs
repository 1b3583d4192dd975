//! Recombination by lattice reduction (van Hoeij), with the data fed in gradually (Hart, van Hoeij
//! and Novocin).
//!
//! For a true factor `g`, the coefficients of `f * g' / g` are small, and they are the sums of those
//! of its local factors. So the 0-1 vector that selects these is short in a lattice that has such
//! coefficients as extra columns. Only directions that provably no short vector needs are dropped.

use alloc::vec;
use alloc::vec::Vec;

use super::derivatives::{Column, Columns};
use super::hensel::Lifter;
use super::{precision_for_factors, trial_factor};
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::domain::{Fp, Integer};
use crate::lattice::Lattice;
use crate::poly::Poly;
use crate::structure::Ring;

/// Bits of a column that enter at once. The entries must stay exact in an `f64`.
const FEED_BITS: i64 = 28;
/// Bits by which a column must stand out to be worth a reduction.
const USEFUL_BITS: i64 = 6;
const DELTA: f64 = 0.75;

/// A lattice that holds the vector of every true factor.
pub(super) struct Knapsack {
    lattice: Lattice,
    /// The number of local factors, whose coordinates come first.
    count: usize,
    /// Those coordinates are scaled by `2^scale`, so that the data's rounding errors matter little.
    scale: usize,
    /// No true factor's vector has a larger squared length.
    bound: f64,
}

impl Knapsack {
    pub(super) fn new(count: usize) -> Self {
        let scale = count.ilog2() as usize + 1;
        let row = |i: usize| (0..count).map(|j| Integer::from(u8::from(i == j)) << scale).collect();
        let lattice = Lattice::new((0..count).map(row).collect(), count);
        Self { lattice, count, scale, bound: count as f64 * (1u64 << (2 * scale)) as f64 }
    }

    #[cfg(feature = "numbers")]
    pub(super) fn rank(&self) -> usize {
        self.lattice.rows.len()
    }

    fn selection<'a>(&self, row: &'a [Integer]) -> impl Iterator<Item = Integer> + use<'a> {
        let scale = self.scale;
        row[..self.count].iter().map(move |x| x >> scale)
    }

    fn combination(&self, row: &[Integer], values: &[Integer]) -> Integer {
        let terms = self.selection(row).zip(values).filter(|(c, _)| !c.is_zero());
        terms.fold(Integer::ZERO, |sum, (c, x)| sum + c * x)
    }

    /// Uses up a column, or as much of it as leads to a partition. Returns whether it told anything.
    pub(super) fn feed(
        &mut self,
        column: &Column,
        modulus: &Integer,
        monitor: &Monitor,
    ) -> Result<bool> {
        let Column { values, bound_bits } = column;
        let sums: Vec<_> =
            self.lattice.rows.iter().map(|row| self.combination(row, values)).collect();
        let longest = sums.iter().map(|sum| sum.symmetric_rem(modulus).bits()).max().unwrap_or(0);
        if (longest as i64) < bound_bits + USEFUL_BITS + self.scale as i64 {
            return Ok(false);
        }
        // Each row carries the multiple of the modulus that is taken off its sum.
        let place = self.lattice.columns;
        for (row, sum) in self.lattice.rows.iter_mut().zip(sums) {
            row.extend([Integer::ZERO, sum.rounded_div(modulus)]);
        }
        let mut wrap = vec![Integer::ZERO; place + 1];
        wrap.push(Integer::ONE);
        self.lattice.rows.insert(0, wrap);
        self.lattice.columns += 1;
        // With the modulus scaled to `2^bits`, a true sum is below `2^scale` before rounding.
        let finest = modulus.bits() as i64 - 1 - bound_bits + self.scale as i64;
        self.bound +=
            num_traits::Float::powi((1u64 << self.scale) as f64 + self.count as f64 / 2.0, 2);
        let (mut bits, dimension) = (0, self.lattice.rows.len() - 1);
        while bits < finest && (self.lattice.rows.len() >= dimension || self.partition().is_none())
        {
            let residue =
                |row: &Vec<Integer>| self.combination(row, values) - &row[place + 1] * modulus;
            let longest =
                self.lattice.rows.iter().map(|row| residue(row).bits()).max().unwrap_or(0);
            let level = (modulus.bits() + self.scale) as i64 - longest as i64;
            if bits > 0 && level + USEFUL_BITS > finest {
                break;
            }
            bits = (level + FEED_BITS).max(bits + USEFUL_BITS).min(finest);
            let scaled: Vec<_> =
                values.iter().map(|x| x.shifted(bits).rounded_div(modulus)).collect();
            for i in 0..self.lattice.rows.len() {
                let row = &self.lattice.rows[i];
                self.lattice.rows[i][place] =
                    self.combination(row, &scaled) - row[place + 1].shifted(bits);
            }
            monitor.report(
                "recombining",
                self.count.saturating_sub(self.lattice.rows.len()),
                None,
            )?;
            self.lattice.keep_short(self.bound, DELTA, monitor)?;
        }
        self.lattice.rows.iter_mut().for_each(|row| row.truncate(place + 1));
        Ok(true)
    }

    /// Local factors with equal coordinates in every row belong to the same true factor. Returns
    /// those classes, if they are few enough to be the true factors.
    pub(super) fn partition(&self) -> Option<Vec<Vec<usize>>> {
        let (rows, mut classes) = (&self.lattice.rows, Vec::<Vec<usize>>::new());
        for j in 0..self.count {
            match classes.iter().position(|class| rows.iter().all(|row| row[class[0]] == row[j])) {
                Some(k) => classes[k].push(j),
                None if classes.len() == rows.len() => return None,
                None => classes.push(vec![j]),
            }
        }
        // While the rows say nothing, every factor is a class of its own.
        let is_plausible = classes.len() < self.count
            || self.lattice.rows.len() == self.count
                && self.lattice.rows.iter().flatten().all(|x| x.bits() <= self.scale + 2);
        is_plausible.then_some(classes)
    }
}

/// The factors of `f` if each class is one. They are irreducible, since no class can be split.
fn verify(
    f: &Poly<Integer>,
    mut classes: Vec<Vec<usize>>,
    lifted: &[Poly<Integer>],
    modulus: &Integer,
) -> Option<Vec<Poly<Integer>>> {
    classes.arrange_by_key(|class| class.iter().map(|&i| lifted[i].deg()).sum::<usize>());
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for class in &classes[..classes.len() - 1] {
        let (factor, quotient) = trial_factor(&rest, class.iter().map(|&i| &lifted[i]), modulus)?;
        factors.push(factor);
        rest = quotient;
    }
    factors.push(rest);
    Some(factors)
}

/// The irreducible factors of `f`, from its monic factors modulo a prime that does not divide its
/// constant term.
pub(super) fn recombine(
    f: &Poly<Integer>,
    modular: &[Poly<Fp>],
    monitor: &Monitor,
) -> Result<Vec<Poly<Integer>>> {
    let (count, p) = (modular.len(), Integer::from(modular[0].context().get()));
    let (mut knapsack, mut columns) =
        (Knapsack::new(count), Columns::new(f.coefficients().iter().map(Integer::log2).collect()));
    let mut lifter = Lifter::new(f, modular).expect("the image is squarefree");
    let spare_bits = (5 * count / 2 + 40) as i64;
    let mut exponent = ((columns.least_bound_bits() + spare_bits) as f64 / p.log2()) as usize + 1;
    // Columns that tell nothing, after which a failed partition is blamed on the precision.
    let mut patience = 4 + f.deg() / 12;
    loop {
        let (lifted, modulus) = (lifter.lift_to(exponent, monitor)?, p.power(exponent));
        columns.restart(f, &lifted, &modulus);
        let (mut tried, mut idle) = (None, 0);
        loop {
            let partition = knapsack.partition();
            if partition != tried {
                let classes = partition.clone();
                if let Some(factors) = classes.and_then(|c| verify(f, c, &lifted, &modulus)) {
                    return Ok(factors);
                }
                (tried, idle) = (partition, 0);
            }
            if tried.is_some() && idle >= patience && exponent < precision_for_factors(f, &p) {
                break;
            }
            let Some(column) = columns.next(spare_bits / 4) else { break };
            idle += usize::from(!knapsack.feed(&column, &modulus, monitor)?);
        }
        (exponent, patience) = (2 * exponent, 2 * patience);
    }
}
