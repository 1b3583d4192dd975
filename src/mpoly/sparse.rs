//! The polynomial type: construction, access and printing.

use alloc::borrow::Cow;
use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::packing::{Columns, Packing, largest_field, ranks};
use super::{MonomialOrder, Order, Table, VariableSet, Variables, Vars};
use crate::base::{Error, Result};
use crate::structure::{CommutativeRing, Ring};
use crate::text::print;

/// A polynomial in many variables, stored as its non-zero terms in descending order.
///
/// With [`Vars<N, O>`] the number of variables and the order are in the type; with the default,
/// [`Variables`], they are in the context. Variables are numbered from 0, and a method that takes
/// such a number panics if there is no such variable.
///
/// Exponents are packed, and their fields widen as needed up to `u32::MAX`. Past that, `*` panics
/// and [`try_mul`](Ring::try_mul) returns [`Error::Overflow`].
///
/// ```
/// use ringtower::{mpoly::Vars, prelude::*};
///
/// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
/// let f = (&x + &y).pow(2) * (&x - &y);
/// assert_eq!(f.to_string(), "x^3 + x^2*y - x*y^2 - y^3");
/// assert_eq!(f.gcd(&f.derivative(0)), x + y);
/// ```
///
/// `str::parse` needs [`Vars`]. Variables known only at run time are read through their context:
///
/// ```
/// use ringtower::{mpoly::{Order, Variables}, prelude::*, text::Parser};
///
/// let context = ((), Variables::named(&["u", "v"], Order::LEX)?);
/// let f: MPoly<Rational> = Parser::new(&context).parse("u^2 - v^2")?;
/// assert_eq!(f.factor()?.factors().len(), 2);
/// # Ok::<(), ringtower::Error>(())
/// ```
///
/// Polynomials under different orders do not mix:
///
/// ```compile_fail,E0277
/// use ringtower::{mpoly::{GrevLex, Lex, Vars}, prelude::*};
///
/// MPoly::<Integer, Vars<2, Lex>>::one() + MPoly::<Integer, Vars<2, GrevLex>>::one();
/// ```
#[doc(alias("fmpz_mpoly", "nmod_mpoly", "SparsePolynomial"))]
#[must_use]
pub struct MPoly<R: Ring, V = Variables> {
    pub(super) coefficients: Vec<R>,
    pub(super) monomials: Vec<u64>,
    pub(super) packing: Packing,
    pub(super) base: R::Context,
    pub(super) variables: Variables,
    kind: PhantomData<fn() -> V>,
}

impl<R: CommutativeRing<Context = ()>, const N: usize, O: MonomialOrder> MPoly<R, Vars<N, O>> {
    /// The variables, as polynomials.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x + y).pow(2).to_string(), "x^2 + 2*x*y + y^2");
    /// ```
    #[doc(alias = "gens")]
    pub fn generators() -> [Self; N] {
        core::array::from_fn(|index| Self::variable_in(index, &()))
    }
}

impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    /// The sum of the terms `(exponents, coefficient)`, in any order and with any repeats.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!(MPoly::from_terms([([2, 1], 3.into())], &()), Ok(3 * x.pow(2) * y));
    /// ```
    pub fn from_terms<E: AsRef<[u32]>>(
        terms: impl IntoIterator<Item = (E, R)>,
        context: &V::Context<R::Context>,
    ) -> Result<Self> {
        let zero = Self::zero_in(context);
        let (mut table, mut coefficients) = (Table::new(zero.variables.count()), Vec::new());
        for (exponents, coefficient) in terms {
            if exponents.as_ref().len() != table.width() {
                return Err(Error::Shape("a term needs one exponent for each variable"));
            }
            if coefficient.context() != zero.base {
                return Err(Error::ContextMismatch);
            }
            table.push(exponents.as_ref());
            coefficients.push(coefficient);
        }
        Ok(zero.with_table(&table, coefficients))
    }

    /// Variable number `index`.
    pub fn variable_in(index: usize, context: &V::Context<R::Context>) -> Self {
        Self::zero_in(context).variable(index)
    }

    /// A constant polynomial. Panics if it belongs to another ring.
    #[track_caller]
    pub fn constant_in(c: R, context: &V::Context<R::Context>) -> Self {
        let zero = Self::zero_in(context);
        crate::structure::operators::assert_same_ring(&zero.base, &c.context());
        zero.constant(c)
    }

    /// The number of terms.
    #[inline]
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// The variables and their order.
    #[inline]
    pub fn variables(&self) -> &Variables {
        &self.variables
    }

    /// The terms `(exponents, coefficient)`, from the leading one down.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert!((x + 5 * y).terms().eq([(vec![1, 0], &1.into()), (vec![0, 1], &5.into())]));
    /// ```
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Vec<u32>, &R)> + ExactSizeIterator {
        self.coefficients.iter().enumerate().map(|(index, c)| (self.exponents(index), c))
    }

    /// The non-zero coefficients, from the leading one down.
    #[inline]
    pub fn coefficients(&self) -> &[R] {
        &self.coefficients
    }

    /// The coefficient of the monomial with these exponents.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x + y).pow(4).coefficient(&[2, 2]), Integer::from(6));
    /// ```
    pub fn coefficient(&self, exponents: &[u32]) -> R {
        let (mut low, mut high) = (0, self.term_count());
        while low < high {
            let middle = low + (high - low) / 2;
            match self.order().compare(&self.exponents(middle), exponents) {
                core::cmp::Ordering::Greater => low = middle + 1,
                core::cmp::Ordering::Less => high = middle,
                core::cmp::Ordering::Equal => return self.coefficients[middle].clone(),
            }
        }
        R::zero_in(&self.base)
    }

    /// The leading coefficient; `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&R> {
        self.coefficients.first()
    }

    /// The exponents of the leading term; `None` for zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x + y.pow(5)).leading_monomial(), Some(vec![1, 0]));
    /// ```
    #[doc(alias = "lm")]
    pub fn leading_monomial(&self) -> Option<Vec<u32>> {
        (!self.is_zero()).then(|| self.exponents(0))
    }

    /// The value of a polynomial in which no variable occurs.
    pub fn to_constant(&self) -> Option<R> {
        let zero = || R::zero_in(&self.base);
        self.is_constant().then(|| self.coefficients.first().map_or_else(zero, R::clone))
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        let mut lead = self.monomials.iter().take(self.packing.words).enumerate();
        lead.all(|(index, &word)| word == self.packing.mask(index))
    }

    /// The degree in one variable; `None` for zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x + y.pow(5)).degree_in(1), Some(5));
    /// ```
    pub fn degree_in(&self, variable: usize) -> Option<u32> {
        self.column(variable).max()
    }

    /// The degree in each variable; all zeros for a constant.
    pub fn degrees(&self) -> Vec<u32> {
        let monomials = || self.monomials.chunks_exact(self.packing.words);
        let places = self.packing.places(&self.variables);
        places.map(|place| monomials().map(|m| place.read(m)).max().unwrap_or(0)).collect()
    }

    /// The total degree; `None` for zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x * y.pow(5)).total_degree(), Some(6));
    /// ```
    pub fn total_degree(&self) -> Option<u64> {
        self.table().rows().map(|row| Order::GRLEX.weight(0, row)).max()
    }

    /// Applies `f` to each coefficient. Panics if an image is not of the given context.
    #[track_caller]
    pub fn map<S: CommutativeRing>(
        &self,
        context: &S::Context,
        f: impl FnMut(&R) -> S,
    ) -> MPoly<S, V> {
        let coefficients: Vec<S> = self.coefficients.iter().map(f).collect();
        assert!(
            coefficients.iter().all(|c| c.context() == *context),
            "an image is of another ring"
        );
        self.with_coefficients(coefficients, context)
    }

    /// This polynomial in another ring with as many variables, such as under another order.
    pub fn convert<W: VariableSet>(&self, context: &W::Context<R::Context>) -> Result<MPoly<R, W>> {
        let zero = MPoly::<R, W>::zero_in(context);
        if zero.base != self.base || zero.variables.count() != self.variables.count() {
            return Err(Error::ContextMismatch);
        }
        Ok(self.moved_to(&zero.variables))
    }
}

/// For the crate's algorithms. A method that builds a polynomial takes its ring from `self`.
impl<R: CommutativeRing, V: VariableSet> MPoly<R, V> {
    /// Zero. The variables must be those of `V`.
    pub(crate) fn empty(base: &R::Context, variables: &Variables) -> Self {
        Self {
            coefficients: Vec::new(),
            monomials: Vec::new(),
            packing: Packing::holding(0, variables),
            base: base.clone(),
            variables: variables.clone(),
            kind: PhantomData,
        }
    }

    /// Needs descending monomials.
    pub(super) fn with_packed(
        &self,
        packing: Packing,
        monomials: Vec<u64>,
        values: Vec<R>,
    ) -> Self {
        let (base, variables) = (self.base.clone(), self.variables.clone());
        Self { coefficients: values, monomials, packing, base, variables, kind: PhantomData }
    }

    /// The sum of the terms, in any order.
    pub(crate) fn with_table(&self, table: &Table, coefficients: Vec<R>) -> Self {
        let (packing, monomials) = table.packed(&self.variables);
        self.with_unsorted(packing, monomials, coefficients)
    }

    fn with_unsorted(&self, packing: Packing, monomials: Vec<u64>, coefficients: Vec<R>) -> Self {
        let words = packing.words;
        let Some(ranks) = ranks(&monomials, words) else {
            return self.with_packed(packing, monomials, coefficients).trimmed();
        };
        let mut sum = self.with_packed(
            packing,
            Vec::with_capacity(monomials.len()),
            Vec::with_capacity(ranks.len()),
        );
        let mut coefficients: Vec<_> = coefficients.into_iter().map(Some).collect();
        for index in ranks {
            let monomial = &monomials[index * words..][..words];
            let c = coefficients[index].take().expect("each term comes once");
            match sum.coefficients.last_mut() {
                Some(last) if sum.monomials.ends_with(monomial) => *last += c,
                _ => {
                    sum.monomials.extend_from_slice(monomial);
                    sum.coefficients.push(c);
                }
            }
        }
        sum.trimmed()
    }

    /// The same monomials with other coefficients, which may be zero.
    pub(crate) fn with_coefficients<S: CommutativeRing>(
        &self,
        coefficients: Vec<S>,
        base: &S::Context,
    ) -> MPoly<S, V> {
        let zero = MPoly::<S, V>::empty(base, &self.variables);
        zero.with_packed(self.packing, self.monomials.clone(), coefficients).trimmed()
    }

    pub(super) fn trimmed(mut self) -> Self {
        if self.coefficients.iter().any(R::is_zero) {
            let (words, mut kept) = (self.packing.words, 0);
            for (index, _) in self.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                self.monomials.copy_within(index * words..(index + 1) * words, kept);
                kept += words;
            }
            self.monomials.truncate(kept);
            self.coefficients.retain(|c| !c.is_zero());
        }
        self
    }

    pub(crate) fn term(&self, exponents: &[u32], c: R) -> Self {
        let packing = Packing::holding(largest_field(self.order(), exponents), &self.variables);
        let mut monomial = Vec::with_capacity(packing.words);
        packing.pack(self.order(), exponents, &mut monomial);
        self.with_packed(packing, monomial, vec![c]).trimmed()
    }

    pub(crate) fn constant(&self, c: R) -> Self {
        let packing = Packing::holding(0, &self.variables);
        let one = (0..packing.words).map(|word| packing.mask(word)).collect();
        self.with_packed(packing, one, vec![c]).trimmed()
    }

    pub(crate) fn to_zero(&self) -> Self {
        Self::empty(&self.base, &self.variables)
    }

    pub(crate) fn to_one(&self) -> Self {
        self.constant(R::one_in(&self.base))
    }

    pub(crate) fn variable(&self, index: usize) -> Self {
        let mut exponents = vec![0; self.variables.count()];
        *exponents.get_mut(index).expect("there is no such variable") = 1;
        self.term(&exponents, R::one_in(&self.base))
    }

    /// The same terms among as many other variables, which must be those of `W`.
    pub(crate) fn moved_to<W: VariableSet>(&self, variables: &Variables) -> MPoly<R, W> {
        let zero = MPoly::<R, W>::empty(&self.base, variables);
        if variables.order() == self.order() {
            zero.with_packed(self.packing, self.monomials.clone(), self.coefficients.clone())
        } else {
            zero.with_table(&self.table(), self.coefficients.clone())
        }
    }

    /// Needs the variables of `W`.
    pub(crate) fn retyped<W>(self) -> MPoly<R, W> {
        let Self { coefficients, monomials, packing, base, variables, .. } = self;
        MPoly { coefficients, monomials, packing, base, variables, kind: PhantomData }
    }

    /// The same polynomial with its variables in the context.
    pub(crate) fn erased(&self) -> MPoly<R> {
        self.moved_to(&self.variables)
    }

    /// [`erased`](Self::erased), without a copy where the variables are in the context already.
    pub(crate) fn as_erased(&self) -> Cow<'_, MPoly<R>> {
        (self as &dyn core::any::Any)
            .downcast_ref()
            .map_or_else(|| Cow::Owned(self.erased()), Cow::Borrowed)
    }

    /// The polynomial among `variables` whose exponents `change` writes, each starting from zeros.
    pub(crate) fn remapped<W: VariableSet>(
        &self,
        variables: &Variables,
        change: impl FnMut(&[u32], &mut [u32]),
    ) -> MPoly<R, W> {
        let table = self.table().map(variables.count(), change);
        MPoly::<R, W>::empty(&self.base, variables).with_table(&table, self.coefficients.clone())
    }

    /// [`remapped`](Self::remapped) under lex, where the new exponents are at most these `degrees`.
    /// It unpacks one monomial at a time.
    pub(crate) fn remapped_within(
        &self,
        degrees: &[u32],
        change: impl Fn(&[u32], &mut [u32]),
    ) -> MPoly<R> {
        let variables = Variables::lex(degrees.len());
        let packing = Packing::holding(largest_field(&Order::LEX, degrees), &variables);
        let places: Vec<_> = self.packing.places(&self.variables).collect();
        let (mut old, mut new) = (vec![0; places.len()], vec![0; degrees.len()]);
        let mut monomials = Vec::with_capacity(self.term_count() * packing.words);
        for monomial in self.monomials.chunks_exact(self.packing.words) {
            old.iter_mut().zip(&places).for_each(|(e, place)| *e = place.read(monomial));
            change(&old, &mut new);
            packing.pack(&Order::LEX, &new, &mut monomials);
        }
        MPoly::empty(&self.base, &variables).with_unsorted(
            packing,
            monomials,
            self.coefficients.clone(),
        )
    }

    pub(crate) fn to_columns(&self) -> Columns {
        Columns::new(self.packing, &self.variables, self.monomials.clone())
    }

    /// The context of the coefficients.
    #[inline]
    pub(crate) fn base(&self) -> &R::Context {
        &self.base
    }

    #[inline]
    pub(crate) fn order(&self) -> &Order {
        self.variables.order()
    }

    /// The leading coefficient of a polynomial that is not zero.
    #[track_caller]
    pub(crate) fn lead(&self) -> &R {
        self.coefficients.first().expect("the polynomial is not zero")
    }

    pub(crate) fn table(&self) -> Table {
        self.packing.unpack(&self.variables, &self.monomials)
    }

    pub(crate) fn exponents(&self, term: usize) -> Vec<u32> {
        let monomial = &self.monomials[term * self.packing.words..];
        self.packing.places(&self.variables).map(|place| place.read(monomial)).collect()
    }

    /// The exponent of one variable in each term.
    pub(crate) fn column(&self, variable: usize) -> impl Iterator<Item = u32> {
        let place = self.packing.places(&self.variables).nth(variable);
        let place = place.expect("there is no such variable");
        self.monomials.chunks_exact(self.packing.words).map(move |monomial| place.read(monomial))
    }

    /// The monomials under a packing that holds them.
    pub(super) fn packed_as(&self, packing: Packing) -> Cow<'_, [u64]> {
        if packing == self.packing {
            return Cow::Borrowed(&self.monomials);
        }
        let mut packed = Vec::with_capacity(self.term_count() * packing.words);
        self.table().rows().for_each(|row| packing.pack(self.order(), row, &mut packed));
        Cow::Owned(packed)
    }

    #[inline]
    pub(crate) fn has_ring_of(&self, other: &Self) -> bool {
        self.base == other.base && self.variables == other.variables
    }

    #[inline]
    #[track_caller]
    pub(crate) fn assert_ring_of(&self, other: &Self) {
        assert!(self.has_ring_of(other), "the operands belong to different rings");
    }
}

impl<R: Ring, V> Clone for MPoly<R, V> {
    fn clone(&self) -> Self {
        Self {
            coefficients: self.coefficients.clone(),
            monomials: self.monomials.clone(),
            base: self.base.clone(),
            variables: self.variables.clone(),
            ..*self
        }
    }
}

impl<R: CommutativeRing, V: VariableSet> PartialEq for MPoly<R, V> {
    fn eq(&self, other: &Self) -> bool {
        let packing = self.packing.wider(other.packing);
        self.coefficients == other.coefficients
            && self.has_ring_of(other)
            && self.packed_as(packing) == other.packed_as(packing)
    }
}

impl<R: CommutativeRing, V: VariableSet> Eq for MPoly<R, V> {}

impl<R: CommutativeRing + Hash, V: VariableSet> Hash for MPoly<R, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.coefficients, self.table()).hash(state);
    }
}

impl<R: CommutativeRing<Context = ()>, const N: usize, O: MonomialOrder> Default
    for MPoly<R, Vars<N, O>>
{
    fn default() -> Self {
        Self::zero_in(&())
    }
}

impl<R: CommutativeRing, const N: usize, O: MonomialOrder> From<R> for MPoly<R, Vars<N, O>> {
    fn from(c: R) -> Self {
        Self::zero_in(&c.context()).constant(c)
    }
}

impl<R: CommutativeRing, V: VariableSet> fmt::Display for MPoly<R, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_number(f, &|f| {
            let taken: Vec<_> =
                R::symbols(&self.base).into_iter().map(|symbol| symbol.name).collect();
            let (names, renamed) = (self.variables.names(&taken), self.variables.unhidden(&taken));
            let (renamed, table) =
                (renamed.iter().map(|(old, new)| (&**old, &**new)).collect(), self.table());
            let coefficients =
                self.coefficients.iter().map(|c| print::rename(c.to_string(), &renamed));
            print::write_sum(
                f,
                coefficients.zip(table.rows().map(|row| print::monomial(&names, row))),
            )
        })
    }
}
