//! Finitely generated modules over a Euclidean domain, given by generators and relations.

use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Add, Neg, Sub};

use super::{Matrix, in_place};
use crate::base::{Error, Result};
use crate::structure::operators::assert_same_ring;
use crate::structure::{EuclideanDomain, Module, Ring};

/// The module `R^n` modulo the rows of a matrix of relations; over the integers, a finitely
/// generated abelian group. Equality is that of the relations, not isomorphism. It prints its
/// structure, and is cheap to clone.
///
/// ```
/// use ringtower::{matrix::{ModuleMap, PresentedModule}, prelude::*};
///
/// let group = PresentedModule::new(&"[[4, 0], [0, 6]]".parse::<Matrix<Integer>>()?);
/// assert_eq!(group.to_string(), "R/(2) + R/(12)");
/// let doubling = ModuleMap::new(&group, &group, "[[2, 0], [0, 2]]".parse()?)?;
/// assert_eq!(doubling.kernel().domain().to_string(), "R/(2) + R/(2)");
/// assert_eq!(doubling.image().domain().to_string(), "R/(6)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PresentedModule<R: Ring> {
    /// In Hermite form, without zero rows.
    relations: Arc<Matrix<R>>,
}

impl<R: EuclideanDomain> PresentedModule<R> {
    /// The module with a generator for each column and a relation for each row.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::matrix::PresentedModule;
    /// let group = PresentedModule::new(&Matrix::<Integer>::from([[2, 4]]));
    /// assert_eq!((group.rank(), group.invariant_factors()), (1, vec![2.into()]));
    /// ```
    pub fn new(relations: &Matrix<R>) -> Self {
        let form = relations.hermite_form();
        let rank = form.nonzero_rows();
        Self { relations: Arc::new(form.truncated(rank)) }
    }

    /// The free module `R^rank`.
    pub fn free(rank: usize, context: &R::Context) -> Self {
        Self::new(&Matrix::zeros(0, rank, context))
    }

    /// The number of generators.
    pub fn generator_count(&self) -> usize {
        self.relations.columns
    }

    /// A basis of the relations, in Hermite form.
    pub fn relations(&self) -> &Matrix<R> {
        &self.relations
    }

    /// The rank of the free part.
    pub fn rank(&self) -> usize {
        self.relations.columns - self.relations.rows
    }

    /// The non-units `d`, each dividing the next, whose `R/(d)` add up to the torsion submodule.
    pub fn invariant_factors(&self) -> Vec<R> {
        self.relations.invariant_factors().into_iter().filter(|d| !d.is_unit()).collect()
    }

    /// Whether zero is the only element.
    pub fn is_trivial(&self) -> bool {
        *self.relations == self.identity_matrix()
    }

    /// Whether the two have the same rank and invariant factors.
    pub fn is_isomorphic(&self, other: &Self) -> bool {
        self.relations.context == other.relations.context
            && self.rank() == other.rank()
            && self.invariant_factors() == other.invariant_factors()
    }

    /// The combination of the generators with these coefficients.
    pub fn element(&self, mut coordinates: Vec<R>) -> Result<ModuleElement<R>> {
        coordinates = self.rows_of(1, coordinates)?.entries;
        self.relations.reduce_vector(&mut coordinates);
        Ok(ModuleElement { coordinates, module: self.clone() })
    }

    /// The direct sum, with the generators of `self` first.
    pub fn direct_sum(&self, other: &Self) -> Result<Self> {
        let (a, b) = (&*self.relations, &*other.relations);
        let upper = a.beside(&Matrix::zeros(a.rows, b.columns, &a.context))?;
        let lower = Matrix::zeros(b.rows, a.columns, &a.context).beside(b)?;
        Ok(Self::new(&upper.above(&lower)?))
    }

    /// The inclusion of the submodule that these elements generate.
    pub fn submodule(&self, generators: &[ModuleElement<R>]) -> Result<ModuleMap<R>> {
        Ok(self.combinations(generators)?.image())
    }

    /// The projection onto the quotient by the submodule that these elements generate.
    pub fn quotient(&self, generators: &[ModuleElement<R>]) -> Result<ModuleMap<R>> {
        Ok(self.combinations(generators)?.cokernel())
    }

    /// An isomorphism onto the sum of the `R/(d)` for the invariant factors, followed by the free
    /// part.
    pub fn decomposition(&self) -> ModuleMap<R> {
        let (smith, n) = (self.relations.smith(), self.generator_count());
        let units = smith.invariant_factors().iter().take_while(|d| d.is_unit()).count();
        let codomain = Self::new(&smith.form().block(units..self.relations.rows, units..n));
        ModuleMap::unchecked(self, &codomain, smith.right().block(0..n, units..n))
    }

    /// The map from a free module that sends its basis to these elements.
    fn combinations(&self, elements: &[ModuleElement<R>]) -> Result<ModuleMap<R>> {
        if elements.iter().any(|element| element.module != *self) {
            return Err(Error::ContextMismatch);
        }
        let entries = elements.iter().flat_map(|element| element.coordinates.clone()).collect();
        let free = Self::free(elements.len(), &self.relations.context);
        Ok(ModuleMap::unchecked(&free, self, self.rows_of(elements.len(), entries)?))
    }

    fn rows_of(&self, count: usize, entries: Vec<R>) -> Result<Matrix<R>> {
        if entries.len() != count * self.generator_count() {
            return Err(Error::Shape("there must be one coordinate for each generator"));
        }
        Matrix::new_in(count, self.generator_count(), entries, &self.relations.context)
    }

    fn identity_matrix(&self) -> Matrix<R> {
        Matrix::identity(self.generator_count(), &self.relations.context)
    }

    fn reduced(&self, mut rows: Matrix<R>) -> Matrix<R> {
        (0..rows.rows).for_each(|i| drop(self.relations.reduce_vector(rows.row_mut(i))));
        rows
    }
}

impl<R: EuclideanDomain> fmt::Display for PresentedModule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let torsion = self.invariant_factors().into_iter().map(|d| alloc::format!("R/({d})"));
        let free = match self.rank() {
            0 => None,
            1 => Some("R".to_string()),
            rank => Some(alloc::format!("R^{rank}")),
        };
        let parts: Vec<_> = torsion.chain(free).collect();
        if parts.is_empty() { f.write_str("0") } else { f.write_str(&parts.join(" + ")) }
    }
}

/// An element of a [`PresentedModule`]. `+` and `-` panic on elements of different modules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleElement<R: Ring> {
    coordinates: Vec<R>,
    module: PresentedModule<R>,
}

impl<R: EuclideanDomain> ModuleElement<R> {
    /// The canonical coefficients of the generators.
    pub fn coordinates(&self) -> &[R] {
        &self.coordinates
    }

    /// The module that this belongs to.
    pub fn module(&self) -> &PresentedModule<R> {
        &self.module
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.coordinates.iter().all(R::is_zero)
    }

    /// The normalized generator of the scalars that send this to zero: the order, in a group.
    pub fn annihilator(&self) -> R {
        let multiples = self.module.combinations(core::slice::from_ref(self));
        let relations = multiples.expect("it is in its module").null_combinations().entries;
        relations.into_iter().next().unwrap_or_else(|| R::zero_in(&self.module.relations.context))
    }

    fn changed(mut self, change: impl FnOnce(&mut [R])) -> Self {
        change(&mut self.coordinates);
        self.module.relations.reduce_vector(&mut self.coordinates);
        self
    }
}

impl<R: EuclideanDomain> Add<&Self> for ModuleElement<R> {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        assert_same_ring(&self.module, &other.module);
        self.changed(|coordinates| R::add_slices(coordinates, &other.coordinates))
    }
}

impl<R: EuclideanDomain> Sub<&Self> for ModuleElement<R> {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        self.add(&-other.clone())
    }
}

impl<R: EuclideanDomain> Neg for ModuleElement<R> {
    type Output = Self;
    fn neg(self) -> Self {
        self.changed(|coordinates| coordinates.iter_mut().for_each(|c| *c = -c.clone()))
    }
}

impl<R: EuclideanDomain> Module for ModuleElement<R> {
    type Scalar = R;

    fn scaled(&self, scalar: &R) -> Self {
        self.clone().changed(|coordinates| R::scale_slice(coordinates, scalar))
    }
}

impl<R: Ring> fmt::Display for ModuleElement<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        in_place::write_list(f, &self.coordinates, |f, c| write!(f, "{c}"))
    }
}

/// A homomorphism of [`PresentedModule`]s. A submodule is given by its inclusion, and a quotient by
/// its projection.
///
/// ```
/// use ringtower::matrix::{ModuleMap, PresentedModule};
/// use ringtower::prelude::*;
///
/// let cyclic = |n: i64| Matrix::from_rows(vec![vec![Integer::from(n)]]);
/// let (z12, z4) = (PresentedModule::new(&cyclic(12)?), PresentedModule::new(&cyclic(4)?));
/// let reduction = ModuleMap::new(&z12, &z4, cyclic(1)?)?;
/// assert!(reduction.is_surjective());
/// assert_eq!(reduction.kernel().domain().invariant_factors(), [Integer::from(3)]);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleMap<R: Ring> {
    domain: PresentedModule<R>,
    codomain: PresentedModule<R>,
    images: Matrix<R>,
}

impl<R: EuclideanDomain> ModuleMap<R> {
    /// The map that sends the generators to the rows of `images`; [`Error::Undefined`] if that
    /// breaks a relation.
    pub fn new(
        domain: &PresentedModule<R>,
        codomain: &PresentedModule<R>,
        images: Matrix<R>,
    ) -> Result<Self> {
        if (images.rows, images.columns) != (domain.generator_count(), codomain.generator_count()) {
            return Err(Error::Shape("a map needs a row of coordinates for each generator"));
        }
        if images.context != codomain.relations.context {
            return Err(Error::ContextMismatch);
        }
        if !codomain.reduced(domain.relations.try_mul(&images)?).is_zero() {
            return Err(Error::Undefined("the images do not satisfy the relations"));
        }
        Ok(Self::unchecked(domain, codomain, images))
    }

    fn unchecked(domain: &PresentedModule<R>, to: &PresentedModule<R>, images: Matrix<R>) -> Self {
        Self { domain: domain.clone(), codomain: to.clone(), images: to.reduced(images) }
    }

    /// The module mapped from.
    pub fn domain(&self) -> &PresentedModule<R> {
        &self.domain
    }

    /// The module mapped to.
    pub fn codomain(&self) -> &PresentedModule<R> {
        &self.codomain
    }

    /// The images of the generators, as rows.
    pub fn matrix(&self) -> &Matrix<R> {
        &self.images
    }

    /// The image of an element of the domain.
    pub fn apply(&self, x: &ModuleElement<R>) -> Result<ModuleElement<R>> {
        let row = self.domain.combinations(core::slice::from_ref(x))?.images;
        self.codomain.element((row * &self.images).entries)
    }

    /// An element with the image `y`; [`Error::Undefined`] if there is none.
    pub fn preimage(&self, y: &ModuleElement<R>) -> Result<ModuleElement<R>> {
        let target = self.codomain.combinations(core::slice::from_ref(y))?.images;
        let mut x = self.with_relations().transpose().solve_integral(&target.entries)?.particular;
        x.truncate(self.images.rows);
        self.domain.element(x)
    }

    /// This map, followed by `next`.
    pub fn then(&self, next: &Self) -> Result<Self> {
        if self.codomain != next.domain {
            return Err(Error::ContextMismatch);
        }
        Ok(Self::unchecked(&self.domain, &next.codomain, &self.images * &next.images))
    }

    /// The inclusion of the kernel in the domain.
    pub fn kernel(&self) -> Self {
        let generators = self.null_combinations();
        let free = PresentedModule::free(generators.rows, &generators.context);
        Self::unchecked(&free, &self.domain, generators).image()
    }

    /// The inclusion of the image in the codomain.
    pub fn image(&self) -> Self {
        Self { domain: PresentedModule::new(&self.null_combinations()), ..self.clone() }
    }

    /// The projection of the codomain onto its quotient by the image.
    pub fn cokernel(&self) -> Self {
        let quotient = PresentedModule::new(&self.with_relations());
        Self::unchecked(&self.codomain, &quotient, self.codomain.identity_matrix())
    }

    /// Whether the kernel is trivial.
    pub fn is_injective(&self) -> bool {
        self.null_combinations() == *self.domain.relations
    }

    /// Whether the image is the whole codomain.
    pub fn is_surjective(&self) -> bool {
        self.cokernel().codomain.is_trivial()
    }

    fn with_relations(&self) -> Matrix<R> {
        self.images.above(&self.codomain.relations).expect("both lie in the codomain")
    }

    /// The basis in Hermite form of the combinations of generators that map to zero.
    fn null_combinations(&self) -> Matrix<R> {
        // The relations are independent, so cutting their columns off loses no pivot.
        let kernel = self.with_relations().transpose().integral_kernel();
        kernel.block(0..kernel.rows, 0..self.images.rows)
    }
}
