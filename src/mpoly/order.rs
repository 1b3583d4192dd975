//! Monomial orders, as values and as types.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::marker::PhantomData;

use crate::base::{Error, Limits, Result};

/// The most that a row of weights may sum to, so that a weighted degree fits a word.
const ROW_SUM: u64 = 1 << 29;

/// A monomial order, chosen at run time. The first variable is the largest.
///
/// ```
/// use ringtower::mpoly::Order;
///
/// assert!(Order::LEX.compare(&[1, 0], &[0, 5]).is_gt());
/// assert!(Order::weighted(&[2, 3])?.compare(&[4, 0], &[0, 3]).is_lt());
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    weights: Weights,
    /// Whether ties go to the smaller last exponent rather than to the larger first one. Only after
    /// a single positive row.
    pub(crate) is_reversed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Weights {
    None,
    Degree,
    Rows(Arc<[Vec<u32>]>),
}

impl Order {
    /// By the first exponent that differs.
    pub const LEX: Self = Self { weights: Weights::None, is_reversed: false };
    /// By total degree, then as [`LEX`](Self::LEX).
    pub const GRLEX: Self = Self { weights: Weights::Degree, is_reversed: false };
    /// By total degree, then by the last exponent that differs, the smaller winning.
    pub const GREVLEX: Self = Self { weights: Weights::Degree, is_reversed: true };

    /// By the degree under positive weights, with ties broken as in [`GREVLEX`](Self::GREVLEX).
    pub fn weighted(weights: &[u32]) -> Result<Self> {
        if weights.contains(&0) {
            return Err(Error::InvalidInput("the weights must be positive"));
        }
        Ok(Self { is_reversed: true, ..Self::from_rows(vec![weights.to_vec()])? })
    }

    /// Splits the variables into blocks of the given sizes. The first block in which two monomials
    /// differ decides, by its own order, so earlier blocks are eliminated.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Order;
    /// let order = Order::block(&[(1, Order::LEX), (2, Order::GREVLEX)])?;
    /// assert!(order.compare(&[1, 0, 0], &[0, 9, 9]).is_gt());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn block(blocks: &[(usize, Self)]) -> Result<Self> {
        let total = blocks.iter().fold(0, |sum: usize, (size, _)| sum.saturating_add(*size));
        Limits::require("the number of variables of a block order", total as u64, 1 << 12)?;
        let (mut rows, mut start) = (Vec::new(), 0);
        for (size, order) in blocks {
            order.check(*size)?;
            for inner in order.rows(*size) {
                let mut row = vec![0; total];
                row[start..start + size].copy_from_slice(&inner);
                rows.push(row);
            }
            start += size;
        }
        Self::from_rows(rows)
    }

    /// By the products of the exponents with each row in turn, then as [`LEX`](Self::LEX). The first
    /// non-zero entry of each column must be positive. Up to any given degree, every monomial order
    /// is of this kind.
    pub fn matrix(rows: &[Vec<i32>]) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        // Adding earlier rows to a row changes no comparison, and makes it non-negative.
        let (mut earlier, mut lifted) = (vec![0i128; width], Vec::new());
        for row in rows {
            if row.len() != width {
                return Err(Error::Shape("the rows of the order differ in length"));
            }
            let mut times = 0;
            for (&entry, &sum) in row.iter().zip(&earlier).filter(|(entry, _)| **entry < 0) {
                if sum == 0 {
                    return Err(Error::InvalidInput("the order puts a variable below one"));
                }
                times = times.max((sum - 1 - i128::from(entry)) / sum);
            }
            let entry = |(&entry, sum): (&i32, &mut i128)| {
                let value = i128::from(entry) + times * *sum;
                *sum += value;
                u32::try_from(value).map_err(|_| Error::Overflow)
            };
            lifted.push(row.iter().zip(&mut earlier).map(entry).collect::<Result<_>>()?);
        }
        Self::from_rows(lifted)
    }

    /// Non-negative rows of one length, then lex.
    pub(crate) fn from_rows(rows: Vec<Vec<u32>>) -> Result<Self> {
        for row in &rows {
            let sum = row.iter().map(|&weight| u64::from(weight)).sum();
            Limits::require("the sum of an order's weights", sum, ROW_SUM)?;
        }
        let weights = if rows.is_empty() { Weights::None } else { Weights::Rows(rows.into()) };
        Ok(Self { weights, is_reversed: false })
    }

    /// The kind of order, and its rows of weights.
    #[cfg(feature = "serde")]
    pub(crate) fn description(&self) -> (&'static str, &[Vec<u32>]) {
        match (&self.weights, self.is_reversed) {
            (Weights::None, _) => ("lex", &[]),
            (Weights::Degree, false) => ("grlex", &[]),
            (Weights::Degree, true) => ("grevlex", &[]),
            (Weights::Rows(rows), true) => ("weighted", rows),
            (Weights::Rows(rows), false) => ("matrix", rows),
        }
    }

    /// Non-negative rows that decide every comparison in `count` variables.
    pub(crate) fn rows(&self, count: usize) -> Vec<Vec<u32>> {
        let mut rows = match &self.weights {
            Weights::None => Vec::new(),
            Weights::Degree => vec![vec![1; count]],
            Weights::Rows(rows) => rows.to_vec(),
        };
        for k in 0..count {
            let entry = |i: usize| match self.is_reversed {
                true if i + k + 1 < count => rows[0][i],
                true => 0,
                false => u32::from(i == k),
            };
            rows.push((0..count).map(entry).collect());
        }
        rows.retain(|row| row.iter().any(|&weight| weight != 0));
        rows
    }

    /// Fails unless this orders monomials in `count` variables.
    pub(crate) fn check(&self, count: usize) -> Result<()> {
        match &self.weights {
            Weights::Rows(rows) if rows[0].len() != count => {
                Err(Error::Shape("the order is for another number of variables"))
            }
            _ => Ok(()),
        }
    }

    /// The number of weighted degrees that are compared before the exponents.
    #[inline]
    pub(crate) fn height(&self) -> usize {
        match &self.weights {
            Weights::None => 0,
            Weights::Degree => 1,
            Weights::Rows(rows) => rows.len(),
        }
    }

    /// The degree under row `row`.
    #[inline]
    pub(crate) fn weight(&self, row: usize, exponents: &[u32]) -> u64 {
        let exponents = exponents.iter().map(|&e| u64::from(e));
        match &self.weights {
            Weights::Rows(rows) => exponents.zip(&rows[row]).map(|(e, &w)| e * u64::from(w)).sum(),
            _ => exponents.sum(),
        }
    }

    /// Whether only finitely many monomials lie below each one.
    pub(crate) fn is_graded(&self) -> bool {
        match &self.weights {
            Weights::None => false,
            Weights::Degree => true,
            Weights::Rows(rows) => !rows[0].contains(&0),
        }
    }

    /// Compares two monomials, given by equally many exponents.
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let mut by_rows = (0..self.height()).map(|r| self.weight(r, a).cmp(&self.weight(r, b)));
        by_rows.find(|ordering| ordering.is_ne()).unwrap_or_else(|| {
            if self.is_reversed { b.iter().rev().cmp(a.iter().rev()) } else { a.cmp(b) }
        })
    }
}

/// A monomial order as a type. Implement it to name an order of your own.
///
/// ```
/// use ringtower::mpoly::{MonomialOrder, Order, Vars};
/// use ringtower::prelude::*;
///
/// enum Cusp {}
/// impl MonomialOrder for Cusp {
///     fn order(_: usize) -> Order {
///         Order::weighted(&[2, 3]).unwrap()
///     }
/// }
/// let f: MPoly<Integer, Vars<2, Cusp>> = "x^4 + y^3".parse()?;
/// assert_eq!(f.to_string(), "y^3 + x^4");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub trait MonomialOrder: 'static {
    /// The order on monomials in `variables` variables.
    fn order(variables: usize) -> Order;
}

macro_rules! named_order {
    ($($name:ident $constant:ident)*) => {$(
        #[doc = concat!("[`Order::", stringify!($constant), "`] as a type.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {}

        impl MonomialOrder for $name {
            fn order(_: usize) -> Order {
                Order::$constant
            }
        }
    )*};
}
named_order!(Lex LEX GrLex GRLEX GrevLex GREVLEX);

/// [`Order::block`] as a type: the first `K` variables by `A`, then the others by `B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block<const K: usize, A = GrevLex, B = GrevLex>(PhantomData<(A, B)>);

impl<const K: usize, A: MonomialOrder, B: MonomialOrder> MonomialOrder for Block<K, A, B> {
    fn order(variables: usize) -> Order {
        let (first, rest) = (K.min(variables), variables.saturating_sub(K));
        Order::block(&[(first, A::order(first)), (rest, B::order(rest))])
            .expect("each order fits its block")
    }
}
