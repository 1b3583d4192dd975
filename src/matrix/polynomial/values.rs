//! Determinants, characteristic polynomials and ranks of matrices of polynomials from their values.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::grid::{Degrees, Grid};
use super::shape::Shape;
use super::zech::Zech;
use crate::base::small::both;
use crate::base::{Monitor, Result, Rng, checkpoint};
use crate::integer::Integer;
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::word;
use crate::matrix::blocked::{Factored, Scalars, complement};
use crate::matrix::multimodular::{self, Cost};
use crate::matrix::words::Words;
use crate::matrix::{Matrix, dixon};
use crate::structure::ProductShape;
use crate::structure::specialize::Terms;
use crate::thresholds::matrix::{BLOCK_ROWS, GRID_POINTS, RANK_FIELD, TERM_COST};

/// The rank of these rows and columns.
type PartRank<'a> = &'a dyn Fn(&[usize], &[usize]) -> usize;

/// The matrix over one finite field.
struct Image<'a, S> {
    shape: &'a Shape,
    field: &'a S,
    coefficients: Vec<u64>,
    /// The greatest exponent of each variable.
    degrees: Vec<u64>,
}

impl<'a, S: Scalars<Element = u64>> Image<'a, S> {
    fn new(shape: &'a Shape, field: &'a S, p: u64) -> Self {
        let residues =
            Integer::residues(shape.entries.iter().flatten().map(|(_, c)| c), &Modulus::plain(p));
        let coefficients = residues.into_iter().map(|c| field.constant(c)).collect();
        Self { shape, field, coefficients, degrees: shape.minor_degrees(1).each }
    }

    fn monomials_at(&self, point: &[u64]) -> Vec<u64> {
        checkpoint();
        let (field, monomials) = (self.field, &self.shape.monomials);
        let mut values = vec![1; monomials.len()];
        for (k, (x, &degree)) in point.iter().zip(&self.degrees).enumerate() {
            let dense = core::iter::successors(Some(1), |power| Some(field.product(power, x)));
            let powers: Vec<_> =
                dense.take(degree.min(4 * monomials.len() as u64) as usize + 1).collect();
            for (value, exponents) in values.iter_mut().zip(monomials).filter(|(_, e)| e[k] > 0) {
                let power = powers.get(exponents[k] as usize).copied().or_else(|| {
                    let product = |a: &u64, b: &u64| field.product(a, b);
                    crate::structure::bulk::power(
                        x,
                        &[exponents[k].into()],
                        0,
                        |a| product(a, a),
                        product,
                    )
                });
                *value = field.product(value, &power.expect("the exponent is positive"));
            }
        }
        values
    }

    fn at(&self, point: &[u64]) -> Vec<u64> {
        let (field, values) = (self.field, self.monomials_at(point));
        let (mut coefficients, mut own) = (&self.coefficients[..], Vec::new());
        let entry = |terms: &Vec<(usize, Integer)>| {
            own.clear();
            own.extend(terms.iter().map(|(number, _)| values[*number]));
            field.dot(coefficients.split_off(..terms.len()).expect("each term has one"), &own)
        };
        self.shape.entries.iter().map(entry).collect()
    }

    fn rank_at(&self, point: &[u64]) -> usize {
        Factored::new(self.field, self.at(point), self.shape.rows, self.shape.columns).pivots.len()
    }

    /// The greatest rank at a few random points, in a field of this order, and the matrix there.
    fn likely_rank(&self, order: u64, most: usize) -> (usize, Vec<u64>) {
        let (mut rng, mut best) = (Rng::new(0), (0, Vec::new()));
        for _ in 0..64 / order.ilog2() {
            let point: Vec<_> = self.degrees.iter().map(|_| rng.below(order)).collect();
            let rank = self.rank_at(&point);
            if rank == most {
                return (rank, Vec::new());
            }
            if rank >= best.0 {
                best = (rank, point);
            }
        }
        (best.0, self.at(&best.1))
    }

    /// The columns, or the rows, that take part in a relation at a point with these values.
    fn related(&self, values: &[u64], of_rows: bool) -> Vec<usize> {
        let Shape { rows, columns, .. } = *self.shape;
        let (height, width) = if of_rows { (columns, rows) } else { (rows, columns) };
        let place = |k: usize| if of_rows { k % width * columns + k / width } else { k };
        let entries = (0..values.len()).map(|k| values[place(k)]).collect();
        let (form, pivots) = Factored::new(self.field, entries, height, width).into_reduced();
        let is_alone = |row: &[u64]| row.iter().filter(|&&x| x != 0).count() == 1;
        let alone = form.chunks(width).zip(pivots).filter(|(row, _)| is_alone(row));
        complement(&alone.map(|(_, pivot)| pivot).collect::<Vec<_>>(), width)
    }

    /// A lower bound on the rank, and whether it is the rank. It is if the lines that are related at
    /// a point have no higher rank than there, which is a smaller question.
    fn bound(&self, order: u64, most: usize, rank_of: PartRank) -> (usize, bool) {
        let (rank, values) = self.likely_rank(order, most);
        if rank == most {
            return (rank, true);
        }
        let Shape { rows, columns, .. } = *self.shape;
        let [by_rows, by_columns] = both([true, false], |of_rows| self.related(&values, of_rows));
        let (other_rows, other_columns) = (rows - by_rows.len(), columns - by_columns.len());
        let found = match other_rows.max(other_columns) {
            0 => return (rank, false),
            others if others == other_rows => others + rank_of(&by_rows, &complement(&[], columns)),
            others => others + rank_of(&complement(&[], rows), &by_columns),
        };
        (rank, found == rank)
    }

    /// A rank above this one, unless all the larger minors vanish on their grid and so are zero.
    fn rank_above(&self, rank: usize) -> Option<usize> {
        self.shape
            .minor_degrees(rank + 1)
            .points()
            .map(|point| self.rank_at(&point))
            .find(|&found| found > rank)
    }
}

impl Image<'_, Words> {
    /// Hands over the matrix at each point of a grid. Along the axis that runs fastest the entries are
    /// polynomials in one variable, and their values are a product of matrices.
    fn on_grid(&self, grid: &Grid, each: &mut dyn FnMut(&mut [u64])) {
        let (field, shape, axis) = (self.field, self.shape, grid.fastest_axis);
        let (size, exponent) =
            (shape.entries.len(), |row: &Vec<u32>| row.get(axis).map_or(0, |&e| e));
        let mut exponents: Vec<_> = shape.monomials.iter().map(exponent).collect();
        exponents.sort_unstable();
        exponents.dedup();
        let place = |row| exponents.partition_point(|&e| e < exponent(row));
        let places: Vec<_> = shape.monomials.iter().map(place).collect();
        // The powers at the first points are kept, since every line starts with those.
        let powers_at = |points: Range<usize>| {
            let mut powers = Vec::with_capacity(points.len() * exponents.len());
            for x in points {
                let (mut power, mut last) = (1, 0);
                for &e in &exponents {
                    let step = if e == last + 1 {
                        x as u64
                    } else {
                        runtime::pow(&field.0, x as u64, (e - last).into())
                    };
                    (power, last) = (field.product(&power, &step), e);
                    powers.push(power);
                }
            }
            powers
        };
        let (mut first_powers, mut values) = (Vec::new(), Vec::new());
        for line in grid.points.chunk_by(|_, next| next[axis] > 0) {
            let mut point = line[0].clone();
            point.iter_mut().skip(axis).take(1).for_each(|x| *x = 1);
            let (others, mut coefficients) = (self.monomials_at(&point), self.coefficients.iter());
            let mut collapsed = vec![0; exponents.len() * size];
            for (k, terms) in shape.entries.iter().enumerate() {
                for ((number, _), c) in terms.iter().zip(&mut coefficients) {
                    field.add_multiple(
                        &mut collapsed[places[*number] * size + k],
                        c,
                        &others[*number],
                    );
                }
            }
            for start in (0..line.len()).step_by(BLOCK_ROWS) {
                checkpoint();
                let count = BLOCK_ROWS.min(line.len() - start);
                if first_powers.is_empty() {
                    first_powers = powers_at(0..count);
                }
                let powers =
                    if start == 0 { &first_powers } else { &powers_at(start..start + count) };
                values.clear();
                values.resize(count * size, 0);
                let product = ProductShape::new(count, exponents.len(), size);
                field.add_product(&mut values, [powers, &collapsed], product);
                values.chunks_mut(size).for_each(&mut *each);
            }
        }
    }
}

/// The characteristic, if it is a prime word with enough points.
fn own_field(shape: &Shape, degrees: &Degrees) -> Option<Words> {
    let is_enough = |&p: &u64| word::is_prime(p) && degrees.each.iter().all(|&degree| degree < p);
    shape.characteristic.to_u64().filter(is_enough).map(|p| Words(Modulus::plain(p)))
}

/// The number of fields in which coefficients of so many bits are interpolated.
pub(super) fn images(shape: &Shape, degrees: &Degrees, bits: f64) -> f64 {
    own_field(shape, degrees).map_or_else(|| Cost::on_vectors(0).primes_for(bits) as f64, |_| 1.0)
}

/// Roughly the nanoseconds for a determinant at each point of a grid, and their interpolation.
fn grid_cost(shape: &Shape, degrees: &Degrees) -> f64 {
    let points = degrees.count();
    if !shape.has_coefficients || points > GRID_POINTS {
        return f64::INFINITY;
    }
    let primes = images(shape, degrees, shape.minor_bits(shape.rows));
    let (n, axes) = (shape.rows as f64, degrees.each.iter().sum::<u64>() as f64);
    let each = n * (200.0 + n * (10.0 + n / 20.0)) + 2.0 * shape.term_count() as f64 + axes;
    points * primes * each
}

pub(super) fn determinant_cost(shape: &Shape) -> f64 {
    let mut degrees = shape.minor_degrees(shape.rows);
    if let Some((variable, _)) = shape.homogeneity() {
        degrees.each[variable] = 0;
    }
    grid_cost(shape, &degrees)
}

/// Whether values beat Berkowitz's products of entries and minors.
pub(super) fn suits_characteristic(shape: &Shape) -> bool {
    let n = shape.rows as f64;
    let products = n * n / 4.0
        * (20.0 * n * n + shape.term_count() as f64 * shape.minor_terms(shape.rows / 2 + 1));
    4.0 * grid_cost(shape, &shape.minor_degrees(shape.rows)) < TERM_COST * products
}

/// Appends some values, which it finds from those of the matrix.
type Function<'a> = dyn Fn(&Words, &mut [u64], &mut Vec<u64>) + Sync + 'a;

/// The `width` polynomials, of these degrees and with coefficients of so many bits, whose values
/// `function` finds.
pub(super) fn interpolate(
    shape: &Shape,
    degrees: &Degrees,
    (width, bits): (usize, f64),
    function: &Function<'_>,
    monitor: &Monitor,
) -> Result<Vec<Terms<Integer>>> {
    let grid = Grid::new(degrees);
    let image = |field: &Words| {
        let mut values = Vec::with_capacity(grid.points.len() * width);
        Image::new(shape, field, field.0.n)
            .on_grid(&grid, &mut |words| function(field, words, &mut values));
        grid.interpolate(field, &mut values, width);
        values
    };
    let coefficients = match own_field(shape, degrees) {
        Some(field) => image(&field).into_iter().map(Integer::from).collect(),
        None => {
            let cost = grid.points.len().saturating_mul(shape.rows * shape.columns * shape.columns);
            multimodular::reconstruct(Cost::on_vectors(cost), bits, monitor, &|field| {
                Some(image(field))
            })?
        }
    };
    let mut polynomials = vec![Vec::new(); width];
    for (k, c) in coefficients.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        polynomials[k % width]
            .push((grid.points[k / width].iter().map(|&e| e as u32).collect(), c));
    }
    Ok(polynomials)
}

/// The terms of the determinant, and their denominator.
pub(super) fn determinant(
    mut shape: Shape,
    monitor: &Monitor,
) -> Result<(Terms<Integer>, Integer)> {
    let (n, homogeneity) = (shape.rows, shape.dehomogenize());
    let function = |field: &Words, words: &mut [u64], values: &mut Vec<u64>| {
        values.push(field.determinant(words.to_vec(), n))
    };
    let mut terms =
        interpolate(&shape, &shape.minor_degrees(n), (1, shape.minor_bits(n)), &function, monitor)?
            .swap_remove(0);
    if let Some((variable, degree)) = homogeneity {
        terms.iter_mut().for_each(|(exponents, _)| {
            exponents[variable] = degree - exponents.iter().sum::<u32>()
        });
    }
    Ok((terms, shape.scales.into_iter().product()))
}

/// The characteristic polynomial of a multiple of the matrix, and that multiple.
pub(super) fn characteristic(
    mut shape: Shape,
    monitor: &Monitor,
) -> Result<(Vec<Terms<Integer>>, Integer)> {
    let (n, scale) = (shape.rows, shape.unify_scales());
    let bits = multimodular::principal_minor_bits(shape.row_norm_bits());
    Ok((
        interpolate(
            &shape,
            &shape.minor_degrees(n),
            (n + 1, bits),
            &|field, words, values| values.extend(field.characteristic(words.to_vec(), n)),
            monitor,
        )?,
        scale,
    ))
}

/// How many of the rows, or of the columns, are independent over the constants.
fn constant_rank(shape: &Shape, of_rows: bool) -> usize {
    // Each line across has a row of `a` for each of its monomials. This is where the latest one starts.
    let mut places = vec![None; shape.monomials.len()];
    let (count, across) =
        if of_rows { (shape.rows, shape.columns) } else { (shape.columns, shape.rows) };
    let mut entries = Vec::new();
    for j in 0..across {
        let start = entries.len();
        for i in 0..count {
            let k = if of_rows { i * shape.columns + j } else { j * shape.columns + i };
            for (number, c) in &shape.entries[k] {
                let place =
                    places[*number].filter(|&place| place >= start).unwrap_or(entries.len());
                entries.resize(entries.len().max(place + count), Integer::ZERO);
                (places[*number], entries[place + i]) = (Some(place), c.clone());
            }
        }
    }
    let a = Matrix::from_flat(entries.len() / count, count, entries, &());
    match shape.characteristic.to_u64().filter(|&p| p != 0).map(|p| Words(Modulus::plain(p))) {
        Some(field) => field.pivots(field.residues(&a.entries), a.rows, a.columns).len(),
        None => dixon::rank(&a),
    }
}

/// The rank over a domain, which is at most `most`. A value bounds it from below; from above it is
/// bounded by a smaller matrix, by constant relations, or else by the values on a whole grid.
pub(super) fn rank(mut shape: Shape, mut most: usize, rank_of: PartRank) -> Option<usize> {
    let p = shape.characteristic.to_u64().filter(|_| shape.has_coefficients)?;
    shape.dehomogenize();
    let degree = shape.minor_degrees(most).each.into_iter().max().unwrap_or(0);
    let size = degree.clamp(*RANK_FIELD.start(), *RANK_FIELD.end());
    let extension = (2..=size).contains(&p).then(|| Zech::above(p, size));
    let words = |p: u64| Words(Modulus::plain(p));
    let primes = || {
        multimodular::fields(multimodular::prime_bits())
            .map(|field| if p == 0 { field.0.n } else { p })
    };
    let first = primes().next()?;
    let order = extension.as_ref().map_or(first, Zech::order);
    let (mut rank, is_proved) = match &extension {
        Some(field) => Image::new(&shape, field, p).bound(order, most, rank_of),
        None => Image::new(&shape, &words(first), first).bound(order, most, rank_of),
    };
    if is_proved {
        return Some(rank);
    }
    for of_rows in [true, false] {
        if rank < most {
            most = most.min(constant_rank(&shape, of_rows));
        }
    }
    while rank < most {
        let count = if p == 0 {
            shape.minor_bits(rank + 1) as usize / (multimodular::prime_bits() - 1) + 1
        } else {
            1
        };
        let points = shape.minor_degrees(rank + 1).count() * count as f64;
        let cost = points * (shape.rows * shape.columns * (rank + 10)) as f64;
        (degree < order && cost < shape.elimination_cost(rank + 1)).then_some(())?;
        let higher = match &extension {
            Some(field) => Image::new(&shape, field, p).rank_above(rank),
            None => {
                primes().take(count).find_map(|p| Image::new(&shape, &words(p), p).rank_above(rank))
            }
        };
        (rank, most) = higher.map_or((rank, rank), |higher| (higher, most));
    }
    Some(rank)
}
