//! The matrix whose dimensions are in its type.

use core::array::from_fn;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Index, IndexMut, Mul, MulAssign, Neg, Sub, SubAssign};

use super::in_place::{self, Clear, Eliminated};
use crate::base::{Error, Result};
use crate::structure::operators::{assert_same_ring, constants};
use crate::structure::{
    Characteristic, CommutativeRing, Field, IntegralDomain, Module, ProductShape, Ring,
};

/// A matrix of `M` rows and `N` columns on the stack. A square one is a [`Ring`].
///
/// ```
/// use ringtower::prelude::*;
///
/// let key = FixedMatrix::new([[3, 3], [2, 5]].map(|row| row.map(Zn::<26>::new)));
/// assert_eq!(key.inverse()?.to_string(), "[[15, 17], [20, 9]]");
/// assert_eq!(key.pow(2), key * key);
/// # Ok::<(), ringtower::Error>(())
/// ```
///
/// A product of shapes that do not fit does not compile:
///
/// ```compile_fail,E0277
/// use ringtower::prelude::*;
///
/// let a = FixedMatrix::new([[Z::<7>::ONE; 3]; 2]);
/// let _ = a * a;
/// ```
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct FixedMatrix<R: Ring, const M: usize, const N: usize> {
    rows: [[R; N]; M],
    context: R::Context,
}

impl<R: Ring<Context: Copy> + Copy, const M: usize, const N: usize> Copy for FixedMatrix<R, M, N> {}

impl<R: Ring<Context = ()>, const M: usize, const N: usize> FixedMatrix<R, M, N> {
    /// The matrix with these rows.
    pub const fn new(rows: [[R; N]; M]) -> Self {
        Self { rows, context: () }
    }
}

impl<R: Ring, const M: usize, const N: usize> FixedMatrix<R, M, N> {
    /// The matrix with these rows, or [`Error::ContextMismatch`].
    pub fn new_in(rows: [[R; N]; M], context: &R::Context) -> Result<Self> {
        if rows.as_flattened().iter().any(|entry| entry.context() != *context) {
            return Err(Error::ContextMismatch);
        }
        Ok(Self { rows, context: context.clone() })
    }

    /// The matrix of the `entry(row, column)`. Panics if one is not of the given context.
    #[track_caller]
    pub fn from_fn(context: &R::Context, mut entry: impl FnMut(usize, usize) -> R) -> Self {
        Self::new_in(from_fn(|i| from_fn(|j| entry(i, j))), context)
            .expect("the entries belong to the given ring")
    }

    /// The zero matrix.
    pub fn zeros(context: &R::Context) -> Self {
        Self::from_fn(context, |_, _| R::zero_in(context))
    }

    /// The rows.
    pub const fn as_rows(&self) -> &[[R; N]; M] {
        &self.rows
    }

    /// The rows.
    pub fn into_rows(self) -> [[R; N]; M] {
        self.rows
    }

    /// The ring of the entries.
    pub const fn entry_context(&self) -> &R::Context {
        &self.context
    }

    /// The transpose.
    pub fn transpose(&self) -> FixedMatrix<R, N, M> {
        FixedMatrix::from_fn(&self.context, |i, j| self.rows[j][i].clone())
    }

    /// The product with a column vector.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = FixedMatrix::<Z<7>, 2, 2>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.apply(&[Z::ONE; 2]), [3, 0].map(Z::new));
    /// ```
    pub fn apply(&self, vector: &[R; N]) -> [R; M] {
        from_fn(|i| R::dot(&self.rows[i], vector, &self.context))
    }

    fn flat(&self) -> &[R] {
        self.rows.as_flattened()
    }

    fn flat_mut(&mut self) -> &mut [R] {
        self.rows.as_flattened_mut()
    }
}

impl<R: CommutativeRing, const M: usize, const N: usize> FixedMatrix<R, M, N> {
    fn eliminate(&mut self, companion: &mut [R], clear: Clear) -> Option<Eliminated<R>> {
        in_place::eliminate(self.rows.as_flattened_mut(), companion, M, clear, &self.context)
    }

    /// The rank.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = FixedMatrix::<Z<7>, 2, 2>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.rank(), 2);
    /// ```
    pub fn rank(&self) -> usize
    where
        R: IntegralDomain,
    {
        self.clone().eliminate(&mut [], Clear::Below).expect("the ring is a domain").rank
    }
}

impl<F: Field, const M: usize, const N: usize> FixedMatrix<F, M, N> {
    /// Brings this to reduced echelon form, and returns the rank.
    fn reduce(&mut self, companion: &mut [F]) -> usize {
        let found = self.eliminate(companion, Clear::All).expect("a field is a domain");
        let inverse = found.pivot.inverse_vartime().expect("a pivot is not zero");
        F::scale_slice(self.flat_mut(), &inverse);
        F::scale_slice(companion, &inverse);
        found.rank
    }

    fn pivots(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().map_while(|row| row.iter().position(|entry| !entry.is_zero()))
    }

    /// The reduced row echelon form.
    pub fn reduced_echelon_form(&self) -> Self {
        let mut form = self.clone();
        form.reduce(&mut []);
        form
    }

    /// A solution of `self * x = b`, or [`Error::Undefined`]. The others differ from it by the
    /// [`kernel`](Self::kernel).
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = FixedMatrix::<Z<7>, 2, 2>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.solve(&[3, 0].map(Z::new))?, [Z::ONE; 2]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn solve(&self, b: &[F; M]) -> Result<[F; N]> {
        let (mut form, mut b) = (self.clone(), FixedMatrix::new_in([b.clone()], &self.context)?);
        let rank = form.reduce(b.flat_mut());
        if b.flat()[rank..].iter().any(|entry| !entry.is_zero()) {
            return Err(Error::Undefined("the system has no solution"));
        }
        let mut x = from_fn(|_| F::zero_in(&self.context));
        form.pivots().zip(b.flat()).for_each(|(j, value)| x[j] = value.clone());
        Ok(x)
    }

    /// A basis of the vectors `x` with `self * x = 0`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = FixedMatrix::<Z<7>, 2, 2>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.kernel().count(), 0);
    /// ```
    pub fn kernel(&self) -> impl Iterator<Item = [F; N]> + use<F, M, N> {
        let form = self.reduced_echelon_form();
        (0..N).filter_map(move |free| {
            let mut x = from_fn(|j| F::from_u64_in((j == free).into(), &form.context));
            form.pivots().zip(&form.rows).for_each(|(j, row)| x[j] = -row[free].clone());
            form.pivots().all(|j| j != free).then_some(x)
        })
    }
}

impl<R: Ring, const N: usize> FixedMatrix<R, N, N> {
    /// `c` times the identity.
    pub fn scalar(c: R) -> Self {
        let context = c.context();
        Self::from_fn(&context, |i, j| if i == j { c.clone() } else { R::zero_in(&context) })
    }

    /// The sum of the diagonal.
    pub fn trace(&self) -> R {
        in_place::trace(self.flat(), N, &self.context)
    }
}

impl<R: CommutativeRing, const N: usize> FixedMatrix<R, N, N> {
    /// The coefficients of `det(x - self)` below the leading one, from the constant term up.
    pub fn characteristic_coefficients(&self) -> [R; N] {
        let [mut output, mut a, mut b, mut c] = FixedMatrix::<R, 4, N>::zeros(&self.context).rows;
        in_place::berkowitz(self.flat(), &mut output, [&mut a, &mut b, &mut c], &self.context);
        output
    }

    /// The determinant.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = FixedMatrix::<Z<7>, 2, 2>::from([[1, 2], [3, 4]]);
    /// assert_eq!(a.determinant(), Z::new(5));
    /// ```
    pub fn determinant(&self) -> R {
        // An inversion costs more than all the products of a small matrix.
        let is_large = N > crate::thresholds::matrix::FIXED_DIVISION_FREE;
        match is_large.then(|| self.clone().eliminate(&mut [], Clear::Below)).flatten() {
            Some(found) => found.determinant(N),
            None => in_place::determinant_from(&self.characteristic_coefficients(), &self.context),
        }
    }

    /// The transposed matrix of cofactors.
    pub fn adjugate(&self) -> Self {
        let [mut output, mut scratch] = from_fn(|_| Self::zeros(&self.context));
        let slices = [output.flat_mut(), scratch.flat_mut()];
        in_place::adjugate(self.flat(), &self.characteristic_coefficients(), slices, &self.context);
        output
    }

    /// The inverse; [`Error::Singular`] for a zero determinant, and [`Error::NotInvertible`] for
    /// any other that is no unit.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = FixedMatrix::<Z<7>, 2, 2>::from([[1, 2], [3, 4]]);
    /// assert!((a.inverse()? * a).is_one());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        let mut multiple = Self::one_in(&self.context);
        let (multiple, scale) = match self.clone().eliminate(multiple.flat_mut(), Clear::All) {
            Some(found) if found.rank < N => return Err(Error::Singular),
            Some(found) => (multiple, found.pivot),
            None => (self.adjugate(), self.determinant()),
        };
        let why = if scale.is_zero() { Error::Singular } else { Error::NotInvertible };
        Ok(multiple.scaled(&scale.inverse_vartime().ok_or(why)?))
    }
}

/// An operator for every mix of values and references, from its body on two references.
macro_rules! all_forms {
    ([$($generics:tt)*] $trait:ident $method:ident, $left:ty, $right:ty => $output:ty,
     |$a:ident, $b:ident| $body:block) => {
        impl<$($generics)*> $trait<&$right> for &$left {
            type Output = $output;
            #[track_caller]
            fn $method(self, $b: &$right) -> $output { let $a = self; $body }
        }
        all_forms!(@forward [$($generics)*] $trait $method, $left, $right => $output, $left, $right);
        all_forms!(@forward [$($generics)*] $trait $method, $left, $right => $output, &$left, $right);
        all_forms!(@forward [$($generics)*] $trait $method, $left, $right => $output, $left, &$right);
    };
    (@forward [$($generics:tt)*] $trait:ident $method:ident, $left:ty, $right:ty => $output:ty,
     $first:ty, $second:ty) => {
        impl<$($generics)*> $trait<$second> for $first {
            type Output = $output;
            #[track_caller]
            fn $method(self, other: $second) -> $output {
                <&$left as $trait<&$right>>::$method(&self, &other)
            }
        }
    };
    (@assign [$($generics:tt)*] $trait:ident $method:ident, $type:ty, |$a:ident, $b:ident| $body:block) => {
        impl<$($generics)*> $trait<&Self> for $type {
            fn $method(&mut self, $b: &Self) { let $a = self; $body }
        }
        impl<$($generics)*> $trait for $type {
            fn $method(&mut self, other: Self) { self.$method(&other) }
        }
    };
}

macro_rules! entrywise {
    ($trait:ident $method:ident $assign_trait:ident $assign:ident $slices:ident) => {
        all_forms!(@assign [R: Ring, const M: usize, const N: usize] $assign_trait $assign,
            FixedMatrix<R, M, N>, |a, b| { R::$slices(a.flat_mut(), b.flat()) });
        all_forms!([R: Ring, const M: usize, const N: usize] $trait $method,
            FixedMatrix<R, M, N>, FixedMatrix<R, M, N> => FixedMatrix<R, M, N>,
            |a, b| { let mut result = a.clone(); result.$assign(b); result });
    };
}
entrywise!(Add add AddAssign add_assign add_slices);
entrywise!(Sub sub SubAssign sub_assign sub_slices);

all_forms!([R: Ring, const M: usize, const K: usize, const N: usize] Mul mul,
FixedMatrix<R, M, K>, FixedMatrix<R, K, N> => FixedMatrix<R, M, N>, |a, b| {
    assert_same_ring(&a.context, &b.context);
    let mut c = FixedMatrix::zeros(&a.context);
    R::add_matrix_product(c.flat_mut(), a.flat(), b.flat(), ProductShape::new(M, K, N));
    c
});
all_forms!(@assign [R: Ring, const N: usize] MulAssign mul_assign, FixedMatrix<R, N, N>,
    |a, b| { *a = a.mul_ref(b) });

impl<R: Ring, const M: usize, const N: usize> Neg for &FixedMatrix<R, M, N> {
    type Output = FixedMatrix<R, M, N>;
    fn neg(self) -> Self::Output {
        FixedMatrix::from_fn(&self.context, |i, j| -self.rows[i][j].clone())
    }
}

impl<R: Ring, const M: usize, const N: usize> Neg for FixedMatrix<R, M, N> {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

impl<R: Ring, const N: usize> Ring for FixedMatrix<R, N, N> {
    type Context = R::Context;

    fn context(&self) -> R::Context {
        self.context.clone()
    }

    fn zero_in(context: &R::Context) -> Self {
        Self::zeros(context)
    }

    fn one_in(context: &R::Context) -> Self {
        Self::scalar(R::one_in(context))
    }

    fn characteristic(context: &R::Context) -> Characteristic {
        if N == 0 { 1.into() } else { R::characteristic(context) }
    }

    fn from_u64_in(n: u64, context: &R::Context) -> Self {
        Self::scalar(R::from_u64_in(n, context))
    }

    fn mul_ref(&self, other: &Self) -> Self {
        self * other
    }
}
constants!([R: Ring<Context = ()>, const N: usize] FixedMatrix<R, N, N>);

impl<R: Ring, const M: usize, const N: usize> FixedMatrix<R, M, N> {
    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.flat().iter().all(R::is_zero)
    }
}

impl<R: Ring, const N: usize> FixedMatrix<R, N, N> {
    /// Whether this is the identity.
    pub fn is_one(&self) -> bool {
        Ring::is_one(self)
    }
}

impl<R: Ring, const M: usize, const N: usize> Module for FixedMatrix<R, M, N> {
    type Scalar = R;

    fn scaled(&self, scalar: &R) -> Self {
        Self::from_fn(&self.context, |i, j| scalar.mul_ref(&self.rows[i][j]))
    }
}

impl<R: Ring, const M: usize, const N: usize> Index<(usize, usize)> for FixedMatrix<R, M, N> {
    type Output = R;
    fn index(&self, (row, column): (usize, usize)) -> &R {
        &self.rows[row][column]
    }
}

impl<R: Ring, const M: usize, const N: usize> IndexMut<(usize, usize)> for FixedMatrix<R, M, N> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut R {
        &mut self.rows[row][column]
    }
}

impl<R: Ring<Context = ()>, const M: usize, const N: usize> Default for FixedMatrix<R, M, N> {
    fn default() -> Self {
        Self::zeros(&())
    }
}

impl<R: Ring + Hash, const M: usize, const N: usize> Hash for FixedMatrix<R, M, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rows.hash(state);
    }
}

impl<R: Ring, const M: usize, const N: usize> fmt::Display for FixedMatrix<R, M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_block(f, &|f| {
            in_place::write_rows(f, self.rows.iter().map(|row| &row[..]))
        })
    }
}

impl<R: Ring, const M: usize, const N: usize> fmt::Debug for FixedMatrix<R, M, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
