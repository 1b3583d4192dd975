//! Distinct-degree factorization with baby and giant steps (Kaltofen and Shoup).
//!
//! An irreducible of degree `d` divides `x^(q^i) - x^(q^j)` exactly if `d` divides `i - j`.

use alloc::vec;
use alloc::vec::Vec;

use super::FrobeniusMap;
use crate::base::{Monitor, Result, parallel};
use crate::poly::{Poly, PolyModulus};
use crate::structure::{FiniteField, Ring};
use crate::thresholds::poly::PARALLEL_FACTOR;

/// A monic squarefree polynomial, split by the degrees of its irreducible factors.
pub(crate) struct DegreeSplit<F: Ring> {
    /// The product of the factors of each degree, and that degree, in rising order.
    pub(crate) parts: Vec<(Poly<F>, usize)>,
    /// `x^q` modulo the whole.
    pub(super) frobenius: Poly<F>,
}

impl<F: FiniteField> DegreeSplit<F> {
    pub(crate) fn new(f: &Poly<F>, monitor: &Monitor) -> Result<Self> {
        Self::search(f, false, monitor)
    }

    pub(super) fn is_irreducible(f: &Poly<F>) -> Result<bool> {
        Ok(Self::search(f, true, &Monitor::new())?.parts[0].1 == f.deg())
    }

    fn search(f: &Poly<F>, stops_at_first: bool, monitor: &Monitor) -> Result<Self> {
        monitor.check()?;
        if f.deg() <= 1 {
            let parts = (f.deg() == 1).then(|| (f.clone(), 1)).into_iter().collect();
            return Ok(Self { parts, frobenius: Poly::x_in(&f.context()) });
        }
        let modulus = PolyModulus::new(f.clone());
        let frobenius = FrobeniusMap::image_of_x(&modulus);
        // Most polynomials have a root, and some have nothing else.
        let linear = f.gcd(&(&frobenius - Poly::x_in(&f.context())));
        let rest = f.exact_div(&linear);
        let mut parts = if linear.deg() > 0 { vec![(linear, 1)] } else { Vec::new() };
        if parts.is_empty() || !stops_at_first {
            let modulus = if parts.is_empty() || rest.deg() < 4 {
                modulus
            } else {
                PolyModulus::new(rest.clone())
            };
            higher_degrees(rest, modulus, &frobenius, stops_at_first, &mut parts, monitor)?;
        }
        Ok(Self { parts, frobenius })
    }
}

/// Appends the parts of `rest`, which has no root and divides the modulus.
fn higher_degrees<F: FiniteField>(
    mut rest: Poly<F>,
    mut modulus: PolyModulus<F>,
    frobenius: &Poly<F>,
    stops_at_first: bool,
    parts: &mut Vec<(Poly<F>, usize)>,
    monitor: &Monitor,
) -> Result<()> {
    // Every degree up to `done` has been removed.
    let mut done = 1;
    let is_open = |rest: &Poly<F>, done: usize| rest.deg() >= 2 * (done + 1);
    if is_open(&rest, done) {
        let stride = (rest.deg() / 2).isqrt() + 1;
        let mut babies = vec![Poly::x_in(&rest.context()), modulus.reduce(frobenius.clone())];
        let step = FrobeniusMap::new(1, &babies[1], &modulus, stride - 1);
        while babies.len() <= stride {
            monitor.report("baby steps", babies.len(), Some(stride))?;
            babies.push(step.apply(&babies[babies.len() - 1], &modulus));
        }
        drop(step);
        let mut first_giant = babies.pop().expect("there are baby steps");
        let (mut giant, mut leap, mut reach) = (first_giant.clone(), None, 0);
        let mut pending: Vec<Interval<F>> = Vec::new();
        while is_open(&rest, done) {
            monitor.report("distinct degrees", done, Some(rest.deg() / 2))?;
            if reach > 0 {
                let uses = (rest.deg() / 2 - reach).div_ceil(stride);
                let leap = leap
                    .get_or_insert_with(|| FrobeniusMap::new(stride, &first_giant, &modulus, uses));
                giant = leap.apply(&giant, &modulus);
            }
            reach += stride;
            // Baby step i stands for the degree reach - i.
            let skipped = reach.saturating_sub(rest.deg() / 2);
            let product = interval_product(&giant, &babies[skipped..], &modulus);
            pending.push(Interval { giant: giant.clone(), reach, product });
            done = reach;
            // One gcd costs about as much as thirty products, and late factors are rare.
            if pending.len() < (reach / stride / 2).min(4) && is_open(&rest, done) {
                continue;
            }
            let products = pending.iter().map(|interval| interval.product.clone());
            let mut found =
                rest.gcd(&products.reduce(|a, b| modulus.mul(&a, &b)).expect("one is pending"));
            rest = rest.exact_div(&found);
            for interval in pending.drain(..) {
                let share = found.gcd(&interval.product);
                found = found.exact_div(&share);
                interval.separate(share, &babies, parts);
            }
            if stops_at_first && !parts.is_empty() {
                return Ok(());
            }
            if is_open(&rest, done) && 8 * rest.deg() <= 7 * modulus.poly().deg() {
                (modulus, leap) = (PolyModulus::new(rest.clone()), None);
                for power in babies.iter_mut().chain([&mut giant, &mut first_giant]) {
                    *power = modulus.reduce(power.clone());
                }
            }
        }
    }
    if rest.deg() > 0 {
        let degree = rest.deg();
        parts.push((rest, degree));
    }
    Ok(())
}

/// The product of the `giant - baby`.
fn interval_product<F: FiniteField>(
    giant: &Poly<F>,
    babies: &[Poly<F>],
    modulus: &PolyModulus<F>,
) -> Poly<F> {
    let shares = if modulus.poly().deg() > PARALLEL_FACTOR { parallel::threads() } else { 1 };
    let product = |factors: &mut dyn Iterator<Item = Poly<F>>| {
        factors.reduce(|a, b| modulus.mul(&a, &b)).expect("there is a baby step")
    };
    let chunks = babies.chunks(babies.len().div_ceil(shares)).collect();
    let partial = parallel::map(chunks, |chunk: &[Poly<F>]| {
        product(&mut chunk.iter().map(|baby| giant - baby))
    });
    product(&mut partial.into_iter())
}

/// The degrees from one giant step down to the one before.
struct Interval<F: Ring> {
    giant: Poly<F>,
    reach: usize,
    product: Poly<F>,
}

impl<F: FiniteField> Interval<F> {
    /// Splits `f`, whose factors' degrees all lie in this interval.
    fn separate(&self, mut f: Poly<F>, babies: &[Poly<F>], parts: &mut Vec<(Poly<F>, usize)>) {
        for (i, baby) in babies.iter().enumerate().rev() {
            let degree = self.reach - i;
            if f.deg() < 2 * degree {
                break;
            }
            let part = f.gcd(&(&self.giant - baby).remainder(&f));
            if part.deg() > 0 {
                f = f.exact_div(&part);
                parts.push((part, degree));
            }
        }
        if f.deg() > 0 {
            let degree = f.deg();
            parts.push((f, degree));
        }
    }
}
