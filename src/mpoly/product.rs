//! The choice of algorithm for products and exact quotients.

use alloc::vec;
use alloc::vec::Vec;

use super::arithmetic::sum_of_degrees;
use super::array::{self, Grid};
use super::packing::{Packing, largest_field};
use super::sums::{Elements, Stop, Sums, Words};
use super::{MPoly, Table, VariableSet, Variables, heap};
use crate::base::Result;
use crate::base::small::both;
use crate::structure::CommutativeRing;
use crate::structure::specialize::{FractionField, Task};
use crate::thresholds::multivariate::{
    ARRAY_CELLS_PER_PRODUCT, ARRAY_PRODUCTS, KRONECKER_ELEMENTS, KRONECKER_WORDS,
};

/// The monomials of a result.
enum Monomials {
    Packed(Packing, Vec<u64>),
    Plain(Table),
}

/// The monomials of two operands, as the chosen algorithm wants them.
enum Plan {
    Heap(Packing, Vec<u64>, Vec<u64>),
    /// The operands are under lex.
    Array(Grid, Vec<usize>, Vec<usize>),
}

impl Plan {
    fn product<S: Sums>(
        &self,
        sums: &S,
        x: &[S::Factor],
        y: &[S::Factor],
    ) -> (Monomials, Vec<S::Sum>) {
        match self {
            Self::Heap(packing, a, b) => {
                let (monomials, values) = heap::product(sums, *packing, (a, x), (b, y));
                (Monomials::Packed(*packing, monomials), values)
            }
            Self::Array(grid, a, b) => {
                let (table, values) = array::product(sums, grid, (a, x), (b, y));
                (Monomials::Plain(table), values)
            }
        }
    }

    fn quotient<S: Sums>(
        &self,
        sums: &S,
        x: &[S::Sum],
        y: &[S::Factor],
        (variables, bound): (&Variables, &[u32]),
    ) -> Result<(Monomials, Vec<S::Factor>), Stop> {
        match self {
            Self::Heap(packing, a, b) => {
                let mut packed = Vec::new();
                packing.pack(variables.order(), bound, &mut packed);
                let (monomials, digits) = heap::quotient(sums, *packing, (a, x), (b, y), &packed)?;
                Ok((Monomials::Packed(*packing, monomials), digits))
            }
            Self::Array(grid, a, b) => {
                let (table, digits) = array::quotient(sums, grid, (a, x), (b, y), bound)?;
                Ok((Monomials::Plain(table), digits))
            }
        }
    }

    // The two below are not generic, so that the loops on words are compiled once.
    #[inline(never)]
    fn word_product(&self, words: &Words, x: &[i64], y: &[i64]) -> (Monomials, Vec<i128>) {
        self.product(words, x, y)
    }

    #[inline(never)]
    fn word_quotient(
        &self,
        words: &Words,
        x: &[i128],
        y: &[i64],
        bound: (&Variables, &[u32]),
    ) -> Result<(Monomials, Vec<i64>), Stop> {
        self.quotient(words, x, y, bound)
    }
}

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    pub(super) fn product(&self, other: &Self) -> Result<Self> {
        let (a, b) =
            if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        match &a.coefficients[..] {
            [] => Ok(a.clone()),
            [c] if a.is_constant() => Ok(b.clone().scale(c)),
            [c] => Ok(b.shifted(&a.exponents(0))?.scale(c)),
            _ => R::specialize(Product(a, b)),
        }
    }

    pub(super) fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let lead = divisor.leading_coefficient()?;
        if self.is_zero() {
            return Some(self.clone());
        }
        if divisor.is_constant() {
            return self.checked_div_scalar(lead);
        }
        R::specialize(Quotient(self, divisor))
    }

    /// The plan for about `products` products of terms within these degrees, and the operands'
    /// coefficients in its order.
    fn plan(&self, other: &Self, degrees: &[u32], products: usize) -> (Plan, Option<[Vec<R>; 2]>) {
        let grid = (products >= ARRAY_PRODUCTS).then(|| Grid::new(degrees)).flatten();
        let Some(grid) = grid.filter(|grid| grid.cells / ARRAY_CELLS_PER_PRODUCT <= products)
        else {
            let needed = Packing::holding(largest_field(self.order(), degrees), &self.variables);
            let packing = needed.wider(self.packing).wider(other.packing);
            let [a, b] = both([self, other], |f| f.packed_as(packing).into_owned());
            return (Plan::Heap(packing, a, b), None);
        };
        if self.order().height() == 0 {
            let [a, b] = both([self, other], |f| grid.indices(&f.table()));
            return (Plan::Array(grid, a, b), None);
        }
        let [a, b] =
            both([self, other], |f| f.moved_to::<Variables>(&Variables::lex(degrees.len())));
        let [i, j] = both([&a, &b], |f| grid.indices(&f.table()));
        (Plan::Array(grid, i, j), Some([a.coefficients, b.coefficients]))
    }

    fn with_monomials(&self, monomials: Monomials, values: Vec<R>) -> Self {
        match monomials {
            Monomials::Packed(packing, words) => self.with_packed(packing, words, values).trimmed(),
            Monomials::Plain(table) => self.with_table(&table, values),
        }
    }

    /// One product of polynomials in one variable.
    fn kronecker(&self, grid: &Grid, a: array::Terms<'_, R>, b: array::Terms<'_, R>) -> Self {
        let [a, b] = both([a, b], |(indices, values)| {
            let mut flat = vec![R::zero_in(&self.base); indices[0] + 1];
            indices.iter().zip(values).for_each(|(&index, c)| flat[index].clone_from(c));
            flat
        });
        let terms = R::convolve(&a, &b).into_iter().enumerate().rev();
        let (indices, values): (Vec<_>, _) = terms.filter(|(_, c)| !c.is_zero()).unzip();
        self.with_table(&grid.table(indices), values)
    }
}

/// The product of two sums, the shorter first.
struct Product<'a, R: CommutativeRing, V>(&'a MPoly<R, V>, &'a MPoly<R, V>);

impl<R: CommutativeRing, V: VariableSet> Task<R> for Product<'_, R, V> {
    type Output = Result<MPoly<R, V>>;

    fn general(self) -> Self::Output {
        let Self(a, b) = self;
        let degrees = sum_of_degrees(&a.degrees(), &b.degrees())?;
        let products = a.term_count().saturating_mul(b.term_count());
        let (plan, sorted) = a.plan(b, &degrees, products);
        let [x, y] = sorted.as_ref().map_or([&a.coefficients, &b.coefficients], <[_; 2]>::each_ref);
        let small = Words::for_product(x, y);
        let crossover = if small.is_some() { KRONECKER_WORDS } else { KRONECKER_ELEMENTS };
        if let Plan::Array(grid, i, j) = &plan
            && products / crossover >= grid.cells
        {
            return Ok(a.kronecker(grid, (i, x), (j, y)));
        }
        let (monomials, values) = match small {
            Some((words, x, y)) => {
                let (monomials, sums) = plan.word_product(&words, &x, &y);
                (monomials, sums.into_iter().map(|sum| words.element(sum, &a.base)).collect())
            }
            None => plan.product(&Elements::new(&a.base, None), x, y),
        };
        Ok(a.with_monomials(monomials, values))
    }

    fn fractions(self) -> Self::Output
    where
        R: FractionField,
    {
        let ((a, c), (b, d)) = (self.0.clear_denominators(), self.1.clear_denominators());
        Ok(MPoly::over(&a.product(&b)?, &(c * d)))
    }
}

/// The exact quotient of a non-zero polynomial by one that is not constant.
struct Quotient<'a, R: CommutativeRing, V>(&'a MPoly<R, V>, &'a MPoly<R, V>);

impl<R: CommutativeRing, V: VariableSet> Task<R> for Quotient<'_, R, V> {
    type Output = Option<MPoly<R, V>>;

    fn general(self) -> Self::Output {
        let Self(a, b) = self;
        let degrees = a.degrees();
        let bound = degrees.iter().zip(b.degrees()).map(|(a, b)| a.checked_sub(b));
        let bound: Vec<u32> = bound.collect::<Option<_>>()?;
        // Guess that the quotient is as dense as the dividend.
        let share = |(&q, &a): (&u32, &u32)| (f64::from(q) + 1.0) / (f64::from(a) + 1.0);
        let length = a.term_count() as f64 * bound.iter().zip(&degrees).map(share).product::<f64>();
        let products = a.term_count().max((length * b.term_count() as f64) as usize);
        let (plan, sorted) = a.plan(b, &degrees, products);
        let [x, y] = sorted.as_ref().map_or([&a.coefficients, &b.coefficients], <[_; 2]>::each_ref);
        let bound = (&a.variables, &bound[..]);
        if let Some((words, x, y)) = Words::for_quotient(x, y) {
            match plan.word_quotient(&words, &x, &y, bound) {
                Ok((monomials, digits)) => {
                    let value = |digit: i64| words.element(-i128::from(digit), &a.base);
                    return Some(
                        a.with_monomials(monomials, digits.into_iter().map(value).collect()),
                    );
                }
                Err(Stop::Inexact) => return None,
                Err(Stop::TooLarge) => {}
            }
        }
        let elements = Elements::new(&a.base, y.first());
        let (monomials, digits) = plan.quotient(&elements, x, y, bound).ok()?;
        Some(a.with_monomials(monomials, digits.into_iter().map(|digit| -digit).collect()))
    }

    /// By Gauss's lemma a primitive divisor leaves no new denominator.
    fn fractions(self) -> Self::Output
    where
        R: FractionField,
    {
        let ((a, c), (b, d)) = (self.0.clear_denominators(), self.1.clear_denominators());
        let (content, b) = b.split_content();
        Some(MPoly::over(&a.exact_quotient(&b)?.scale(&d), &(c * content)))
    }
}
