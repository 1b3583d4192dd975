//! Transforms between the coefficients of polynomials and their values, with tables that are kept.

use core::fmt;

use super::butterflies::{Coset, Job, Prepared, Work};
use super::{FixedField, Over};
use crate::base::{Error, Result};
use crate::kernel::cell::recast_mut;
use crate::kernel::fourier::layout::reversed;

/// Where a [`Transform`] evaluates: the points `shift * root^i`, whose number is a power of two, in
/// natural or in bit-reversed order.
///
/// ```
/// use ringtower::{domain::Points, prelude::*};
///
/// // As FIPS 204 lists them: the odd powers of 1753, bit-reversed.
/// let zeta = Z32::<8380417>::new(1753);
/// let points = Points::with_root(256, zeta.square())?.shifted(zeta)?.bit_reversed();
/// assert_eq!(points.point(1), zeta.pow(257));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Points<F>(Coset<F>);

impl<F: FixedField> Points<F> {
    /// The powers of [`root_of_unity`](FixedField::root_of_unity), as [`ntt`](FixedField::ntt) has
    /// them.
    ///
    /// # Errors
    /// `Shape` unless `count` is a power of two; `Undefined` if the field has no root of that order.
    pub fn subgroup(count: usize) -> Result<Self> {
        Self::with_root(count, F::root_of_unity(levels::<F>(count)?).unwrap_or_default())
    }

    /// The powers of this root.
    ///
    /// # Errors
    /// As [`subgroup`](Self::subgroup), and `InvalidInput` unless the root's order is `count`.
    pub fn with_root(count: usize, root: F) -> Result<Self> {
        let (bits, one) = (levels::<F>(count)?, F::IDENTITIES[1]);
        if (1..bits).fold(root, |x, _| x.square()) != if bits == 0 { one } else { -one } {
            return Err(Error::InvalidInput("the order of the root is not the number of points"));
        }
        Ok(Self(Coset { bits, root, shift: one, is_reversed: false }))
    }

    /// Each point times `shift`. A transform on a coset costs no more than one on the subgroup.
    ///
    /// # Errors
    /// `NotInvertible` if `shift` is zero.
    pub fn shifted(self, shift: F) -> Result<Self> {
        if shift == F::IDENTITIES[0] {
            return Err(Error::NotInvertible);
        }
        Ok(Self(Coset { shift: self.0.shift * shift, ..self.0 }))
    }

    /// The same points in bit-reversed order, which saves a transform one pass over the data.
    /// Coefficients are always in their natural order.
    #[must_use]
    pub fn bit_reversed(self) -> Self {
        Self(Coset { is_reversed: true, ..self.0 })
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        1 << self.0.bits
    }

    /// The point at this place, counted modulo their number.
    pub fn point(&self, index: usize) -> F {
        let Coset { bits, root, shift, is_reversed } = self.0;
        shift * root.pow_vartime(&[if is_reversed { reversed(index, bits) } else { index } as u64])
    }

    fn table_words(&self) -> usize {
        Transform::<F>::table_words(self.0.twiddles())
    }
}

#[derive(Clone)]
enum Table<'a> {
    Borrowed(&'a [u64]),
    #[cfg(any(feature = "hosted", feature = "polynomials"))]
    Owned(alloc::vec::Vec<u64>),
}

/// The number-theoretic transform on some [`Points`], with its table of roots.
///
/// It works in place, on one vector or on all the columns of a matrix that lies by rows. The values
/// may lie in an extension of the field of the points. No branch and no address depends on them.
/// Under `parallel`, long transforms use threads.
///
/// Each method fails with `Shape`, and changes nothing, unless there is one row for each point.
///
/// ```
/// use ringtower::domain::{Points, Transform};
/// use ringtower::prelude::*;
///
/// type F = Z32<0x7800_0001>;
/// let points = Points::<F>::subgroup(8)?;
/// let transform = Transform::new(points)?;
/// let mut values = [3, 1, 0, 0, 0, 0, 0, 0].map(F::new);
/// transform.forward(&mut values)?;
/// assert_eq!(values[5], F::new(3) + points.point(5));
///
/// // The same polynomial on a coset four times as large.
/// let coset = Points::subgroup(32)?.shifted(F::new(31))?;
/// let mut extended = [F::ZERO; 32];
/// transform.extend(&values, &Transform::new(coset)?, &mut extended)?;
/// assert_eq!(extended[9], F::new(3) + coset.point(9));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone)]
pub struct Transform<'a, F> {
    points: Points<F>,
    /// The inverse of the number of points.
    scale: F,
    table: Table<'a>,
}

impl<'a, F: FixedField> Transform<'a, F> {
    /// A transform that owns its table. Needs `hosted` or `polynomials`.
    ///
    /// # Errors
    /// `LimitExceeded` if there is no memory for the table.
    #[cfg(any(feature = "hosted", feature = "polynomials"))]
    pub fn new(points: Points<F>) -> Result<Self> {
        let mut table = alloc::vec::Vec::new();
        table.try_reserve_exact(points.table_words()).map_err(|_| Error::LimitExceeded {
            what: "the number of points, for the memory at hand,",
            limit: points.count() as u64 - 1,
        })?;
        table.resize(points.table_words(), 0);
        Ok(Self { scale: fill(&points, &mut table), points, table: Table::Owned(table) })
    }

    /// The memory that [`in_memory`](Self::in_memory) needs for this many points. Without a shift,
    /// that for half as many is enough.
    pub const fn table_words(count: usize) -> usize {
        count.saturating_mul(2 * F::TWIDDLE_BYTES).div_ceil(8)
    }

    /// A transform that keeps its table in the caller's memory, and needs no heap.
    ///
    /// ```
    /// use ringtower::domain::{Points, Transform};
    /// use ringtower::prelude::*;
    ///
    /// let mut memory = [0; Transform::<Z32<257>>::table_words(16)];
    /// let transform = Transform::in_memory(Points::<Z32<257>>::subgroup(16)?, &mut memory)?;
    /// let mut values = [Z32::<257>::ONE; 16];
    /// transform.inverse(&mut values)?;
    /// assert_eq!(values[..2], [Z32::ONE, Z32::ZERO]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Shape` if the memory is shorter than [`table_words`](Self::table_words) says.
    pub fn in_memory(points: Points<F>, memory: &'a mut [u64]) -> Result<Self> {
        let table = memory.get_mut(..points.table_words());
        let table = table.ok_or(Error::Shape("the memory is too short for the table"))?;
        Ok(Self { scale: fill(&points, table), points, table: Table::Borrowed(table) })
    }

    /// Where it evaluates.
    pub fn points(&self) -> &Points<F> {
        &self.points
    }

    /// Replaces the coefficients of a polynomial by its values.
    pub fn forward<V: Over<F>>(&self, values: &mut [V]) -> Result<()> {
        self.forward_columns(values, 1)
    }

    /// Replaces the values of a polynomial by its coefficients.
    pub fn inverse<V: Over<F>>(&self, values: &mut [V]) -> Result<()> {
        self.inverse_columns(values, 1)
    }

    /// The low-degree extension: from the values of a polynomial here, writes into `out` its values
    /// on the points of `onto`, which are at least as many.
    pub fn extend<V: Over<F>>(
        &self,
        values: &[V],
        onto: &Transform<'_, F>,
        out: &mut [V],
    ) -> Result<()> {
        self.extend_columns(values, 1, onto, out)
    }

    /// [`forward`](Self::forward) on each column of a matrix with rows of `width` entries.
    pub fn forward_columns<V: Over<F>>(&self, matrix: &mut [V], width: usize) -> Result<()> {
        self.check(matrix, width).map(|()| run(matrix, width, None, Some(self), true))
    }

    /// [`inverse`](Self::inverse) on each column.
    pub fn inverse_columns<V: Over<F>>(&self, matrix: &mut [V], width: usize) -> Result<()> {
        self.check(matrix, width).map(|()| run(matrix, width, Some(self), None, true))
    }

    /// [`extend`](Self::extend) on each column.
    pub fn extend_columns<V: Over<F>>(
        &self,
        matrix: &[V],
        width: usize,
        onto: &Transform<'_, F>,
        out: &mut [V],
    ) -> Result<()> {
        self.check(matrix, width).and(onto.check(out, width))?;
        if onto.points.count() < self.points.count() {
            return Err(Error::Shape("an extension needs at least as many points"));
        }
        out[..matrix.len()].copy_from_slice(matrix);
        run(out, width, Some(self), Some(onto), true);
        Ok(())
    }

    fn check<V>(&self, matrix: &[V], width: usize) -> Result<()> {
        match self.points.count().checked_mul(width) == Some(matrix.len()) {
            true => Ok(()),
            false => Err(Error::Shape("a transform needs one row of values for each point")),
        }
    }

    fn prepared(&self) -> Prepared<'_, F> {
        let prepared = |table| Prepared { coset: &self.points.0, scale: &self.scale, table };
        match &self.table {
            Table::Borrowed(table) => prepared(table),
            #[cfg(any(feature = "hosted", feature = "polynomials"))]
            Table::Owned(table) => prepared(table),
        }
    }
}

impl<F: fmt::Debug> fmt::Debug for Transform<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transform").field("points", &self.points).finish_non_exhaustive()
    }
}

/// The levels of a transform of this length.
pub(super) fn levels<F: FixedField>(length: usize) -> Result<u32> {
    if !length.is_power_of_two() {
        return Err(Error::Shape("the length of a transform is a power of two"));
    }
    if length.ilog2() as usize > const { super::const_number::two_adicity(F::ORDER) } {
        return Err(Error::Undefined("the field has no root of unity of this order"));
    }
    Ok(length.ilog2())
}

/// Fills the table, and returns the inverse of the number of points.
fn fill<F: FixedField>(&Points(coset): &Points<F>, table: &mut [u64]) -> F {
    let inverses =
        Coset { root: coset.root.invert_vartime(), shift: coset.shift.invert_vartime(), ..coset };
    F::transform(Job::new(Work::Fill([coset, inverses], table)));
    F::from_u64_in(1 << coset.bits, &()).invert_vartime()
}

fn run<F: FixedField, V: Over<F>>(
    matrix: &mut [V],
    width: usize,
    from: Option<&Transform<F>>,
    onto: Option<&Transform<F>>,
    uses_threads: bool,
) {
    if width > 0 {
        let (values, width) = (recast_mut(matrix), width * (size_of::<V>() / size_of::<F>()));
        let (from, onto) = (from.map(Transform::prepared), onto.map(Transform::prepared));
        F::transform(Job::new(Work::Move { values, width, from, onto, uses_threads }));
    }
}

/// `ntt` or its inverse, with this thread's most recent tables.
#[cfg(feature = "hosted")]
pub(super) fn cached<F: FixedField>(values: &mut [F], is_inverse: bool) -> Result<()> {
    use core::any::Any;
    use std::rc::Rc;
    /// The cache keeps this many tables, and this many words.
    const LIMITS: (usize, usize) = (32, 1 << 23);
    std::thread_local! {
        static CACHE: core::cell::Cell<Vec<(Rc<dyn Any>, usize)>> = const { core::cell::Cell::new(Vec::new()) };
    }
    levels::<F>(values.len())?;
    // During the thread's own end the cache is gone.
    let mut cache = CACHE.try_with(core::cell::Cell::take).unwrap_or_default();
    let mut tables =
        cache.iter().filter_map(|(known, _)| known.clone().downcast::<Transform<F>>().ok());
    let transform = match tables.find(|known| known.points.count() == values.len()) {
        Some(known) => known,
        None => {
            let new = Rc::new(Transform::new(Points::subgroup(values.len())?)?);
            cache.push((new.clone(), new.points.table_words()));
            while cache.len() > LIMITS.0
                || cache.iter().map(|known| known.1).sum::<usize>() > LIMITS.1
            {
                cache.remove(0);
            }
            new
        }
    };
    _ = CACHE.try_with(|slot| slot.set(cache));
    run(values, 1, is_inverse.then_some(&*transform), (!is_inverse).then_some(&*transform), false);
    Ok(())
}
