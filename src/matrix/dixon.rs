//! Dixon's p-adic solver, and the determinant and the echelon form over Z that rest on it.

use alloc::vec;
use alloc::vec::Vec;

use super::blocked::{Scalars, complement};
use super::multimodular::{self, fields, prime_bits};
use super::words::Words;
use super::{Echelon, Matrix};
use crate::base::small::both;
use crate::base::{Monitor, Result, Rng, parallel};
use crate::domain::Rational;
use crate::integer::Integer;
use crate::integer::packed::Packed;
use crate::kernel::matmul::sum_of_products;
use crate::kernel::modulus::runtime;
use crate::kernel::{naturals, word};
use crate::structure::{Module, ProductShape, Ring, crt};
use crate::thresholds::matrix::{
    DETERMINANT_BY_LIFTING, HORNER_DIGITS, LIFTING_BY_PRODUCTS, LIFTING_ENTRY_BITS, LOW_RANK_BITS,
    THREADED_LIFTING,
};

/// The p-adic digits of the solutions of `a * x = b`, for several `b`.
struct Lifting<'a> {
    field: &'a Words,
    size: usize,
    /// The inverse modulo p.
    inverse: Vec<u64>,
    matrix: Packed,
    /// For each right side, what the digits so far leave of it, divided by their power of p. Each
    /// entry is `width` words of two's complement.
    residuals: Vec<u64>,
    width: usize,
}

impl<'a> Lifting<'a> {
    /// `None` if `a` is singular modulo the prime. The right sides are the rows of `b`.
    fn new(field: &'a Words, a: &Matrix<Integer>, b: &Matrix<Integer>) -> Option<Self> {
        let (n, bits) = (a.rows, a.entry_bits());
        let inverse = field.inverse_matrix(&field.residues(&a.entries), n)?;
        let matrix = Packed::new([n, n], bits, |i, j| &a.entries[i * n + j]);
        let product_bits = bits + field.0.n.ilog2() as usize + n.ilog2() as usize + 2;
        let width = (product_bits.max(b.entry_bits()) + 1) / 64 + 1;
        let mut residuals = vec![0; b.entries.len() * width];
        for (words, entry) in residuals.chunks_mut(width).zip(&b.entries) {
            words[..entry.words().len()].copy_from_slice(&entry.words());
            if entry.is_negative() {
                naturals::negate(words);
            }
        }
        Some(Self { field, size: n, inverse, matrix, residuals, width })
    }

    /// The next digit of every unknown.
    fn step(&mut self) -> Vec<u64> {
        let (n, m, mut digits) = (self.size, &self.field.0, Vec::new());
        let mut powers = vec![1; self.width + 1];
        (0..self.width).for_each(|k| powers[k + 1] = runtime::remainder(m, powers[k], 0));
        let residue = |words: &[u64]| {
            let natural = sum_of_products(m, words.iter().copied().zip(powers.iter().copied()));
            runtime::sub(m, natural, powers[words.len()] * (words[words.len() - 1] >> 63))
        };
        let sides: Vec<_> = self.residuals.chunks(self.width).map(residue).collect();
        if sides.len() >= LIFTING_BY_PRODUCTS * n {
            let transposed: Vec<_> = (0..n * n).map(|k| self.inverse[k % n * n + k / n]).collect();
            digits.resize(sides.len(), 0);
            let shape = ProductShape::new(sides.len() / n, n, n);
            self.field.add_product(&mut digits, [&sides, &transposed], shape);
        } else {
            for side in sides.chunks(n) {
                digits.extend(self.inverse.chunks(n).map(|row| self.field.dot(row, side)));
            }
        }
        let packed = Packed::of_words(&digits, n, m.n.ilog2() as usize + 1);
        let (mut product, inverse) = (vec![0; self.width], word::inverse_mod_radix(m.n));
        for (side, residuals) in self.residuals.chunks_mut(n * self.width).enumerate() {
            for (i, residual) in residuals.chunks_mut(self.width).enumerate() {
                self.matrix.dot(i, &packed, side, &mut product);
                naturals::subtract(residual, &product);
                naturals::divide_multiple(residual, m.n, inverse);
            }
        }
        digits
    }
}

/// Turns digits in base p into integers.
struct Radix {
    /// p, p^2, p^4, ...
    squares: Vec<Integer>,
}

impl Radix {
    fn new(p: u64, digits: usize) -> Self {
        let mut squares = vec![Integer::from(p)];
        while 1 << squares.len() < digits {
            squares.push(squares[squares.len() - 1].square());
        }
        Self { squares }
    }

    /// A digit may exceed the base.
    fn value<D: Into<u128>>(
        &self,
        digit: &impl Fn(usize) -> D,
        start: usize,
        count: usize,
    ) -> Integer {
        if count <= HORNER_DIGITS {
            let (mut words, p) = (Vec::with_capacity(count + 2), self.squares[0].words()[0]);
            for i in (start..start + count).rev() {
                let mut carry = digit(i).into();
                for word in &mut words {
                    carry += u128::from(*word) * u128::from(p);
                    (*word, carry) = (carry as u64, carry >> 64);
                }
                while carry != 0 {
                    words.push(carry as u64);
                    carry >>= 64;
                }
            }
            return Integer::from_words(false, &words);
        }
        let level = (count - 1).ilog2() as usize;
        let high = self.value(digit, start + (1 << level), count - (1 << level));
        high * &self.squares[level] + self.value(digit, start, 1 << level)
    }
}

/// `(x, d)` with `a * x = d * b` and the least `d`, unless `a` is singular over `field`. Here `x` and
/// `b` are transposed.
fn solve(
    field: &Words,
    a: &Matrix<Integer>,
    b: Matrix<Integer>,
    monitor: &Monitor,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let margin = a.entry_bits().max(b.entry_bits()) + a.rows.max(1).ilog2() as usize + 3;
    if b.entries.is_empty() {
        return Ok(Some((Vec::new(), Integer::ONE)));
    }
    let is_tall = a.entry_bits() > LIFTING_ENTRY_BITS * a.rows;
    // Lifting stops early at a short solution. One side shows whether the solution is short.
    let is_long = || {
        let first = solve(field, a, b.block(0..1, 0..a.rows), monitor)?;
        Ok(first.is_some_and(|(_, denominator)| 2.0 * denominator.log2() > a.hadamard_bits()))
    };
    if is_tall && field.determinant(field.residues(&a.entries), a.rows) != 0
        || b.rows >= LIFTING_BY_PRODUCTS && is_long()?
    {
        if b.rows <= 2 * a.rows {
            return multimodular::solve(a, &b, monitor).map(Some);
        }
        let (inverse, scale) = multimodular::solve(a, &Matrix::identity(a.rows, &()), monitor)?;
        let mut values = (b * Matrix::from_flat(a.rows, a.rows, inverse, &())).entries;
        values.push(scale);
        return Ok(Some(multimodular::in_lowest_terms(values)));
    }
    let Some(mut lifting) = Lifting::new(field, a, &b) else { return Ok(None) };
    from_digits(field.0.n, margin, &mut || Some(lifting.step()), monitor)
}

/// The numerators and the least denominator of the solution whose digits in base `p` come from
/// `step`, unless that fails. Its equations lengthen a number by less than `margin` bits.
pub(super) fn from_digits(
    p: u64,
    margin: usize,
    step: &mut dyn FnMut() -> Option<Vec<u64>>,
    monitor: &Monitor,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let mut digits: Vec<Vec<u64>> = Vec::new();
    loop {
        for _ in 0..1 + digits.len() / 8 {
            monitor.report("p-adic lifting", digits.len(), None)?;
            let Some(next) = step() else { return Ok(None) };
            digits.push(next);
        }
        let radix = Radix::new(p, digits.len());
        let residue = |k: usize| radix.value(&|i| digits[i][k], 0, digits.len());
        if let Some(solution) =
            common_fractions([digits[0].len(), digits.len()], residue, p, margin)
        {
            return Ok(Some(solution));
        }
    }
}

/// Numerators and a common denominator for so many residues of so many digits.
fn common_fractions(
    [count, digits]: [usize; 2],
    residue: impl Fn(usize) -> Integer,
    p: u64,
    margin: usize,
) -> Option<(Vec<Integer>, Integer)> {
    let modulus = &Integer::from(p).power(digits);
    // A congruence between numbers this far below the modulus is an equation.
    let bits = modulus.bits().saturating_sub(margin);
    // Half the modulus less a margin, so that a random residue rarely passes for a fraction.
    let half = (modulus.bits() / 2).saturating_sub(12).min(bits);
    let (mut numerators, mut denominator) = (Vec::<Integer>::new(), Integer::ONE);
    let bound = Integer::ONE << half;
    for k in 0..count {
        let mut numerator = (residue(k) * &denominator).symmetric_rem(modulus);
        if numerator.bits() > half {
            let left = &bound / &denominator;
            let factor;
            (numerator, factor) =
                Rational::reconstruct_within(&numerator, modulus, &bound, &left)?.into_parts();
            Integer::scale_slice(&mut numerators, &factor);
            denominator *= factor;
        }
        numerators.push(numerator);
    }
    numerators.iter().chain([&denominator]).all(|n| n.bits() < bits).then_some(())?;
    Some((numerators, denominator))
}

pub(super) fn determinant(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Integer> {
    let (n, bound) = (a.rows, a.hadamard_bits());
    // The denominator of a random system is nearly all of the determinant, as a rule.
    let divisor = match n >= DETERMINANT_BY_LIFTING && a.entry_bits() <= LIFTING_ENTRY_BITS * n {
        true => determinant_divisor(a, bound, monitor)?,
        false => Integer::from(u8::from(bound < LOW_RANK_BITS || !has_low_rank(a))),
    };
    if divisor.is_zero() {
        Ok(divisor)
    } else {
        multimodular::complete(a, bound, &divisor, monitor)
    }
}

/// Whether the rank is so low that proving it costs less than the determinant's primes.
fn has_low_rank(a: &Matrix<Integer>) -> bool {
    3 * rank_at_least(a) <= 2 * a.rows && a.rank() < a.rows
}

/// A divisor of the determinant, whose length is at most `bound`; zero only if it is zero.
fn determinant_divisor(a: &Matrix<Integer>, bound: f64, monitor: &Monitor) -> Result<Integer> {
    let (n, mut rng) = (a.rows, Rng::new(0));
    let mut small = || (0..n).map(|_| rng.below(256)).collect::<Vec<_>>();
    let (side, weights) = (small(), small());
    let side = Matrix::from_fn(1, n, &(), |_, j| side[j].into());
    // The weighted sum of the unknowns is a sum of n^2 cofactors, each times two bytes.
    let denominator_bits = bound as usize + 1;
    let numerator_bits = denominator_bits + 16 + 2 * (n.ilog2() as usize + 1);
    let bits = prime_bits();
    let digits = (numerator_bits + denominator_bits + 2) / bits + 2;
    // The steps of one prime wait for each other, so each thread takes a prime of its own.
    let primes = parallel::threads().min(digits.saturating_mul(n * n).div_ceil(THREADED_LIFTING));
    let steps = digits.div_ceil(primes);
    let lift = |(index, field): (usize, Words)| {
        let Some(mut lifting) = Lifting::new(&field, a, &side) else { return Ok(None) };
        let mut sums = Vec::with_capacity(steps);
        for done in 0..steps {
            match index {
                0 => monitor.report("p-adic lifting", done, Some(steps))?,
                _ => monitor.check()?,
            }
            let terms = lifting.step().into_iter().zip(&weights);
            sums.push(terms.map(|(x, &weight)| u128::from(x) * u128::from(weight)).sum::<u128>());
        }
        let residue = Radix::new(field.0.n, steps).value(&|i| sums[i], 0, steps);
        Ok(Some((residue, Integer::from(field.0.n).power(steps))))
    };
    let images = parallel::map(fields(bits).take(primes).enumerate().collect(), lift);
    let Some(images) = images.into_iter().collect::<Result<Option<Vec<_>>>>()? else {
        return Ok(Integer::from(u8::from(echelon(a, monitor)?.rank() == n)));
    };
    let (residue, modulus) = crt(&images)?;
    let [top, bottom] = both([numerator_bits, denominator_bits], |bits| Integer::ONE << bits);
    let sum = Rational::reconstruct_within(&residue, &modulus, &top, &bottom);
    Ok(sum.expect("the bounds hold").into_parts().1)
}

/// [`solve`] for any square matrix that is not singular.
pub(super) fn solve_regular(
    a: &Matrix<Integer>,
    b: Matrix<Integer>,
    monitor: &Monitor,
) -> Result<(Vec<Integer>, Integer)> {
    let mut solutions = fields(prime_bits()).map(|field| solve(&field, a, b.clone(), monitor));
    solutions.find_map(Result::transpose).expect("only finitely many primes divide the determinant")
}

/// A basis among the rows, the pivots of the reduced echelon form, and its other columns.
pub(super) struct Profile {
    pub(super) rows: Vec<usize>,
    pub(super) pivots: Vec<usize>,
    pub(super) free: Vec<usize>,
    pub(super) numerators: Matrix<Integer>,
    pub(super) denominator: Integer,
}

/// A prime proposes the pivots; solving for the other columns and checking the other rows proves
/// them.
pub(super) fn profile(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Profile> {
    for field in fields(prime_bits()) {
        let image = field.factored(field.residues(&a.entries), a.rows, a.columns);
        let (pivots, rank) = (image.pivots.clone(), image.pivots.len());
        let (rows, others) = image.order.split_at(rank);
        let free = complement(&pivots, a.columns);
        let sides = a.select(rows, &free).transpose();
        let (x, denominator) =
            solve(&field, &a.select(rows, &pivots), sides, monitor)?.expect("the pivots are units");
        let x = Matrix::from_flat(free.len(), rank, x, &()).transpose();
        let is_echelon = x.rows().zip(&pivots).all(|(row, pivot)| {
            row.iter().zip(&free).all(|(entry, j)| j > pivot || entry.is_zero())
        });
        if is_echelon
            && a.select(others, &pivots) * &x == a.select(others, &free).scaled(&denominator)
        {
            return Ok(Profile { rows: rows.to_vec(), pivots, free, numerators: x, denominator });
        }
    }
    unreachable!("only finitely many primes divide a minor")
}

/// The reduced echelon form times its least denominator.
pub(super) fn echelon(a: &Matrix<Integer>, monitor: &Monitor) -> Result<Echelon<Integer>> {
    let Profile { pivots, free, numerators, denominator, .. } = profile(a, monitor)?;
    let mut entries = vec![Integer::ZERO; pivots.len() * a.columns];
    for (i, row) in numerators.rows().enumerate() {
        entries[i * a.columns + pivots[i]] = denominator.clone();
        free.iter().zip(row).for_each(|(j, x)| entries[i * a.columns + j] = x.clone());
    }
    Ok(Echelon::new(entries, pivots, a))
}

fn rank_at_least(a: &Matrix<Integer>) -> usize {
    let field = fields(prime_bits()).next().expect("there is a prime");
    field.pivots(field.residues(&a.entries), a.rows, a.columns).len()
}

pub(super) fn rank(a: &Matrix<Integer>) -> usize {
    let at_least = rank_at_least(a);
    if at_least == a.rows.min(a.columns) {
        return at_least;
    }
    let tall = if a.rows < a.columns { &a.transpose() } else { a };
    echelon(tall, &Monitor::new()).expect("nobody cancels").rank()
}
