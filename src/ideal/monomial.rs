//! Monomial ideals and their Hilbert series.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::pairs::{self, divides};
use crate::base::small::Arrange;
use crate::base::{Error, Limits, Result};
use crate::domain::Integer;
use crate::mpoly::{MPoly, Order, VariableSet};
use crate::poly::Poly;
use crate::structure::{CommutativeRing, Ring};

/// The rows that no other divides, each once, in rising lex order.
pub(crate) fn minimal_rows(mut rows: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    rows.arrange();
    let mut kept: Vec<Vec<u32>> = Vec::new();
    for row in rows {
        if !kept.iter().any(|earlier| divides(earlier, &row)) {
            kept.push(row);
        }
    }
    kept
}

/// An ideal that monomials generate, each given by its exponents.
///
/// ```
/// use ringtower::ideal::MonomialIdeal;
///
/// let ideal = MonomialIdeal::new(2, vec![vec![2, 0], vec![1, 1], vec![3, 1]])?;
/// assert_eq!(ideal.generators(), [[1, 1], [2, 0]]);
/// assert_eq!(ideal.hilbert_series()?.to_string(), "(-t^2 + t + 1)/(1 - t)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct MonomialIdeal {
    variables: usize,
    generators: Vec<Vec<u32>>,
}

impl MonomialIdeal {
    /// The ideal of these monomials, each of which needs one exponent for each variable.
    pub fn new(variables: usize, generators: Vec<Vec<u32>>) -> Result<Self> {
        Limits::require("the number of variables", variables as u64, Limits::default().dimension)?;
        if generators.iter().any(|row| row.len() != variables) {
            return Err(Error::Shape("a monomial needs one exponent for each variable"));
        }
        Ok(Self { variables, generators: minimal_rows(generators) })
    }

    pub(super) fn of_leads<R: CommutativeRing, V: VariableSet>(
        variables: usize,
        list: &[MPoly<R, V>],
    ) -> Self {
        Self {
            variables,
            generators: minimal_rows(list.iter().filter_map(MPoly::leading_monomial).collect()),
        }
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The minimal generators, in rising lex order.
    pub fn generators(&self) -> &[Vec<u32>] {
        &self.generators
    }

    /// Whether a generator divides the monomial.
    pub fn contains(&self, monomial: &[u32]) -> bool {
        monomial.len() == self.variables && self.generators.iter().any(|row| divides(row, monomial))
    }

    /// The sum of two ideals in the same variables.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.require_ring_of(other)?;
        Self::new(self.variables, [&self.generators[..], &other.generators].concat())
    }

    /// The product.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.pairwise(other, |a, b| a.iter().zip(b).map(|(a, b)| a.checked_add(*b)).collect())
    }

    /// The intersection.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.pairwise(other, |a, b| Some(pairs::lcm(a, b)))
    }

    /// The monomials that multiply `other` into this.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        self.require_ring_of(other)?;
        let whole = Self::new(self.variables, vec![vec![0; self.variables]]);
        other.generators.iter().try_fold(whole?, |meet, b| {
            meet.intersection(&Self::new(
                self.variables,
                self.generators.iter().map(|a| pairs::quotient(a, b)).collect(),
            )?)
        })
    }

    /// The monomials that have a power in this.
    pub fn radical(&self) -> Self {
        let rows = self.generators.iter().map(|row| row.iter().map(|&e| e.min(1)).collect());
        Self { variables: self.variables, generators: minimal_rows(rows.collect()) }
    }

    fn require_ring_of(&self, other: &Self) -> Result<()> {
        if self.variables == other.variables { Ok(()) } else { Err(Error::ContextMismatch) }
    }

    fn pairwise(
        &self,
        other: &Self,
        combine: impl Fn(&[u32], &[u32]) -> Option<Vec<u32>> + Copy,
    ) -> Result<Self> {
        self.require_ring_of(other)?;
        let rows = self
            .generators
            .iter()
            .flat_map(|a| other.generators.iter().map(move |b| combine(a, b)));
        Self::new(self.variables, rows.collect::<Option<_>>().ok_or(Error::Overflow)?)
    }

    /// Whether only finitely many monomials lie outside.
    pub(super) fn is_artinian(&self) -> bool {
        (0..self.variables)
            .all(|v| self.generators.iter().any(|row| pairs::degree(row) == u64::from(row[v])))
    }

    /// The monomials outside, if there are at most `limit`.
    fn staircase(&self, limit: u64) -> Option<Vec<Vec<u32>>> {
        self.is_artinian().then_some(())?;
        let mut found =
            Vec::from_iter(Some(vec![0; self.variables]).filter(|one| !self.contains(one)));
        for variable in 0..self.variables {
            let mut index = 0;
            while let Some(mut next) = found.get(index).cloned() {
                next[variable] += 1;
                found.extend((!self.contains(&next)).then_some(next));
                index += 1;
                (found.len() as u64 <= limit).then_some(())?;
            }
        }
        Some(found)
    }

    /// The monomials outside, rising under grevlex, for the leading ideal of a system to be solved.
    pub(super) fn finite_staircase(&self, limit: u64) -> Result<Vec<Vec<u32>>> {
        if !self.is_artinian() {
            return Err(Error::Undefined("the system has infinitely many solutions"));
        }
        let what = "the number of solutions";
        // A bound or a count is cheap beside a long search that fails.
        let is_power = |row: &&Vec<u32>| row.iter().filter(|&&e| e > 0).count() == 1;
        let powers = self.generators.iter().filter(is_power).map(|row| pairs::degree(row));
        if powers.clone().fold(1, u64::saturating_mul) > limit {
            Limits::require(what, powers.max().unwrap_or(0), limit)?;
            Limits::require(
                what,
                self.hilbert_series()?.degree().to_u64().unwrap_or(u64::MAX),
                limit,
            )?;
        }
        let mut staircase = self.staircase(limit).expect("they were counted");
        staircase.arrange_by(|a, b| Order::GREVLEX.compare(a, b));
        Ok(staircase)
    }

    /// The monomials outside the ideal, which are a basis of the quotient. Fails if there are
    /// infinitely many, or more than the default limit on terms.
    pub fn standard_monomials(&self) -> Result<Vec<Vec<u32>>> {
        if !self.is_artinian() {
            return Err(Error::Undefined("infinitely many monomials lie outside the ideal"));
        }
        let (count, limit) = (self.hilbert_series()?.degree().to_u64(), Limits::default().terms);
        Limits::require("the number of monomials", count.unwrap_or(u64::MAX), limit)?;
        Ok(self.staircase(limit).expect("they were counted"))
    }

    /// The series that counts the monomials outside by degree. Fails if the lcm of the generators is
    /// past the default limit on degrees.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        let top =
            self.generators.iter().fold(vec![0; self.variables], |top, row| pairs::lcm(&top, row));
        Limits::require("the degree", pairs::degree(&top), Limits::default().degree)?;
        let mut sum = vec![Integer::ZERO; pairs::degree(&top) as usize + 1];
        // Bigatti's pivots: N(I) = N(I + p) + t^deg(p) N(I : p).
        let mut pending = vec![(0, self.generators.clone())];
        while let Some((shift, rows)) = pending.pop() {
            let uses = |v: usize| rows.iter().filter(move |row| row[v] > 0);
            let Some(busiest) = (0..self.variables)
                .max_by_key(|&v| uses(v).count())
                .filter(|&v| uses(v).count() > 1)
            else {
                let one = Poly::constant(Integer::ONE);
                let product =
                    rows.iter().fold(one, |f, row| &f - f.shifted_up(pairs::degree(row) as usize));
                sum[shift..].iter_mut().zip(product.coefficients()).for_each(|(sum, c)| *sum += c);
                continue;
            };
            let mut powers: Vec<_> = uses(busiest).map(|row| row[busiest]).collect();
            powers.arrange();
            let mut pivot = vec![0; self.variables];
            pivot[busiest] = powers[(powers.len() - 1) / 2];
            let quotient =
                minimal_rows(rows.iter().map(|row| pairs::quotient(row, &pivot)).collect());
            pending.push((shift + pivot[busiest] as usize, quotient));
            let mut rest: Vec<_> =
                rows.into_iter().filter(|row| row[busiest] < pivot[busiest]).collect();
            rest.push(pivot);
            pending.push((shift, rest));
        }
        let (mut numerator, mut poles) = (Poly::new(sum), self.variables);
        let factor = Poly::new(vec![Integer::ONE, -Integer::ONE]);
        while let Some(rest) = numerator.checked_div(&factor).filter(|_| poles > 0) {
            (numerator, poles) = (rest, poles - 1);
        }
        Ok(HilbertSeries { numerator, poles })
    }
}

/// The series `numerator(t) / (1 - t)^dimension`, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct HilbertSeries {
    numerator: Poly<Integer>,
    poles: usize,
}

impl HilbertSeries {
    /// The numerator.
    pub fn numerator(&self) -> &Poly<Integer> {
        &self.numerator
    }

    /// The Krull dimension; `None` for the zero ring.
    pub fn dimension(&self) -> Option<usize> {
        (!self.numerator.is_zero()).then_some(self.poles)
    }

    /// The degree: in dimension zero, the number of solutions with their multiplicities.
    pub fn degree(&self) -> Integer {
        Integer::sum_slice(self.numerator.coefficients(), &())
    }

    /// The first `length` coefficients.
    pub fn expansion(&self, length: usize) -> Vec<Integer> {
        let mut terms: Vec<_> = (0..length).map(|i| self.numerator.coefficient(i)).collect();
        for _ in 0..self.poles {
            (1..length).for_each(|i| terms[i] = &terms[i] + &terms[i - 1]);
        }
        terms
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numerator = alloc::string::ToString::to_string(&self.numerator).replace('x', "t");
        match self.poles {
            0 => f.write_str(&numerator),
            1 => write!(f, "({numerator})/(1 - t)"),
            poles => write!(f, "({numerator})/(1 - t)^{poles}"),
        }
    }
}
