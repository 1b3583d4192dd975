//! Evaluation, composition and interpolation.

use alloc::vec;
use alloc::vec::Vec;

use super::Poly;
use crate::base::{Error, Result};
use crate::domain::Rational;
use crate::structure::specialize::{FractionField, Same, Task};
use crate::structure::{CommutativeRing, Homomorphism, ProductTree, Ring};
use crate::thresholds::poly::{COMPOSE_BLOCK, MULTIPOINT};

impl<R: CommutativeRing> Poly<R> {
    /// The value at `point`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::from([1, 0, 1]).evaluate(&3.into()), Integer::from(10));
    /// ```
    #[doc(alias = "eval")]
    pub fn evaluate(&self, point: &R) -> R {
        self.evaluate_in(point, R::clone)
    }

    /// The value at a point of another ring, such as a matrix, into which `embed` maps the
    /// coefficients.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let f = Poly::<Integer>::from([1, 0, 1]);
    /// assert!(f.evaluate_in(&Gaussian::new(0, 1), |c| c.clone().into()).is_zero());
    /// ```
    pub fn evaluate_in<S: Ring>(&self, point: &S, embed: impl Fn(&R) -> S) -> S {
        let zero = S::zero_in(&point.context());
        self.coefficients.iter().rev().fold(zero, |value, c| value * point + embed(c))
    }

    /// The values at all the points, through a remainder tree.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Z<7>>::x().pow(2).evaluate_many(&[1, 2, 3].map(Z::new)), [1, 4, 2].map(Z::new));
    /// ```
    #[doc(alias("evaluate_vec", "multipoint"))]
    pub fn evaluate_many(&self, points: &[R]) -> Vec<R> {
        if points.len().min(self.len()) <= MULTIPOINT || R::characteristic(&self.context).is_zero()
        {
            return points.iter().map(|point| self.evaluate(point)).collect();
        }
        let in_tree = |points: &[R]| self.evaluate_in_tree(points, &Self::point_tree(points));
        points.chunks(self.len()).flat_map(in_tree).collect()
    }

    /// The polynomial of least degree through the points `(xs[i], ys[i])`. The differences of the
    /// `xs` must be units, as those of distinct points of a field are.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let (points, values) = ([0, 1, 2].map(Rational::from), [1, 2, 5].map(Rational::from));
    /// assert_eq!(Poly::interpolate(&points, &values)?.to_string(), "x^2 + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "lagrange_polynomial")]
    pub fn interpolate(xs: &[R], ys: &[R]) -> Result<Self> {
        if xs.is_empty() || xs.len() != ys.len() {
            return Err(Error::Shape(
                "interpolation needs as many values as points, and one at least",
            ));
        }
        if xs.iter().chain(ys).any(|value| value.context() != xs[0].context()) {
            return Err(Error::ContextMismatch);
        }
        let tree = Self::point_tree(xs);
        let slopes = tree.root().derivative().evaluate_in_tree(xs, &tree);
        let weight = |(slope, y): (&R, &R)| Some(Self::constant(slope.inverse_vartime()? * y));
        let weights = slopes.iter().zip(ys).map(weight).collect::<Option<_>>();
        Ok(tree.combine(weights.ok_or(Error::InvalidInput("two points do not differ by a unit"))?))
    }

    /// The product of the `x - root`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::from_roots(&[1, 2].map(Integer::from), &()).to_string(), "x^2 - 3*x + 2");
    /// ```
    #[doc(alias = "product_roots")]
    pub fn from_roots(roots: &[R], context: &R::Context) -> Self {
        crate::structure::bulk::product(roots.iter().map(Self::linear), context)
    }

    /// `self(inner)`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Integer>::x();
    /// assert_eq!(x.pow(2).compose(&(x + 1)).to_string(), "x^2 + 2*x + 1");
    /// ```
    pub fn compose(&self, inner: &Self) -> Self {
        R::specialize(Compose(self, inner))
    }

    fn compose_by_halves(&self, inner: &Self) -> Self {
        if self.len() <= COMPOSE_BLOCK {
            return self.evaluate_in(inner, |c| Self::constant(c.clone()));
        }
        // Equal blocks, a power of two of them, keep the products balanced.
        let size = self.len().div_ceil(self.len().div_ceil(COMPOSE_BLOCK).next_power_of_two());
        let mut powers = vec![Self::one_in(&self.context), inner.clone()];
        (2..=size).for_each(|k| powers.push(&powers[k / 2] * &powers[k - k / 2]));
        let block = |coefficients: &[R]| {
            let mut sum = Self::zero_in(&self.context);
            for (c, power) in coefficients.iter().zip(&powers).filter(|(c, _)| !c.is_zero()) {
                sum.combine(power, 0, |sum, power| R::axpy(sum, c, power));
            }
            sum
        };
        let mut parts: Vec<Self> = self.coefficients.chunks(size).map(block).collect();
        let mut power: Option<Self> = None;
        while parts.len() > 1 {
            let next = power.as_ref().map_or_else(|| powers.swap_remove(size), Self::square);
            let power = power.insert(next);
            let merge = |pair: &[Self]| {
                pair.get(1).map_or(pair[0].clone(), |high| high * &*power + &pair[0])
            };
            parts = parts.chunks(2).map(merge).collect();
        }
        parts.pop().unwrap_or_else(|| self.clone())
    }

    /// `self(x + shift)`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// assert_eq!(Poly::<Integer>::x().pow(2).taylor_shift(&3.into()).to_string(), "x^2 + 6*x + 9");
    /// ```
    pub fn taylor_shift(&self, shift: &R) -> Self {
        self.compose(&Self::from_vec(vec![shift.clone(), R::one_in(&self.context)], &self.context))
    }

    fn point_tree(points: &[R]) -> ProductTree<Self> {
        ProductTree::new(points.iter().map(Self::linear).collect())
    }

    fn evaluate_in_tree(&self, points: &[R], tree: &ProductTree<Self>) -> Vec<R> {
        let rem =
            |f: &Self, monic: &Self| f.try_div_rem(monic).expect("one ring, a monic divisor").1;
        let height = MULTIPOINT.ilog2() as usize;
        let remainders = tree.remainders(self, height, rem);
        points
            .iter()
            .enumerate()
            .map(|(i, point)| remainders[i >> height].evaluate(point))
            .collect()
    }
}

/// The outer polynomial and the inner one.
struct Compose<'a, R: Ring>(&'a Poly<R>, &'a Poly<R>);

impl<R: CommutativeRing> Task<R> for Compose<'_, R> {
    type Output = Poly<R>;

    fn general(self) -> Poly<R> {
        self.0.compose_by_halves(self.1)
    }

    fn rationals(self, same: Same<R>) -> Poly<R>
    where
        R: FractionField,
    {
        let [outer, inner]: [&Poly<Rational>; 2] = [same.view(self.0), same.view(self.1)];
        let ((outer, c), (inner, d)) = (outer.clear_denominators(), inner.clear_denominators());
        let numerator = outer.with_roots_times(&d).compose_by_halves(&inner);
        let (primes, denominator) = (&c * &d, c * d.pow(outer.deg() as u64));
        let fraction = |x| Rational::over_powers(x, &denominator, &primes);
        same.back(numerator.coefficients.into_iter().map(fraction).collect::<Poly<_>>())
    }
}

/// The homomorphism `f -> f(point)`.
#[derive(Clone, Debug)]
pub struct Evaluation<R>(R);

impl<R: CommutativeRing> Evaluation<R> {
    /// Evaluation at `point`.
    pub fn at(point: R) -> Self {
        Self(point)
    }
}

impl<R: CommutativeRing> Homomorphism for Evaluation<R> {
    type Domain = Poly<R>;
    type Codomain = R;

    fn codomain(&self) -> R::Context {
        self.0.context()
    }

    fn apply(&self, f: &Poly<R>) -> R {
        f.evaluate(&self.0)
    }
}

/// The homomorphism of polynomial rings that a homomorphism of their coefficients induces.
#[derive(Clone, Debug)]
pub struct MapCoefficients<H>(H);

impl<H: Homomorphism> MapCoefficients<H> {
    /// Applies `map` to each coefficient.
    pub fn new(map: H) -> Self {
        Self(map)
    }
}

impl<H: Homomorphism<Domain: CommutativeRing, Codomain: CommutativeRing>> Homomorphism
    for MapCoefficients<H>
{
    type Domain = Poly<H::Domain>;
    type Codomain = Poly<H::Codomain>;

    fn codomain(&self) -> <H::Codomain as Ring>::Context {
        self.0.codomain()
    }

    fn apply(&self, f: &Self::Domain) -> Self::Codomain {
        f.map(&self.0.codomain(), |c| self.0.apply(c))
    }
}
