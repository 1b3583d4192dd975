//! Permutation groups: order, membership, subgroups and the derived series.

use alloc::collections::BTreeSet;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::Permutation;
use super::chain::{Chain, Level};
use crate::base::{Error, Limits, Result};
use crate::integer::Integer;
use crate::structure::{Group, IntegralDomain, bulk};

const LARGEST_NATURAL_DEGREE: u64 = 1 << 9;

/// The group that some permutations generate. Groups are equal if they have the same elements.
/// It prints as the list of its generators, and is cheap to clone.
///
/// ```
/// use ringtower::{group::PermutationGroup, prelude::*};
///
/// let square: PermutationGroup = "[(1,2,3,4), (1,3)]".parse()?;
/// assert_eq!(square.order(), Integer::from(8));
/// assert_eq!(square.center(), "[(1,3)(2,4)]".parse()?);
/// assert_eq!(PermutationGroup::symmetric(4)?.index(&square)?, Integer::from(3));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct PermutationGroup {
    generators: Arc<[Permutation]>,
    pub(super) chain: Arc<Chain>,
}

/// The orbits of more than one point, each sorted.
///
/// ```
/// # use ringtower::prelude::*;
/// use ringtower::group::PermutationGroup;
/// assert_eq!("[(1 2), (3 4)]".parse::<PermutationGroup>()?.orbits(), [[1, 2], [3, 4]]);
/// # Ok::<(), ringtower::Error>(())
/// ```
fn orbits(generators: &[Permutation]) -> Vec<Vec<usize>> {
    let mut left: BTreeSet<_> = generators.iter().flat_map(Permutation::support).collect();
    let next = || {
        let (mut orbit, mut done) = (vec![left.pop_first()?], 0);
        while let Some(&point) = orbit.get(done) {
            orbit.extend(generators.iter().filter_map(|g| left.take(&g.image(point))));
            done += 1;
        }
        orbit.sort_unstable();
        Some(orbit)
    };
    core::iter::from_fn(next).collect()
}

/// The order of a cyclic group, or of the largest group with these orbits and this parity.
fn order_bound(generators: &[Permutation]) -> Integer {
    if let [generator] = generators {
        return generator.order();
    }
    let factors = orbits(generators).into_iter().flat_map(|orbit| 1..=orbit.len());
    let order = bulk::product(factors.map(Integer::from), &());
    if !order.is_one() && generators.iter().all(Permutation::is_even) { order >> 1 } else { order }
}

impl PermutationGroup {
    /// The group that these generate.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// let square = PermutationGroup::new(&["(1 2 3 4)".parse()?, "(1 3)".parse()?]);
    /// assert_eq!(square.order(), Integer::from(8));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn new(generators: &[Permutation]) -> Self {
        Self::bounded(generators, &order_bound(generators))
    }

    /// The same for a group whose order is known to be at most `bound`.
    pub(crate) fn bounded(generators: &[Permutation], bound: &Integer) -> Self {
        Self::with_chain(generators, Chain::new(generators, &[], bound))
    }

    pub(super) fn with_chain(generators: &[Permutation], chain: Chain) -> Self {
        Self { generators: generators.into(), chain: Arc::new(chain) }
    }

    /// All permutations of the points 1 to `n`, for `n` up to 512.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert_eq!(PermutationGroup::symmetric(5)?.order(), Integer::from(120));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn symmetric(n: usize) -> Result<Self> {
        Self::of_cycles(n, [1..=n, 1..=n.min(2)])
    }

    /// The even permutations of the points 1 to `n`, for `n` up to 512.
    pub fn alternating(n: usize) -> Result<Self> {
        Self::of_cycles(n, [2 - n % 2..=n, 1..=if n < 3 { 1 } else { 3 }])
    }

    fn of_cycles(n: usize, cycles: [core::ops::RangeInclusive<usize>; 2]) -> Result<Self> {
        Limits::require("the degree of the group", n as u64, LARGEST_NATURAL_DEGREE)?;
        let [a, b] = cycles.map(|points| Permutation::cycle(&points.collect::<Vec<_>>()));
        Ok(Self::new(&[a?, b?]))
    }

    /// The generators.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// The number of elements.
    pub fn order(&self) -> Integer {
        self.chain.order()
    }

    /// Whether `g` is an element.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert!(!PermutationGroup::alternating(4)?.contains(&"(1 2)".parse()?));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn contains(&self, g: &Permutation) -> bool {
        self.chain.contains(g)
    }

    /// Each element once, the identity first.
    pub fn elements(&self) -> impl Iterator<Item = Permutation> {
        (0..=usize::MAX).map_while(|mut index| {
            let digit = |count: usize| (index % count, index /= count).0;
            let element = self.chain.element(digit);
            (index == 0).then_some(element)
        })
    }

    /// The orbits of more than one point, each in ascending order.
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        orbits(&self.generators)
    }

    /// The images of a point, in ascending order.
    pub fn orbit(&self, point: usize) -> Vec<usize> {
        let mut orbit = Level::new(point, self.generators.to_vec()).orbit;
        orbit.sort_unstable();
        orbit
    }

    /// The subgroup that fixes each of these points.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert_eq!(PermutationGroup::symmetric(4)?.stabilizer(&[1]).order(), Integer::from(6));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn stabilizer(&self, points: &[usize]) -> Self {
        let levels = self.rebased(points).levels.split_off(points.len());
        let generators = levels.first().map_or(Vec::new(), |level| level.generators.clone());
        Self::with_chain(&generators, Chain { levels })
    }

    pub(super) fn rebased(&self, prefix: &[usize]) -> Chain {
        Chain::new(&self.generators, prefix, &self.order())
    }

    /// Whether every element lies in `group`.
    pub fn is_subgroup_of(&self, group: &Self) -> bool {
        self.generators.iter().all(|g| group.contains(g))
    }

    pub(super) fn require_subgroup(&self, subgroup: &Self) -> Result<()> {
        let why = Error::InvalidInput("the subgroup does not lie in the group");
        subgroup.is_subgroup_of(self).then_some(()).ok_or(why)
    }

    /// The number of cosets of a subgroup.
    pub fn index(&self, subgroup: &Self) -> Result<Integer> {
        self.require_subgroup(subgroup).map(|()| self.order().exact_div(&subgroup.order()))
    }

    /// Whether this is a normal subgroup of `group`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert!(PermutationGroup::alternating(4)?.is_normal_in(&PermutationGroup::symmetric(4)?));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn is_normal_in(&self, group: &Self) -> bool {
        self.is_subgroup_of(group) && group.conjugates(&self.generators).all(|g| self.contains(&g))
    }

    /// A bound on the order of what these generate, which is tighter if they lie in this group.
    fn bound_for(&self, generators: &[Permutation]) -> Integer {
        match &self.chain.levels[..] {
            _ if !generators.iter().all(|g| self.contains(g)) => order_bound(generators),
            // An element is known by where it takes one point.
            [level] => Level::new(level.point, generators.to_vec()).orbit.len().into(),
            _ => order_bound(generators).min(self.order()),
        }
    }

    fn conjugates(&self, elements: &[Permutation]) -> impl Iterator<Item = Permutation> {
        elements.iter().flat_map(|h| self.generators.iter().map(move |g| h.conjugated(g)))
    }

    /// The least group that holds these elements and their conjugates by this group.
    pub fn normal_closure(&self, elements: &[Permutation]) -> Self {
        let mut generators = Vec::new();
        loop {
            let chain = Chain::probable(&generators, &[]);
            let candidates = elements.iter().cloned().chain(self.conjugates(&generators));
            let missing: Vec<_> = candidates.filter(|g| !chain.contains(g)).collect();
            if missing.is_empty() {
                return Self::with_chain(
                    &generators,
                    chain.completed(&self.bound_for(&generators)),
                );
            }
            // A conjugate by a random element enlarges the group much faster than one by a generator.
            let far = self.chain.random(&mut crate::base::Rng::new(generators.len() as u64));
            generators.extend([missing[0].clone(), missing[missing.len() - 1].conjugated(&far)]);
        }
    }

    fn commutators(&self) -> impl Iterator<Item = Permutation> {
        let with_earlier = move |(i, g): (usize, &Permutation)| {
            let commutator = |h: &Permutation| g.inverted().then(&g.conjugated(h));
            self.generators[..i].iter().map(commutator).collect::<Vec<_>>()
        };
        self.generators.iter().enumerate().flat_map(with_earlier)
    }

    /// Whether all elements commute.
    pub fn is_abelian(&self) -> bool {
        self.commutators().all(|commutator| commutator.is_identity())
    }

    /// The subgroup that the commutators generate.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert_eq!(PermutationGroup::symmetric(4)?.derived_subgroup().order(), Integer::from(12));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn derived_subgroup(&self) -> Self {
        self.normal_closure(&self.commutators().collect::<Vec<_>>())
    }

    /// This group, its derived subgroup, and so on while they shrink.
    pub fn derived_series(&self) -> Vec<Self> {
        let next =
            |group: &Self| Some(group.derived_subgroup()).filter(|d| d.order() != group.order());
        core::iter::successors(Some(self.clone()), next).collect()
    }

    /// Whether the derived series ends in the trivial group.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert!(!PermutationGroup::alternating(5)?.is_solvable());
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn is_solvable(&self) -> bool {
        self.derived_series().last().is_some_and(|last| last.order().is_one())
    }
}

impl PartialEq for PermutationGroup {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.is_subgroup_of(other)
    }
}

impl Eq for PermutationGroup {}

impl fmt::Display for PermutationGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.generators)
    }
}

impl fmt::Debug for PermutationGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
