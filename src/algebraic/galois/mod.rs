//! Galois groups over Q, as permutations of the complex roots.
//!
//! The group of each irreducible factor is found by descent through the transitive groups
//! (Stauduhar), and that of their product by descent from the direct product.

mod enclosure;
mod frobenius;
mod integers;
mod invariant;
mod product;
mod resolvent;
mod table;
mod transitive;

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;
use core::hash::{Hash, Hasher};

pub(super) use integers::IntegralRoots;

use super::Algebraic;
use crate::base::{Error, Monitor, Result};
use crate::domain::Integer;
use crate::group::{Permutation, PermutationGroup};
use crate::poly::Poly;

/// The Galois group of a polynomial. The groups of two irreducible polynomials are equal if they
/// differ only in the numbering of the roots; others are equal if they have the same generators.
///
/// ```
/// use ringtower::prelude::*;
///
/// let group = "x^5 - 2".parse::<Poly<Integer>>()?.galois_group()?;
/// assert_eq!((group.name(), group.order().to_u64()), ("F20", Some(20)));
/// assert!(group.is_solvable());
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GaloisGroup {
    name: String,
    degree: usize,
    number: Option<usize>,
    order: Integer,
    is_solvable: bool,
    is_transitive: bool,
    generators: Vec<Permutation>,
}

impl GaloisGroup {
    /// The name of the abstract group, such as `C4`, `D4` of order 8, `F20` or `S5`. Above degree 7,
    /// one that is neither symmetric nor alternating goes by its label, such as `8T18`. That of a
    /// reducible polynomial is named after its factors' groups: `C2 x C2`, `index 2 in S3 x S4`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of distinct roots.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The `k` of the standard label `nTk`, for a transitive group up to degree 11.
    pub fn transitive_number(&self) -> Option<usize> {
        self.number
    }

    /// The number of elements, which is the degree of the splitting field.
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// Whether the polynomial is solvable by radicals.
    pub fn is_solvable(&self) -> bool {
        self.is_solvable
    }

    /// Whether every element is an even permutation.
    pub fn is_even(&self) -> bool {
        self.generators.iter().all(Permutation::is_even)
    }

    /// The group on the points from 1 to the degree, which stand for the
    /// [roots](Poly::complex_roots) in their order.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// // The roots are -sqrt(8), -sqrt(2), sqrt(2) and sqrt(8).
    /// let group = "(x^2 - 2)*(x^2 - 8)".parse::<Poly<Integer>>()?.galois_group()?;
    /// assert_eq!(group.permutations()?.to_string(), "[(1,4)(2,3)]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn permutations(&self) -> Result<PermutationGroup> {
        Ok(PermutationGroup::new(&self.generators))
    }

    /// Generators of [`permutations`](Self::permutations), which cost nothing at any degree.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let group = "x^2 + 1".parse::<Poly<Integer>>()?.galois_group()?;
    /// assert_eq!(group.generators()[0].to_string(), "(1,2)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    fn identity(&self) -> (&str, usize, Option<usize>, &[Permutation]) {
        (
            &self.name,
            self.degree,
            self.number,
            if self.is_transitive { &[] } else { &self.generators },
        )
    }
}

impl PartialEq for GaloisGroup {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for GaloisGroup {}

impl Hash for GaloisGroup {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

impl fmt::Display for GaloisGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl Poly<Integer> {
    /// The Galois group over Q of a polynomial that is not constant, with proof. An irreducible
    /// factor above degree 11 is [`Error::Unsupported`] unless its group is symmetric or alternating.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let group = Poly::<Integer>::from([-1, -1, 0, 0, 0, 1]).galois_group()?;
    /// assert_eq!((group.name(), group.is_solvable()), ("S5", false));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn galois_group(&self) -> Result<GaloisGroup> {
        self.galois_group_with(&Monitor::new())
    }

    /// [`galois_group`](Self::galois_group) under a monitor.
    pub fn galois_group_with(&self, monitor: &Monitor) -> Result<GaloisGroup> {
        if self.deg() == 0 {
            return Err(Error::InvalidInput("a constant has no Galois group"));
        }
        if let Some(group) = transitive::if_plainly_irreducible(&self.primitive_part(), monitor)? {
            return Ok(group);
        }
        if let [(f, _)] = self.factor_up_to_content_with(monitor)?.factors() {
            return transitive::group(f, None, monitor);
        }
        let roots = self.complex_roots_with(monitor)?.into_iter().map(|(root, _)| root);
        GaloisGroup::on(&roots.collect::<Vec<_>>(), monitor)
    }
}

impl GaloisGroup {
    /// The group on distinct numbers, among which are all the conjugates of each.
    pub(super) fn on(roots: &[Algebraic], monitor: &Monitor) -> Result<Self> {
        let mut orbits = Vec::<Vec<usize>>::new();
        for (point, root) in (1..).zip(roots).filter(|(_, root)| root.degree() > 1) {
            let is_conjugate = |orbit: &&mut Vec<usize>| {
                roots[orbit[0] - 1].minimal_polynomial() == root.minimal_polynomial()
            };
            match orbits.iter_mut().find(is_conjugate) {
                Some(orbit) => orbit.push(point),
                None => orbits.push(vec![point]),
            }
        }
        let (mut product, mut factors) = (product::Product::new(roots), Vec::new());
        for orbit in orbits {
            let conjugates: Vec<_> = orbit.iter().map(|&point| roots[point - 1].clone()).collect();
            let f = conjugates[0].minimal_polynomial();
            let group = transitive::group(f, Some(&conjugates), monitor)?;
            if group.degree == roots.len() {
                return Ok(group);
            }
            product.include(orbit, &group.generators, monitor)?;
            factors.push(group);
        }
        let order = product.group.order();
        Ok(Self {
            name: product_name(&factors, &order),
            degree: roots.len(),
            number: None,
            order,
            is_solvable: factors.iter().all(Self::is_solvable),
            is_transitive: false,
            generators: product.group.generators().to_vec(),
        })
    }
}

/// The name of a subgroup of a direct product that projects onto each factor.
fn product_name(factors: &[GaloisGroup], order: &Integer) -> String {
    if let Some(faithful) = factors.iter().find(|factor| factor.order == *order) {
        return faithful.name.clone();
    }
    let operand =
        |factor: &GaloisGroup| match factor.name.contains(':') || factor.name.contains("wr") {
            true => format!("({factor})"),
            false => factor.name.clone(),
        };
    let name = factors.iter().map(operand).collect::<Vec<_>>().join(" x ");
    let index = factors.iter().map(|factor| factor.order.clone()).product::<Integer>() / order;
    match factors {
        [] => "C1".into(),
        _ if index.is_one() => name,
        _ => format!("index {index} in {name}"),
    }
}
