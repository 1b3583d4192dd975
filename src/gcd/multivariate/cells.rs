//! A finite field as the modular algorithms use it: on rows of cells, one image in each lane.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::Rng;
use crate::domain::{Fp, Integer, PrimeModulus};
use crate::kernel::images::{self, Narrow};
use crate::kernel::modulus::Modulus;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, FiniteField, Ring};

pub(crate) type Pairs<'a, 'b, C> = &'a mut dyn Iterator<Item = [&'b [C]; 2]>;

/// A finite field that operates on its elements' stored forms.
pub(crate) trait Cells {
    type Field: FiniteField;
    type Cell: Clone + PartialEq;

    fn context(&self) -> &<Self::Field as Ring>::Context;
    fn encode(&self, x: &Self::Field) -> Self::Cell;
    fn decode(&self, x: &Self::Cell) -> Self::Field;
    fn zero(&self) -> Self::Cell;
    fn is_zero(x: &Self::Cell) -> bool;
    fn add(&self, a: &Self::Cell, b: &Self::Cell) -> Self::Cell;
    fn sub(&self, a: &Self::Cell, b: &Self::Cell) -> Self::Cell;
    fn mul(&self, a: &Self::Cell, b: &Self::Cell) -> Self::Cell;

    fn one(&self) -> Self::Cell {
        self.encode(&Ring::one_in(self.context()))
    }

    fn inverse(&self, x: &Self::Cell) -> Option<Self::Cell> {
        Some(self.encode(&self.decode(x).inverse_vartime()?))
    }

    /// A number of lanes, at least `lanes`, that costs no more time.
    fn padded(lanes: usize) -> usize {
        lanes
    }

    /// `y[r][l] *= p[l]`.
    fn scale_rows(&self, y: &mut [Self::Cell], p: &[Self::Cell]) {
        y.iter_mut().zip(p.iter().cycle()).for_each(|(y, p)| *y = self.mul(y, p));
    }

    /// `y[r][l] -= q[l] * x[r][l]`, over the rows of `x`.
    fn sub_rows(&self, y: &mut [Self::Cell], q: &[Self::Cell], x: &[Self::Cell]) {
        for ((y, x), q) in y.iter_mut().zip(x).zip(q.iter().cycle()) {
            *y = self.sub(y, &self.mul(q, x));
        }
    }

    /// Takes the products of pairs of single polynomials from `y`, if that has a better way than row by
    /// row.
    fn sub_products(&self, _y: &mut [Self::Cell], _pairs: Pairs<'_, '_, Self::Cell>) -> bool {
        false
    }

    /// The product of matrices stored by rows, the second with `columns` columns.
    fn matrix_product(
        &self,
        a: &[Self::Cell],
        b: &[Self::Cell],
        columns: usize,
    ) -> Vec<Self::Cell> {
        let inner = b.len() / columns;
        let mut c = vec![self.zero(); a.len() / inner * columns];
        for (position, y) in b.iter().enumerate().filter(|(_, y)| !Self::is_zero(y)) {
            let column = c.iter_mut().skip(position % columns).step_by(columns);
            for (c, x) in column.zip(a.iter().skip(position / columns).step_by(inner)) {
                *c = self.add(c, &self.mul(x, y));
            }
        }
        c
    }

    /// For each range that `bounds` cuts out of the terms `[value, ratio]`, the sums of
    /// `value * ratio^k` for `k < count`.
    fn power_sums(
        &self,
        terms: &[[Self::Cell; 2]],
        bounds: &[usize],
        count: usize,
    ) -> Vec<Self::Cell> {
        let mut sums = Vec::with_capacity(bounds.len() * count);
        for ends in bounds.windows(2) {
            let mut range = terms[ends[0]..ends[1]].to_vec();
            sums.extend((0..count).map(|_| {
                range.iter_mut().fold(self.zero(), |sum, [value, ratio]| {
                    let next = self.mul(value, ratio);
                    self.add(&sum, &core::mem::replace(value, next))
                })
            }));
        }
        sums
    }

    /// A non-zero element.
    fn random(&self, rng: &mut Rng) -> Self::Cell {
        loop {
            let x = Self::Field::sample(self.context(), &mut || rng.next_word());
            if !x.is_zero() {
                return self.encode(&x);
            }
        }
    }

    /// `x^0, ..., x^degree`.
    fn powers(&self, x: &Self::Cell, degree: usize) -> Vec<Self::Cell> {
        core::iter::successors(Some(self.one()), |p| Some(self.mul(p, x)))
            .take(degree + 1)
            .collect()
    }

    /// All the inverses for the price of one.
    fn inverses(&self, values: &[Self::Cell]) -> Option<Vec<Self::Cell>> {
        let mut product = self.one();
        let running = values.iter().map(|x| {
            let next = self.mul(&product, x);
            core::mem::replace(&mut product, next)
        });
        let mut inverses: Vec<_> = running.collect();
        product = self.inverse(&product)?;
        for (inverse, x) in inverses.iter_mut().zip(values).rev() {
            (*inverse, product) = (self.mul(inverse, &product), self.mul(&product, x));
        }
        Some(inverses)
    }

    fn poly<'a>(&self, cells: impl IntoIterator<Item = &'a Self::Cell>) -> Poly<Self::Field>
    where
        Self::Cell: 'a,
    {
        Poly::from_vec(cells.into_iter().map(|x| self.decode(x)).collect(), self.context())
    }
}

/// Any finite field, on its own elements.
pub(crate) struct Elements<F: Ring>(pub(crate) F::Context);

impl<F: FiniteField> Cells for Elements<F> {
    type Field = F;
    type Cell = F;

    fn context(&self) -> &F::Context {
        &self.0
    }

    fn encode(&self, x: &F) -> F {
        x.clone()
    }

    fn decode(&self, x: &F) -> F {
        x.clone()
    }

    fn zero(&self) -> F {
        F::zero_in(&self.0)
    }

    fn is_zero(x: &F) -> bool {
        x.is_zero()
    }

    fn add(&self, a: &F, b: &F) -> F {
        a.clone() + b
    }

    fn sub(&self, a: &F, b: &F) -> F {
        a.clone() - b
    }

    fn mul(&self, a: &F, b: &F) -> F {
        a.mul_ref(b)
    }

    fn sub_rows(&self, y: &mut [F], q: &[F], x: &[F]) {
        if let [q] = q {
            return F::axpy(&mut y[..x.len()], &-q.clone(), x);
        }
        let negated: Vec<_> = q.iter().map(|q| -q.clone()).collect();
        let terms = y.iter_mut().zip(x).zip(negated.iter().cycle());
        terms
            .filter(|((_, x), q)| !x.is_zero() && !q.is_zero())
            .for_each(|((y, x), q)| y.add_mul(q, x));
    }

    fn sub_products(&self, y: &mut [F], pairs: Pairs<'_, '_, F>) -> bool {
        for [a, b] in pairs.filter(|[a, b]| !a.is_empty() && !b.is_empty()) {
            let product = F::convolve(a, b);
            F::sub_slices(&mut y[..product.len()], &product);
        }
        true
    }
}

/// The field of an odd prime below 2^31, on the vector kernels.
pub(crate) struct Packed(PrimeModulus, Narrow);

impl Packed {
    pub(crate) fn new(field: PrimeModulus) -> Option<Self> {
        Some(Self(field, Narrow::new(field.get())?))
    }

    pub(crate) fn reduction(&self) -> impl Fn(&Integer) -> Fp {
        let modulus = Modulus::plain(self.0.get());
        move |n| Fp::new(n.residue(&modulus), &self.0)
    }

    /// The largest such fields.
    pub(crate) fn descending() -> impl Iterator<Item = Self> {
        crate::domain::primes::descending_from(1 << 31).filter_map(Self::new)
    }
}

impl Cells for Packed {
    type Field = Fp;
    type Cell = u32;

    fn context(&self) -> &PrimeModulus {
        &self.0
    }

    #[inline]
    fn encode(&self, x: &Fp) -> u32 {
        self.1.encode(x.value() as u32)
    }

    #[inline]
    fn decode(&self, x: &u32) -> Fp {
        Fp::new(self.1.reduce((*x).into()).into(), &self.0)
    }

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn is_zero(x: &u32) -> bool {
        *x == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.1.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u32, b: &u32) -> u32 {
        self.1.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.1.mul(*a, *b)
    }

    fn padded(lanes: usize) -> usize {
        if lanes <= 2 { lanes } else { lanes.next_multiple_of(images::WIDTH) }
    }

    fn scale_rows(&self, y: &mut [u32], p: &[u32]) {
        self.1.eliminate(y, Some(p), None);
    }

    fn sub_rows(&self, y: &mut [u32], q: &[u32], x: &[u32]) {
        self.1.eliminate(&mut y[..x.len()], None, Some((q, x)));
    }

    fn sub_products(&self, y: &mut [u32], pairs: Pairs<'_, '_, u32>) -> bool {
        self.1.sub_products(y, pairs);
        true
    }

    fn matrix_product(&self, a: &[u32], b: &[u32], columns: usize) -> Vec<u32> {
        self.1.matrix_product(a, b, columns)
    }

    fn power_sums(&self, terms: &[[u32; 2]], bounds: &[usize], count: usize) -> Vec<u32> {
        self.1.power_sums(terms, bounds, count)
    }
}
