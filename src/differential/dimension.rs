//! Dimension polynomials of subsets of N^m, and of linear systems.
//!
//! Each method finds the sum of `mu(tau) * z^|tau|` over the lcms `tau` of the rows. At `z = 1 - u`
//! its coefficient of `u^k` is that of `C(t + m - k, m - k)` in the dimension polynomial.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::integer_valued::delay;
use super::{IntegerValued, Ore};
use crate::base::{Error, Limits, Monitor, Result};
use crate::domain::Integer;
use crate::ideal::{Ranking, Submodule, degree, divides, lcm, minimal_rows, quotient};
use crate::poly::Poly;
use crate::structure::{DifferenceRing, DifferentialRing, Field, Ring};

/// The most columns; also the depth of the recursions.
const COLUMNS: u64 = 1 << 10;
/// The most rows whose subsets are listed.
const SUBSET_ROWS: u64 = 28;

/// The ways to a dimension polynomial, with their worst cases for `n` rows in `m` columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A term for each subset of the rows: `n 2^n`. It refuses more than 28 minimal rows.
    InclusionExclusion,
    /// The same with equal lcms merged: `n^(m+1) log n`.
    Merged,
    /// The coefficient of each lcm by itself: `n^(m+1)`.
    ByCoefficient,
    /// Removes one row at a time: `n^m`, and the fastest in practice.
    #[default]
    ByRows,
    /// Slices along one column at a time: `n^(m-1) log n`.
    ByColumns,
}

/// The points of `N^m` that dominate none of some rows.
///
/// ```
/// use ringtower::differential::Staircase;
///
/// let staircase = Staircase::new(3, vec![vec![2, 0, 0], vec![0, 2, 0]])?;
/// assert_eq!(staircase.dimension_polynomial().to_string(), "4*t");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Staircase {
    columns: usize,
    /// Minimal, and in rising lex order.
    rows: Vec<Vec<u32>>,
}

/// The coefficient of each power of `z`.
#[derive(Default)]
struct Numerator(BTreeMap<u64, Integer>);

impl Numerator {
    fn add(&mut self, power: u64, c: impl Into<Integer>) {
        *self.0.entry(power).or_default() += c.into();
    }

    fn series(self, length: usize) -> Poly<Integer> {
        let terms = self.0.into_iter().filter(|(_, c)| !c.is_zero());
        terms.map(|(power, c)| Poly::new(delay(&power.into(), length)).scale(&c)).sum()
    }

    fn subsets(
        &mut self,
        rows: &[Vec<u32>],
        meet: &[u32],
        sign: i32,
        monitor: &Monitor,
    ) -> Result<()> {
        self.add(degree(meet), sign);
        monitor.check()?;
        (0..rows.len())
            .try_for_each(|i| self.subsets(&rows[..i], &lcm(meet, &rows[i]), -sign, monitor))
    }

    /// No earlier row exceeds a later one in the first column, so their quotients lose that column.
    fn by_rows(
        &mut self,
        rows: &[Vec<u32>],
        shift: u64,
        sign: i32,
        monitor: &Monitor,
    ) -> Result<()> {
        self.add(shift, sign);
        monitor.check()?;
        rows.iter().enumerate().try_for_each(|(i, row)| {
            let rest = minimal_rows(
                rows[..i].iter().map(|earlier| quotient(&earlier[1..], &row[1..])).collect(),
            );
            self.by_rows(&rest, shift + degree(row), -sign, monitor)
        })
    }
}

/// The series in `u` up to `length`, for minimal rows in rising lex order. A slice of finite
/// thickness brings a factor `u`, so the shorter the series, the less is sliced.
fn by_columns(rows: &[Vec<u32>], length: usize, monitor: &Monitor) -> Result<Poly<Integer>> {
    let (one, delay) = (Poly::one_in(&()), |power: u64| Poly::new(delay(&power.into(), length)));
    let Some(first) = rows.first() else { return Ok(one) };
    if length <= 1 {
        return Ok(Poly::default());
    }
    monitor.check()?;
    if rows.len() == 1 || first.len() == 2 {
        let corners = rows.windows(2).map(|pair| delay(degree(&lcm(&pair[0], &pair[1]))));
        return Ok(one + corners.sum::<Poly<_>>()
            - rows.iter().map(|row| delay(degree(row))).sum::<Poly<_>>());
    }
    let least = rows
        .iter()
        .fold(first.clone(), |least, row| least.iter().zip(row).map(|(a, b)| *a.min(b)).collect());
    let rows: Vec<_> = rows.iter().map(|row| quotient(row, &least)).collect();
    let (mut sum, mut slice) = (Poly::default(), Vec::new());
    let mut groups = rows.chunk_by(|a, b| a[0] == b[0]).peekable();
    while let Some(group) = groups.next() {
        slice.extend(group.iter().map(|row| row[1..].to_vec()));
        slice = minimal_rows(slice);
        let end = groups.peek().map(|next| delay(next[0][0].into()));
        let inner = by_columns(&slice, length - usize::from(end.is_some()), monitor)?;
        sum += inner.mul_truncated(&(delay(group[0][0].into()) - end.unwrap_or_default()), length);
    }
    Ok((sum - &one).mul_truncated(&delay(degree(&least)), length) + one)
}

/// The sum of the signs of the subsets of these 0/1 rows that have a one in every column.
fn covers(rows: Vec<Vec<u32>>, columns: usize) -> Integer {
    let rows = minimal_rows(rows);
    if columns == 0 {
        return u8::from(rows.is_empty()).into();
    }
    // The last row of a cover has a one in the first column, and leaves its zeros to earlier rows.
    let last_rows = rows.iter().enumerate().filter(|(_, row)| row[0] == 1);
    let term = |(i, last): (usize, &Vec<u32>)| {
        let open = |row: &Vec<u32>| {
            row.iter().zip(last).filter(|(_, own)| **own == 0).map(|(e, _)| *e).collect()
        };
        covers(rows[..i].iter().map(open).collect(), columns - degree(last) as usize)
    };
    -last_rows.map(term).sum::<Integer>()
}

impl Staircase {
    /// Each row needs `columns` entries, of which there may be 1024.
    pub fn new(columns: usize, rows: Vec<Vec<u32>>) -> Result<Self> {
        Limits::require("the number of columns", columns as u64, COLUMNS)?;
        if rows.iter().any(|row| row.len() != columns) {
            return Err(Error::Shape("a row needs one entry for each column"));
        }
        Ok(Self { columns, rows: minimal_rows(rows) })
    }

    /// The rows that dominate no other.
    pub fn rows(&self) -> &[Vec<u32>] {
        &self.rows
    }

    /// The polynomial that, for large `t`, counts the points whose coordinates sum to at most `t`.
    pub fn dimension_polynomial(&self) -> IntegerValued {
        self.dimension_polynomial_with(Method::ByRows, &Monitor::new()).expect("nothing cancels it")
    }

    /// [`dimension_polynomial`](Self::dimension_polynomial) by a chosen method, under a monitor.
    pub fn dimension_polynomial_with(
        &self,
        method: Method,
        monitor: &Monitor,
    ) -> Result<IntegerValued> {
        let (mut numerator, length) = (Numerator::default(), self.columns + 1);
        let mut series = Poly::default();
        match method {
            Method::InclusionExclusion => {
                Limits::require("the number of rows", self.rows.len() as u64, SUBSET_ROWS)?;
                numerator.subsets(&self.rows, &vec![0; self.columns], 1, monitor)?;
            }
            Method::Merged => self
                .merged(monitor)?
                .into_iter()
                .for_each(|(tau, c)| numerator.add(degree(&tau), c)),
            Method::ByCoefficient => {
                for tau in self.merged(monitor)?.keys() {
                    monitor.check()?;
                    numerator.add(degree(tau), self.lcm_coefficient(tau)?);
                }
            }
            Method::ByRows => numerator.by_rows(&self.rows, 0, 1, monitor)?,
            Method::ByColumns => series = by_columns(&self.rows, length, monitor)?,
        }
        Ok(IntegerValued::new(
            (series + numerator.series(length)).reversed(length).into_coefficients(),
        ))
    }

    /// The lcms whose coefficients are not zero.
    fn merged(&self, monitor: &Monitor) -> Result<BTreeMap<Vec<u32>, Integer>> {
        let mut terms = BTreeMap::from([(vec![0; self.columns], Integer::ONE)]);
        for (done, row) in self.rows.iter().enumerate() {
            monitor.report("merging rows", done, Some(self.rows.len()))?;
            for (tau, c) in terms.clone() {
                *terms.entry(lcm(&tau, row)).or_default() -= c;
            }
            terms.retain(|_, c| !c.is_zero());
        }
        Ok(terms)
    }

    /// The number of subsets of the rows whose componentwise maximum is `tau`, the odd ones counted
    /// negatively.
    pub fn lcm_coefficient(&self, tau: &[u32]) -> Result<Integer> {
        if tau.len() != self.columns {
            return Err(Error::Shape("a row needs one entry for each column"));
        }
        let reached = |row: &Vec<u32>| {
            row.iter()
                .zip(tau)
                .filter(|(_, top)| **top > 0)
                .map(|(e, top)| (e == top).into())
                .collect()
        };
        let below = self.rows.iter().filter(|row| divides(row, tau));
        Ok(covers(below.map(reached).collect(), tau.iter().filter(|&&top| top > 0).count()))
    }

    /// The coefficients of `C(t + m, m)`, `C(t + m - 1, m - 1)` and so on, `count` of them or all.
    /// The first few cost far less than the whole polynomial.
    pub fn leading_coefficients(&self, count: usize) -> Vec<Integer> {
        let length = count.min(self.columns + 1);
        let series = by_columns(&self.rows, length, &Monitor::new()).expect("nothing cancels it");
        (0..length).map(|k| series.coefficient(k)).collect()
    }
}

impl<F: Field + DifferentialRing + DifferenceRing> Submodule<Ore<F>> {
    /// For large `t`, how many derivatives and shifts of the unknowns up to order `t` the linear
    /// system leaves free. Needs the orderly ranking.
    ///
    /// ```
    /// use ringtower::differential::OreRing;
    /// use ringtower::ideal::{Ranking, Submodule};
    /// use ringtower::{mpoly::Vars, prelude::*};
    ///
    /// let ring = OreRing::<Fraction<MPoly<Integer, Vars<2>>>>::weyl(&())?;
    /// let heat = Submodule::new(&[vec![ring.parse("Dy - Dx^2")?]], Ranking::Orderly)?;
    /// assert_eq!(heat.dimension_polynomial()?.to_string(), "2*t + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn dimension_polynomial(&self) -> Result<IntegerValued> {
        if self.ranking() != Ranking::Orderly {
            return Err(Error::InvalidInput("a dimension polynomial needs the orderly ranking"));
        }
        let mut leaders = vec![Vec::new(); self.components()];
        self.leaders().into_iter().for_each(|(component, leader)| leaders[component].push(leader));
        leaders
            .into_iter()
            .map(|rows| Ok(Staircase::new(self.variables(), rows)?.dimension_polynomial()))
            .sum()
    }
}
