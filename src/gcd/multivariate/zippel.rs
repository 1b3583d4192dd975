//! Zippel's sparse interpolation, one variable at a time, for gcds and for Hensel lifting alike.
//!
//! Variable 0 is the main one. The others are first scaled by the coordinates of a random point, so
//! that evaluating one of them there is just dropping its exponents.

use alloc::vec;
use alloc::vec::Vec;

use super::lanes::lagrange;
use super::{Cells, Dense};
use crate::base::{Rng, checkpoint};
use crate::mpoly::{Columns, Table};

/// Monomials that descend in lex order, with what the interpolation needs to know of them.
#[derive(Clone)]
pub(crate) struct Support {
    pub(crate) columns: Columns,
    pub(crate) degrees: Vec<u32>,
    /// For each row, the first column in which it differs from the one before.
    forks: Vec<u32>,
}

impl Support {
    pub(crate) fn new(columns: Columns) -> Self {
        let variables = 0..columns.width();
        let fork = |row: usize| {
            let agrees = |&v: &usize| row > 0 && columns.get(row, v) == columns.get(row - 1, v);
            variables.clone().take_while(agrees).count() as u32
        };
        let forks = (0..columns.len()).map(fork).collect();
        let degrees = variables.map(|v| columns.column(v).max().unwrap_or(0)).collect();
        Self { columns, degrees, forks }
    }

    /// The first column in which a row differs from the one before; zero past the last row.
    pub(crate) fn fork(&self, index: usize) -> usize {
        self.forks.get(index).map_or(0, |&fork| fork as usize)
    }

    /// Multiplies the value of each row by `x` to the exponent in one column.
    pub(super) fn twist<K: Cells>(
        &self,
        k: &K,
        values: &mut [K::Cell],
        variable: usize,
        x: &K::Cell,
    ) {
        if self.degrees[variable] > 0 {
            let powers = k.powers(x, self.degrees[variable] as usize);
            for (value, exponent) in values.iter_mut().zip(self.columns.column(variable)) {
                *value = k.mul(value, &powers[exponent as usize]);
            }
        }
    }

    /// Scales the minor variables by the coordinates of `point`.
    pub(crate) fn scale<K: Cells>(&self, k: &K, values: &mut [K::Cell], point: &[K::Cell]) {
        point.iter().zip(1..).for_each(|(x, variable)| self.twist(k, values, variable, x));
    }
}

/// A polynomial over a finite field. Values may be zero.
pub(crate) struct Image<'a, C> {
    pub(crate) support: &'a Support,
    pub(crate) values: Vec<C>,
}

/// The terms that were interpolated, in descending lex order.
pub(crate) type Terms<C> = (Support, Vec<C>);

impl<'a, C: Clone + PartialEq> Image<'a, C> {
    /// The polynomial with these coefficients, scaled by `point`.
    pub(crate) fn new<K: Cells<Cell = C>>(
        k: &K,
        support: &'a Support,
        coefficients: impl Iterator<Item = K::Field>,
        point: &[C],
    ) -> Self {
        let mut values: Vec<_> = coefficients.map(|c| k.encode(&c)).collect();
        support.scale(k, &mut values, point);
        Self { support, values }
    }

    /// The dense form in the given variables, the last innermost, with all the others at one.
    pub(crate) fn dense<K: Cells<Cell = C>>(&self, k: &K, variables: &[usize]) -> Dense<C> {
        let mut sides: Vec<_> =
            variables.iter().map(|&v| self.support.degrees[v] as usize + 1).collect();
        let mut cells = vec![k.zero(); sides.iter().product()];
        for (row, value) in self.values.iter().enumerate() {
            let exponent = |v: usize| self.support.columns.get(row, v) as usize;
            let index =
                variables.iter().zip(&sides).fold(0, |i, (&v, side)| i * side + exponent(v));
            cells[index] = k.add(&cells[index], value);
        }
        sides.pop();
        Dense { cells, sides }
    }

    /// The images in the main variable and in `minor`, with the variables after that at one. In lane
    /// `l` those before it are at the `l`-th power of the point at which the rows have these `ratios`.
    pub(super) fn sequence<K: Cells<Cell = C>>(
        &self,
        k: &K,
        ratios: &[C],
        minor: Option<usize>,
        lanes: usize,
    ) -> Dense<C> {
        checkpoint();
        let Support { columns, degrees, forks } = self.support;
        let (height, last) = (degrees[0] as usize + 1, minor.unwrap_or(usize::MAX));
        let sides = Vec::from_iter(minor.map(|minor| degrees[minor] as usize + 1));
        let bucket = |row: usize| {
            minor.map_or(0, |v| columns.get(row, v) as usize) * height
                + columns.get(row, 0) as usize
        };
        // Rows that agree up to `minor` make one term. A counting sort groups the terms.
        let mut bounds = vec![0; sides.iter().product::<usize>() * height + 2];
        for (row, _) in forks.iter().enumerate().filter(|(_, fork)| **fork as usize <= last) {
            bounds[bucket(row) + 2] += 1;
        }
        (2..bounds.len()).for_each(|index| bounds[index] += bounds[index - 1]);
        let (mut terms, mut place) = (vec![[k.zero(), k.zero()]; bounds[bounds.len() - 1]], 0);
        for (index, value) in self.values.iter().enumerate() {
            if forks[index] as usize <= last {
                let next = &mut bounds[bucket(index) + 1];
                (place, *next) = (*next, *next + 1);
                terms[place] = [value.clone(), ratios[index].clone()];
            } else {
                terms[place][0] = k.add(&terms[place][0], value);
            }
        }
        bounds.pop();
        Dense { cells: k.power_sums(&terms, &bounds, lanes), sides }
    }
}

/// The Vandermonde systems that find a polynomial with known monomials from a sequence of images.
pub(super) struct Skeleton<'a, C> {
    support: &'a Support,
    /// For each power of the main variable, from the top down: its number of rows and their
    /// Lagrange basis. The basis has one more node, zero, whose weight checks the solution.
    systems: Vec<(usize, Vec<C>)>,
    pub(super) lanes: usize,
}

impl<'a, C: Clone + PartialEq> Skeleton<'a, C> {
    /// `None` unless the ratios tell the rows apart.
    pub(super) fn new<K: Cells<Cell = C>>(
        k: &K,
        support: &'a Support,
        mut ratios: &[C],
    ) -> Option<Self> {
        let mut counts = vec![0; support.degrees[0] as usize + 1];
        support.columns.column(0).for_each(|power| counts[power as usize] += 1);
        let system = |&count: &usize| {
            let nodes = [ratios.split_off(..count)?, &[k.zero()]].concat();
            Some((count, lagrange(k, &nodes)?))
        };
        let systems = counts.iter().rev().map(system).collect::<Option<_>>()?;
        Some(Self { support, systems, lanes: K::padded(counts.into_iter().max()? + 1) })
    }

    /// For each of the polynomials whose images follow each other in `images`, the value of each
    /// row: all of the first row, and so on. `None` if a monomial is missing.
    pub(super) fn solve<K: Cells<Cell = C>>(&self, k: &K, images: &[C]) -> Option<Vec<C>> {
        checkpoint();
        let height = self.systems.len();
        let mut values = Vec::new();
        for (power, (count, basis)) in (0..height).rev().zip(&self.systems) {
            let sequences = images.chunks_exact(self.lanes).skip(power).step_by(height);
            let mut sums = Vec::new();
            sequences.for_each(|sequence| sums.extend_from_slice(&sequence[..=*count]));
            let solved = super::transposed(&k.matrix_product(&sums, basis, count + 1), count + 1);
            let (found, checks) = solved.split_at(solved.len() / (count + 1) * count);
            if !checks.iter().all(K::is_zero) {
                return None;
            }
            values.extend_from_slice(found);
        }
        Some(values)
    }

    /// Each row times the powers of `variable` that occur with it.
    fn extend<K: Cells<Cell = C>>(&self, k: &K, variable: usize, images: &[C]) -> Option<Terms<C>> {
        let powers = images.len() / (self.lanes * self.systems.len());
        let solved = self.solve(k, images)?;
        let (mut table, mut values) = (Table::new(self.support.columns.width()), Vec::new());
        for (row, column) in self.support.columns.table().rows().zip(solved.chunks_exact(powers)) {
            for (power, value) in column.iter().enumerate().rev().filter(|(_, x)| !K::is_zero(x)) {
                table.push(row)[variable] = power as u32;
                values.push(value.clone());
            }
        }
        Some((Support::new(table.to_columns()), values))
    }
}

/// The value of each row at a point.
pub(super) fn ratios<K: Cells>(k: &K, support: &Support, point: &[K::Cell]) -> Vec<K::Cell> {
    let mut ratios = vec![k.one(); support.columns.len()];
    support.scale(k, &mut ratios, point);
    ratios
}

/// The non-zero terms of a dense polynomial in `variables`, the last innermost, within `degrees`.
pub(crate) fn sparse<K: Cells>(
    cells: &[K::Cell],
    variables: &[usize],
    degrees: &[u32],
) -> Terms<K::Cell> {
    let mut terms = Vec::new();
    for (mut index, value) in cells.iter().enumerate().filter(|(_, x)| !K::is_zero(x)) {
        let mut row = vec![0; degrees.len()];
        for &variable in variables.iter().rev() {
            let side = degrees[variable] as usize + 1;
            (row[variable], index) = ((index % side) as u32, index / side);
        }
        terms.push((row, value.clone()));
    }
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let mut table = Table::new(degrees.len());
    terms.iter().for_each(|(row, _)| _ = table.push(row));
    (Support::new(table.to_columns()), terms.into_iter().map(|(_, value)| value).collect())
}

/// One step's question: the images of the unknown in the main variable and in `variable`.
pub(crate) struct Step<'a, C, const N: usize> {
    pub(crate) variable: usize,
    /// The same images of the inputs.
    pub(crate) inputs: [Dense<C>; N],
    pub(crate) lanes: usize,
    /// The images of the unknown with `variable` at one.
    pub(crate) known: &'a dyn Fn() -> Vec<C>,
}

/// Interpolates a polynomial with the given degrees, from `start`, its image in the main variable.
/// `None` after an unlucky choice of points.
pub(crate) fn interpolate<K: Cells, const N: usize>(
    k: &K,
    rng: &mut Rng,
    inputs: [&Image<'_, K::Cell>; N],
    (start, degrees): (&[K::Cell], &[u32]),
    mut solve: impl FnMut(Step<'_, K::Cell, N>, &mut Rng) -> Option<Vec<K::Cell>>,
) -> Option<Terms<K::Cell>> {
    let mut variables = (1..degrees.len()).filter(|&variable| degrees[variable] > 0);
    let Some(mut previous) = variables.next() else {
        return Some(sparse::<K>(start, &[0], degrees));
    };
    let images = inputs.map(|input| input.dense(k, &[previous, 0]));
    let step = Step { variable: previous, inputs: images, lanes: 1, known: &|| start.to_vec() };
    let (mut support, mut values) = sparse::<K>(&solve(step, rng)?, &[previous, 0], degrees);
    let mut point = vec![k.one(); degrees.len() - 1];
    let mut input_ratios = inputs.map(|input| vec![k.one(); input.values.len()]);
    for variable in variables {
        if support.degrees[0] != degrees[0] {
            return None;
        }
        let draw = |_| {
            point[previous - 1] = k.random(rng);
            let own = ratios(k, &support, &point);
            Some((Skeleton::new(k, &support, &own)?, own))
        };
        let (skeleton, own) = (0..8).find_map(draw)?;
        let lanes = skeleton.lanes;
        let images = core::array::from_fn(|i| {
            inputs[i].support.twist(k, &mut input_ratios[i], previous, &point[previous - 1]);
            inputs[i].sequence(k, &input_ratios[i], Some(variable), lanes)
        });
        let so_far = Image { support: &support, values };
        let known = || so_far.sequence(k, &own, None, lanes).cells;
        let answer = solve(Step { variable, inputs: images, lanes, known: &known }, rng)?;
        (support, values) = skeleton.extend(k, variable, &answer)?;
        previous = variable;
    }
    Some((support, values))
}
