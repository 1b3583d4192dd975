//! LLL with its Gram-Schmidt data in `f64`. Each row has an exponent of its own, and every quantity
//! is stored as if the rows had been divided by their powers of two.

use alloc::vec;
use alloc::vec::Vec;

use super::Lattice;
use super::row::{self, Group, LANES, Row};
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::integer::dyadic::scale_float;
use crate::kernel::simd::{self, Kernel, Simd};
use crate::matrix::Matrix;
use crate::thresholds::matrix::{LEADING_BITS_FROM, LONG_PART_RATIO, LONG_PARTS_FROM};

/// A component below this part of a row's squared length drowns in rounding errors.
const NOISE: f64 = 1e-18;
/// Sum of the multiples taken off a row past which its coefficients are computed afresh.
const DRIFT: f64 = 48.0;
/// The length of the leading parts that stand in for long rows. They are exact in an `f64`.
const LEADING_BITS: i64 = 46;
/// Bits of their transform from which it has done enough to repay its product with the long rows.
const LARGE_TRANSFORM: usize = 8;

struct Vector {
    row: Row,
    carried: Row,
    norm: f64,
    /// The Gram-Schmidt coefficients. The first `known` are current and size-reduced.
    mu: Vec<Group>,
    known: usize,
    drift: f64,
}

struct Reduction<'a> {
    vectors: Vec<Vector>,
    null: Vec<Vector>,
    /// The squared lengths of the orthogonal directions, and their reciprocals.
    lengths: Vec<Group>,
    reciprocals: Vec<f64>,
    products: Vec<Group>,
    delta: f64,
    /// The largest coefficient that is left alone.
    eta: f64,
    allowed_drift: f64,
    step_limit: u64,
    monitor: &'a Monitor,
}

/// Returns whether the precision was enough.
pub(super) fn reduce(
    lattice: &mut Lattice,
    delta: f64,
    tight: bool,
    monitor: &Monitor,
) -> Result<bool> {
    // Columns that start late go last, where the early rows need not store them.
    let mut order: Vec<usize> = (0..lattice.columns).collect();
    order.arrange_by_key(|&j| lattice.rows.iter().take_while(|row| row[j].is_zero()).count());
    let zeros = vec![[0.0; LANES]; lattice.rows.len() / LANES + 1];
    let vector = |entries: &Vec<_>| {
        let row = Row::new(&order.iter().map(|&j| &entries[j]).collect::<Vec<_>>());
        let carried = Row::new(&entries[order.len()..].iter().collect::<Vec<_>>());
        let norm = row::dot(&row.floats, &row.floats);
        Vector { row, carried, norm, mu: zeros.clone(), known: 0, drift: 0.0 }
    };
    let mut state = Reduction {
        vectors: lattice.rows.iter().map(vector).collect(),
        null: Vec::new(),
        lengths: zeros.clone(),
        reciprocals: vec![0.0; lattice.rows.len()],
        products: zeros,
        delta,
        eta: 0.51,
        allowed_drift: DRIFT,
        step_limit: lattice.step_limit(delta) as u64,
        monitor,
    };
    let mut is_done = simd::run(&mut state)?;
    state.allowed_drift = 0.0;
    is_done = is_done || simd::run(&mut state)?;
    if is_done && tight {
        state.eta = 0.5 + 1e-7;
        simd::run(&mut state)?;
    }
    for (entries, vector) in lattice.rows.iter_mut().zip(state.vectors.iter().chain(&state.null)) {
        order.iter().enumerate().for_each(|(k, &j)| entries[j] = vector.row.entry(k));
        let carried = entries[order.len()..].iter_mut().enumerate();
        carried.for_each(|(k, entry)| *entry = vector.carried.entry(k));
    }
    lattice.null.extend(lattice.rows.drain(state.vectors.len()..));
    Ok(is_done)
}

impl Kernel for &mut Reduction<'_> {
    type Output = Result<bool>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Result<bool> {
        self.vectors.iter_mut().for_each(|vector| vector.known = 0);
        let (mut k, mut reached, mut long_moves, mut patience) = (0, 0, 0, 1);
        for step in 0..self.step_limit {
            if k == self.vectors.len() {
                return Ok(true);
            }
            reached = reached.max(k + 1).min(self.vectors.len());
            if step % 1024 == 0 {
                self.monitor.report("LLL", reached, Some(self.vectors.len()))?;
            }
            if !self.size_reduce(k) {
                break;
            }
            if self.vectors[k].norm == 0.0 {
                self.null.push(self.vectors.remove(k));
                continue;
            }
            let (place, length) = self.place_for(k);
            if !length.is_normal() || length < 0.0 {
                break;
            }
            long_moves +=
                usize::from(place < k && self.vectors[k].row.exponent >= LEADING_BITS_FROM);
            if long_moves > patience * reached {
                patience = if self.reduce_leading_bits(k, reached)? { 1 } else { 2 * patience };
                (k, long_moves) = (0, 0);
                continue;
            }
            if place < k {
                (place..k).rev().for_each(|j| self.vectors.swap(j, j + 1));
                for vector in &mut self.vectors[place..reached] {
                    vector.known = vector.known.min(place);
                }
            }
            self.lengths.as_flattened_mut()[place] = length;
            self.reciprocals[place] = 1.0 / length;
            // Whole groups of coefficients are read, so the rest of the last one must be the row's
            // coefficients on its own direction and on later ones.
            let last = &mut self.vectors[place].mu[place / LANES];
            *last = core::array::from_fn(|lane| match lane.cmp(&(place % LANES)) {
                core::cmp::Ordering::Less => last[lane],
                core::cmp::Ordering::Equal => 1.0,
                core::cmp::Ordering::Greater => 0.0,
            });
            k = place + 1;
        }
        Ok(false)
    }
}

impl Reduction<'_> {
    /// Most moves of long rows are decided by their leading bits. This reduces those of the rows up
    /// to `k`, and of the next that are no longer, and applies the transform; again and again, while
    /// that is large. Returns whether it ever was.
    #[inline(never)]
    fn reduce_leading_bits(&mut self, k: usize, reached: usize) -> Result<bool> {
        let top = |vectors: &[Vector]| vectors.iter().map(|v| v.row.exponent).max().unwrap_or(0);
        let longest = top(&self.vectors[..=k]) + 16;
        let count =
            self.vectors[..reached].iter().take_while(|v| v.row.exponent <= longest).count();
        let width =
            self.vectors[..count].iter().map(|v| v.row.floats.len() * LANES).max().unwrap_or(0);
        self.vectors.iter_mut().for_each(|vector| vector.known = 0);
        let (vectors, mut rounds, mut is_long) = (&mut self.vectors[..count], 0, true);
        while top(vectors) >= LEADING_BITS_FROM && rounds < longest {
            is_long = is_long
                && top(vectors) >= LONG_PARTS_FROM
                && reduce_long_parts(vectors, self.delta.min(0.9), self.monitor)?;
            if is_long {
                rounds += 1;
                continue;
            }
            let shift = top(vectors) + 52 - LEADING_BITS;
            // The identity beside them records the transform, and keeps it small.
            let leading = |(i, vector): (usize, &Vector)| {
                let entry = |j| vector.row.floats.as_flattened().get(j).copied().unwrap_or(0.0);
                let own =
                    (0..width).map(|j| nearest(scale_float(entry(j), vector.row.exponent - shift)));
                (0..count)
                    .map(|j| i64::from(i == j))
                    .chain(own.map(|x| x as i64))
                    .map(Integer::from)
                    .collect()
            };
            let mut short =
                Lattice::new(vectors.iter().enumerate().map(leading).collect(), count + width);
            reduce(&mut short, self.delta.min(0.9), false, self.monitor)?;
            let bits = short.rows.iter().flat_map(|row| &row[..count]).map(Integer::bits).max();
            if short.rows.len() < count || !(LARGE_TRANSFORM..=52).contains(&bits.unwrap_or(0)) {
                break;
            }
            let combine = |multiples: &Vec<Integer>| {
                let mut sums = [Row::default(), Row::default()];
                for (multiple, other) in
                    multiples.iter().zip(&*vectors).filter(|(x, _)| !x.is_zero())
                {
                    sums[0].subtract(-multiple.to_f64(), 0, &other.row);
                    sums[1].subtract(-multiple.to_f64(), 0, &other.carried);
                }
                sums.iter_mut().for_each(Row::refresh);
                sums
            };
            let combined: Vec<_> = short.rows.iter().map(combine).collect();
            for (vector, [row, carried]) in vectors.iter_mut().zip(combined) {
                (vector.norm, vector.row, vector.carried) =
                    (row::dot(&row.floats, &row.floats), row, carried);
            }
            rounds += 1;
        }
        Ok(rounds > 0)
    }

    /// Computes the missing coefficients of row `k`, by Cholesky's recurrence.
    #[inline(always)]
    fn project(&mut self, k: usize) {
        let (earlier, later) = self.vectors.split_at_mut(k);
        let vector = &mut later[0];
        let mut start = vector.known;
        for group in 0..start.div_ceil(LANES) {
            let (mu, lengths) = (vector.mu[group], self.lengths[group]);
            self.products[group] = core::array::from_fn(|lane| mu[lane] * lengths[lane]);
        }
        // Within a group only the short second loop waits for its own results.
        while start < k {
            let group = start / LANES;
            let end = k.min((group + 1) * LANES);
            let (done, current) = self.products.split_at_mut(group);
            for (j, other) in earlier[..end].iter().enumerate().skip(start) {
                let whole = row::lane_products(&vector.row.floats, &other.row.floats);
                let along = row::lane_products(done, &other.mu);
                current[0][j % LANES] = row::total(core::array::from_fn(|i| whole[i] - along[i]));
            }
            for (j, other) in earlier[..end].iter().enumerate().skip(start) {
                let mut product = current[0][j % LANES];
                for (known, mu) in current[0].iter().zip(&other.mu[group]).take(j % LANES) {
                    product -= known * mu;
                }
                current[0][j % LANES] = product;
                vector.mu[group][j % LANES] = product * self.reciprocals[j];
            }
            start = end;
        }
    }

    /// Returns whether the coefficients of row `k` became small.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize) -> bool {
        let (mut record, mut stalls) = (i64::MAX, 0);
        while stalls < 8 {
            self.project(k);
            let (earlier, later) = self.vectors.split_at_mut(k);
            let vector = &mut later[0];
            let (exponent, mut unchecked, mut work) = (vector.row.exponent, vector.known, 0.0);
            for (j, other) in earlier.iter().enumerate().rev() {
                if j < unchecked {
                    break;
                }
                let (mu, gap) = (vector.mu[j / LANES][j % LANES], exponent - other.row.exponent);
                let value = if gap == 0 { mu } else { scale_float(mu, gap) };
                if value.abs() <= self.eta || mu * mu < NOISE * vector.norm * self.reciprocals[j] {
                    continue;
                }
                if !mu.is_finite() {
                    return false;
                }
                let (multiple, shift, scaled) = if value.abs() < 1e15 {
                    let multiple = nearest(value);
                    (multiple, 0, if gap == 0 { multiple } else { scale_float(multiple, -gap) })
                } else {
                    let shift = (binary_exponent(mu) + gap - 49).max(0);
                    let multiple = nearest(scale_float(mu, gap - shift));
                    (multiple, shift as usize, scale_float(multiple, shift - gap))
                };
                row::subtract(&mut vector.mu[..=j / LANES], scaled, &other.mu);
                vector.row.subtract(multiple, shift, &other.row);
                if !other.carried.floats.is_empty() {
                    vector.carried.subtract(multiple, shift, &other.carried);
                }
                (unchecked, work) = (0, work + multiple.abs());
            }
            vector.known = k;
            if work == 0.0 {
                return true;
            }
            vector.row.refresh();
            vector.carried.refresh();
            let before = vector.norm;
            vector.norm = row::dot(&vector.row.floats, &vector.row.floats);
            vector.drift += work;
            if vector.drift < self.allowed_drift && before < 4.0 * vector.norm {
                if exponent != vector.row.exponent {
                    let scale = scale_float(1.0, exponent - vector.row.exponent);
                    vector.mu.as_flattened_mut()[..k].iter_mut().for_each(|mu| *mu *= scale);
                }
                if vector.row.is_short() || (exponent - vector.row.exponent).abs() < 2 {
                    return true;
                }
            }
            (vector.known, vector.drift) = (0, 0.0);
            let size = binary_exponent(vector.norm) + 2 * vector.row.exponent;
            stalls += usize::from(size >= record);
            record = record.min(size);
        }
        false
    }

    /// The last place at which row `k` meets Lovász's condition, and its squared length there.
    #[inline(always)]
    fn place_for(&self, k: usize) -> (usize, f64) {
        let (vector, whole) = (&self.vectors[k], k / LANES);
        let (mu, lengths) = (vector.mu.as_flattened(), self.lengths.as_flattened());
        let mut along = [0.0; LANES];
        for (mu, lengths) in vector.mu[..whole].iter().zip(&self.lengths) {
            along = core::array::from_fn(|i| along[i] + mu[i] * mu[i] * lengths[i]);
        }
        let mut rest = vector.norm - row::total(along);
        (whole * LANES..k).for_each(|j| rest -= mu[j] * mu[j] * lengths[j]);
        for j in (0..k).rev() {
            let gap = self.vectors[j].row.exponent - vector.row.exponent;
            let longer = rest + mu[j] * mu[j] * lengths[j];
            if longer >= scale_float(self.delta * lengths[j], 2 * gap) {
                return (j + 1, rest);
            }
            rest = longer;
        }
        (0, vector.norm)
    }
}

/// One such round on leading parts that are long themselves, so that the whole rows are touched less
/// often. Returns whether its transform was large.
fn reduce_long_parts(vectors: &mut [Vector], delta: f64, monitor: &Monitor) -> Result<bool> {
    let count = vectors.len();
    let width = vectors.iter().map(|v| v.row.floats.len() * LANES).max().unwrap_or(0);
    let carried = vectors.iter().map(|v| v.carried.floats.len() * LANES).max().unwrap_or(0);
    let top = vectors.iter().map(|v| v.row.exponent).max().unwrap_or(0) + 52;
    let kept = top / LONG_PART_RATIO;
    let whole = Matrix::from_fn(count, width + carried, &(), |i, j| match j.checked_sub(width) {
        None => vectors[i].row.entry(j),
        Some(j) => vectors[i].carried.entry(j),
    });
    let leading = |(i, row): (usize, &[Integer])| {
        let own = row[..width]
            .iter()
            .map(|x| (x.abs() >> (top - kept) as usize) * Integer::from(x.signum()));
        (0..count).map(|j| Integer::from(u8::from(i == j))).chain(own).collect()
    };
    let mut short = Lattice::new(whole.rows().enumerate().map(leading).collect(), count + width);
    reduce(&mut short, delta, false, monitor)?;
    let transform = Matrix::from_fn(short.rows.len(), count, &(), |i, j| short.rows[i][j].clone());
    if transform.entry_bits() * count < kept as usize / 4 || transform.row_count() < count {
        return Ok(false);
    }
    for (vector, entries) in vectors.iter_mut().zip((transform * whole).rows()) {
        let entries: Vec<_> = entries.iter().collect();
        (vector.row, vector.carried) = (Row::new(&entries[..width]), Row::new(&entries[width..]));
        vector.norm = row::dot(&vector.row.floats, &vector.row.floats);
    }
    Ok(true)
}

/// Rounds a float below 2^51 to an integer, by making it lose its fraction.
#[inline(always)]
fn nearest(x: f64) -> f64 {
    const SHIFTER: f64 = (3u64 << 51) as f64;
    (x + SHIFTER) - SHIFTER
}

#[inline(always)]
fn binary_exponent(x: f64) -> i64 {
    (x.to_bits() >> 52 & 0x7ff) as i64 - 1023
}
