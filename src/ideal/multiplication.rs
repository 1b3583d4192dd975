//! The sparse matrix of multiplication by one element in a quotient of finite dimension over a finite
//! field (Faugère and Mou).

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::f4::{Arithmetic, Reduction};
use super::pairs;
use crate::base::{Limits, Monitor, Result, Rng, parallel};
use crate::mpoly::{Order, Table};
use crate::thresholds::ideal::{CACHED_ROWS, MULTIPLICATION_ENTRIES};

/// Where the class of a polynomial is found.
#[derive(Clone, Copy)]
pub(super) enum Class {
    Standard(usize),
    Remainder(usize),
}

/// What the matrix owes to monomials alone.
pub(super) struct Pattern {
    reduction: Reduction,
    /// The element times each standard monomial, then each variable.
    classes: Vec<Class>,
    dimension: usize,
    /// How many of the remainders are of products, and how many of variables.
    remainders: [usize; 2],
    /// The place of each monomial of the remainders among the standard ones.
    places: Vec<usize>,
    /// Whether each element of the basis is needed.
    pub(super) needs: Vec<bool>,
}

impl Pattern {
    /// The staircase rises. The element comes with whether it is a monomial.
    pub(super) fn new(
        order: &Order,
        basis: &[Table],
        staircase: &[Vec<u32>],
        (element, is_monomial): (&Table, bool),
        monitor: &Monitor,
    ) -> Result<Self> {
        let (count, dimension) = (element.width(), staircase.len());
        let place: BTreeMap<&[u32], usize> = staircase.iter().map(Vec::as_slice).zip(0..).collect();
        let class = |table: Table, is_monomial: bool, targets: &mut Vec<Table>| {
            let standard = is_monomial.then(|| place.get(table.row(0))).flatten();
            standard.map(|&index| Class::Standard(index)).unwrap_or_else(|| {
                targets.push(table);
                Class::Remainder(targets.len() - 1)
            })
        };
        let (mut classes, mut targets) = (Vec::new(), Vec::new());
        for monomial in staircase {
            let product = element.map(count, |old, new| {
                new.iter_mut().zip(old).zip(monomial).for_each(|((c, a), b)| *c = a + b);
            });
            classes.push(class(product, is_monomial, &mut targets));
        }
        let products = targets.len();
        let entries = products as u64 * dimension as u64;
        Limits::require("the size of a multiplication matrix", entries, MULTIPLICATION_ENTRIES)?;
        for variable in 0..count {
            let mut table = Table::new(count);
            table.push(&pairs::variable(variable, count));
            classes.push(class(table, true, &mut targets));
        }
        let reduction = Reduction::new(order, basis, &targets, monitor)?;
        let mut needs = vec![false; basis.len()];
        reduction.reducers().for_each(|index| needs[index] = true);
        let places = reduction.standard.rows().map(|monomial| place[monomial]).collect();
        let remainders = [products, targets.len() - products];
        Ok(Self { reduction, classes, dimension, remainders, places, needs })
    }
}

/// The matrix. A class is its coordinates on a basis of the quotient that begins with one.
pub(super) struct Multiplication<'a, A: Arithmetic> {
    pub(super) k: &'a A,
    /// The element times each member of the basis, then each variable.
    pub(super) classes: Vec<Class>,
    pub(super) dimension: usize,
    /// Without their last zeros.
    pub(super) remainders: Vec<Vec<A::Value>>,
    pub(super) monitor: &'a Monitor,
}

impl<'a, A: Arithmetic> Multiplication<'a, A> {
    /// From the tails of the basis and the element's values, each from the lowest term up.
    pub(super) fn new(
        k: &'a A,
        pattern: &Pattern,
        (mut values, element): (Vec<Vec<A::Value>>, Vec<A::Value>),
        monitor: &'a Monitor,
    ) -> Result<Self> {
        values.extend(core::iter::repeat_n(element, pattern.remainders[0]));
        values.extend(core::iter::repeat_n(vec![k.one()], pattern.remainders[1]));
        let mut remainders = pattern.reduction.remainders(k, &values, monitor)?;
        for row in remainders.iter_mut().filter(|row| !row.is_empty()) {
            let mut spread = vec![k.zero(); pattern.places[row.len() - 1] + 1];
            row.drain(..).zip(&pattern.places).for_each(|(value, &place)| spread[place] = value);
            *row = spread;
        }
        let (classes, dimension) = (pattern.classes.clone(), pattern.dimension);
        Ok(Self { k, classes, dimension, remainders, monitor })
    }

    /// The class of a polynomial in the element, whose coefficients rise.
    pub(super) fn value(&self, coefficients: &[A::Value]) -> Result<Vec<A::Value>> {
        let (k, zero) = (self.k, vec![self.k.zero(); self.dimension]);
        let mut sum = zero.clone();
        for constant in coefficients.iter().rev() {
            self.monitor.check()?;
            let mut next = zero.clone();
            next[0].clone_from(constant);
            let mut shifted = zero.clone();
            for (c, class) in sum.iter().zip(&self.classes).filter(|(c, _)| **c != zero[0]) {
                match *class {
                    Class::Standard(index) => shifted[index].clone_from(c),
                    Class::Remainder(index) => {
                        let row = &self.remainders[index];
                        k.axpy(&mut next[..row.len()], c, row);
                    }
                }
            }
            k.axpy(&mut next, &k.one(), &shifted);
            sum = next;
        }
        Ok(sum)
    }

    pub(super) fn variables(&self) -> usize {
        self.classes.len() - self.dimension
    }

    /// A random class, or a random linear functional.
    pub(super) fn sample(&self, rng: &mut Rng) -> Vec<A::Value> {
        (0..self.dimension).map(|_| self.k.sample(rng)).collect()
    }

    /// The values of a linear functional, which is given on the basis, on the products and then on
    /// the variables.
    pub(super) fn apply(&self, functional: &[A::Value]) -> Vec<A::Value> {
        self.spread(functional, &self.k.dots(&self.remainders, functional))
    }

    /// The same for several functionals, with one pass through memory.
    pub(super) fn apply_each(&self, functionals: &[Vec<A::Value>]) -> Vec<Vec<A::Value>> {
        let parts = parallel::map(self.remainders.chunks(CACHED_ROWS).collect(), |rows| {
            functionals.iter().map(|functional| self.k.dots(rows, functional)).collect::<Vec<_>>()
        });
        let dots = |index: usize| parts.iter().flat_map(|part| &part[index]).cloned().collect();
        let each = |(index, functional): (_, &Vec<_>)| {
            let dots: Vec<_> = dots(index);
            self.spread(functional, &dots)
        };
        functionals.iter().enumerate().map(each).collect()
    }

    fn spread(&self, functional: &[A::Value], dots: &[A::Value]) -> Vec<A::Value> {
        let value = |class: &Class| match *class {
            Class::Standard(index) => functional[index].clone(),
            Class::Remainder(index) => dots[index].clone(),
        };
        self.classes.iter().map(value).collect()
    }
}
