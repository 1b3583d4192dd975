//! Centralizers, conjugacy and conjugacy classes, by backtracking through a chain of stabilizers.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use super::chain::{Chain, Level};
use super::{Permutation, PermutationGroup};
use crate::base::small::Arrange;
use crate::base::{Limits, Monitor, Result, Rng};
use crate::integer::Integer;
use crate::structure::IntegralDomain;

const MOST_CLASSES: u64 = 1 << 14;

/// The conjugates of one element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConjugacyClass {
    representative: Permutation,
    size: Integer,
}

impl ConjugacyClass {
    /// One of the elements.
    pub fn representative(&self) -> &Permutation {
        &self.representative
    }

    /// The number of elements.
    pub fn size(&self) -> &Integer {
        &self.size
    }
}

/// Looks for elements that conjugate the `sources` to given targets. The base follows the orbits of
/// the sources, so that the image of an orbit's first point forces those of the others.
struct Search {
    sources: Vec<Permutation>,
    chain: Chain,
    /// For each level, an earlier base point and the index of a source that leads from it here.
    parents: Vec<Option<(usize, usize)>>,
}

fn cycle_length(g: &Permutation, start: usize) -> usize {
    let walk = core::iter::successors(Some(g.image(start)), |&point| Some(g.image(point)));
    1 + walk.take_while(|&point| point != start).count()
}

impl Search {
    fn new(group: &PermutationGroup, sources: &[Permutation]) -> Self {
        let mut starts: Vec<_> = sources.iter().flat_map(Permutation::cycles).collect();
        starts.arrange_by_key(|cycle| usize::MAX - cycle.len());
        let (mut base, mut parents, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        for cycle in starts {
            let mut pending = vec![(cycle[0], None)];
            while let Some((point, parent)) = pending.pop() {
                if seen.insert(point) {
                    base.push(point);
                    parents.push(parent);
                    let steps = sources.iter().enumerate();
                    pending.extend(steps.map(|(k, g)| (g.image(point), Some((point, k)))));
                }
            }
        }
        Self { sources: sources.to_vec(), chain: group.rebased(&base), parents }
    }

    /// Whether the base point at `depth` may go to `image`, if the earlier ones go as under `t`.
    fn allows(&self, depth: usize, image: usize, t: &Permutation, targets: &[Permutation]) -> bool {
        let point = self.chain.levels[depth].point;
        match self.parents[depth] {
            Some((parent, k)) => image == targets[k].image(t.image(parent)),
            None => (self.sources.iter().zip(targets))
                .all(|(g, h)| cycle_length(g, point) == cycle_length(h, image)),
        }
    }

    /// A solution that agrees with `t` on the base points before `depth`.
    fn extend(&self, depth: usize, t: Permutation, targets: &[Permutation]) -> Option<Permutation> {
        let mut pending = vec![(depth, t)];
        while let Some((depth, t)) = pending.pop() {
            if depth < self.parents.len() {
                let level = &self.chain.levels[depth];
                let allowed =
                    level.orbit.iter().filter(|&&x| self.allows(depth, t.image(x), &t, targets));
                pending.extend(allowed.map(|&x| (depth + 1, level.representative(x).then(&t))));
            } else if self.sources.iter().zip(targets).all(|(g, h)| g.conjugated(&t) == *h) {
                return Some(t);
            }
        }
        None
    }

    /// The centralizer of the sources, built from the deepest stabilizer up.
    fn centralizer(&self) -> PermutationGroup {
        let (above, below) = self.chain.levels.split_at(self.parents.len());
        let mut generators = below.first().map_or(Vec::new(), |level| level.generators.clone());
        let mut levels: Vec<_> = below.iter().rev().cloned().collect();
        let identity = Permutation::default();
        for (depth, level) in above.iter().enumerate().rev() {
            let mut known = Level::new(level.point, generators.clone());
            for &image in &level.orbit {
                if !known.contains(image) && self.allows(depth, image, &identity, &self.sources) {
                    let found = self.extend(depth + 1, level.representative(image), &self.sources);
                    if let Some(found) = found {
                        generators.push(found);
                        known = Level::new(level.point, generators.clone());
                    }
                }
            }
            levels.extend((known.orbit.len() > 1).then_some(known));
        }
        levels.reverse();
        PermutationGroup::with_chain(&generators, Chain { levels })
    }
}

impl PermutationGroup {
    /// The subgroup that commutes with each of these permutations.
    pub fn centralizer(&self, elements: &[Permutation]) -> Self {
        Search::new(self, elements).centralizer()
    }

    /// The subgroup that commutes with everything.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert_eq!("[(1 2 3 4), (1 3)]".parse::<PermutationGroup>()?.center().order(), Integer::from(2));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn center(&self) -> Self {
        self.centralizer(self.generators())
    }

    /// An element `t` with `g.conjugated(t) == h`, if there is one.
    pub fn conjugator(&self, g: &Permutation, h: &Permutation) -> Option<Permutation> {
        let [sources, targets] = [g, h].map(core::slice::from_ref);
        (g.cycle_type() == h.cycle_type())
            .then(|| Search::new(self, sources).extend(0, Permutation::default(), targets))?
    }

    /// The conjugacy classes, up to 16384 of them, by the order of their elements and then by size.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// assert_eq!(PermutationGroup::symmetric(4)?.conjugacy_classes()?.len(), 5);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn conjugacy_classes(&self) -> Result<Vec<ConjugacyClass>> {
        self.conjugacy_classes_with(&Monitor::new())
    }

    /// [`conjugacy_classes`](Self::conjugacy_classes) under a monitor.
    pub fn conjugacy_classes_with(&self, monitor: &Monitor) -> Result<Vec<ConjugacyClass>> {
        let least = self.center().order().to_u64().unwrap_or(u64::MAX);
        Limits::require("the number of conjugacy classes", least, MOST_CLASSES)?;
        let (mut missing, mut rng, mut g) = (self.order(), Rng::new(0), Permutation::default());
        let (mut classes, mut central) = (Vec::new(), BTreeSet::new());
        let mut known: BTreeMap<_, Vec<(Search, Self)>> = BTreeMap::new();
        // Stepping to a random element of the centralizer visits all classes equally often (Jerrum).
        while !missing.is_zero() {
            monitor.report("conjugacy classes", classes.len(), None)?;
            Limits::require("the number of conjugacy classes", classes.len() as u64, MOST_CLASSES)?;
            let target = core::slice::from_ref(&g);
            let (size, next) = if self.generators().iter().all(|h| g.conjugated(h) == g) {
                (central.insert(g.clone()).then_some(Integer::ONE), self.chain.random(&mut rng))
            } else {
                let alike = known.entry(g.cycle_type()).or_default();
                let is_match = |(search, _): &(Search, _)| {
                    search.extend(0, Permutation::default(), target).is_some()
                };
                let found = alike.iter().position(is_match);
                if found.is_none() {
                    let search = Search::new(self, target);
                    let centralizer = search.centralizer();
                    alike.push((search, centralizer));
                }
                let centralizer = &alike[found.unwrap_or(alike.len() - 1)].1;
                let size = found.is_none().then(|| self.order().exact_div(&centralizer.order()));
                (size, centralizer.chain.random(&mut rng))
            };
            let representative = core::mem::replace(&mut g, next);
            if let Some(size) = size {
                missing -= &size;
                classes.push(ConjugacyClass { representative, size });
            }
        }
        classes.arrange_by_key(|class| (class.representative.order(), class.size.clone()));
        Ok(classes)
    }
}
