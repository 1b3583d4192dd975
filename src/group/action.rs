//! Actions on anything: orbits, stabilizers, cosets and quotients.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::{GroupMap, Permutation, PermutationGroup};
use crate::base::{Error, Limits, Result};
use crate::structure::Group;

const LONGEST_ORBIT: u64 = 1 << 20;
const LARGEST_ABSTRACT_GROUP: u64 = 1 << 12;

/// An orbit of a permutation group; see [`PermutationGroup::act`].
#[derive(Clone, Debug)]
pub struct Orbit<T> {
    group: PermutationGroup,
    points: Vec<T>,
    /// What the generators do to the indices of the points.
    images: Vec<Permutation>,
}

impl<T> Orbit<T> {
    /// The objects of the orbit, from the starting one on.
    pub fn points(&self) -> &[T] {
        &self.points
    }

    /// The homomorphism to the permutations of the indices of the [points](Self::points).
    pub fn action(&self) -> Result<GroupMap> {
        GroupMap::new(&self.group, &self.images)
    }

    /// The elements that fix the starting object.
    pub fn stabilizer(&self) -> Result<PermutationGroup> {
        let action = self.action()?;
        let fixing = action.image().stabilizer(&[0]);
        let lifted = fixing.generators().iter().map(|h| action.preimage(h));
        let mut generators = lifted.collect::<Result<Vec<_>>>()?;
        generators.extend_from_slice(action.kernel().generators());
        Ok(PermutationGroup::bounded(&generators, &(action.kernel().order() * fixing.order())))
    }
}

/// Closes `points` under `act`, and gives the images of the indices under each generator. `find`
/// returns the index of an object, given those so far.
fn enumerate<T, G>(
    start: T,
    generators: &[G],
    limit: u64,
    act: impl Fn(&T, &G) -> T,
    mut find: impl FnMut(&[T], &T) -> usize,
) -> Result<(Vec<T>, Vec<Permutation>)> {
    find(&[], &start);
    let (mut points, mut images, mut done) = (vec![start], vec![Vec::new(); generators.len()], 0);
    while done < points.len() {
        Limits::require("the length of the orbit", points.len() as u64, limit)?;
        for (g, images) in generators.iter().zip(&mut images) {
            let image = act(&points[done], g);
            let index = find(&points, &image);
            images.push(index);
            points.extend((index == points.len()).then_some(image));
        }
        done += 1;
    }
    Ok((points, images.iter().map(|images| Permutation::new(images)).collect::<Result<_>>()?))
}

/// The orbit under what these generate, which needs no chain of stabilizers. Points with the same key
/// count as one.
#[cfg(feature = "numbers")]
pub(crate) fn orbit_by_key<T, K: Ord>(
    start: T,
    generators: &[Permutation],
    act: impl Fn(&T, &Permutation) -> T,
    key: impl Fn(&T) -> K,
) -> Result<Vec<T>> {
    let mut indices = BTreeMap::new();
    let find = |known: &[T], x: &T| *indices.entry(key(x)).or_insert(known.len());
    Ok(enumerate(start, generators, LONGEST_ORBIT, act, find)?.0)
}

impl PermutationGroup {
    /// The orbit of `start`, of up to 2^20 objects. `act(x, g * h)` must be `act(act(x, g), h)`.
    ///
    /// ```
    /// use ringtower::{group::PermutationGroup, prelude::*};
    /// use std::collections::BTreeSet;
    ///
    /// let group = PermutationGroup::symmetric(5)?;
    /// let pairs = group.act(BTreeSet::from([1, 2]), |set, g| set.iter().map(|&i| g.image(i)).collect())?;
    /// assert_eq!(pairs.points().len(), 10);
    /// assert_eq!(pairs.stabilizer()?.order(), Integer::from(12));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn act<T: Ord + Clone>(
        &self,
        start: T,
        act: impl Fn(&T, &Permutation) -> T,
    ) -> Result<Orbit<T>> {
        let mut indices = BTreeMap::new();
        let find = |known: &[T], x: &T| *indices.entry(x.clone()).or_insert(known.len());
        let (points, images) = enumerate(start, self.generators(), LONGEST_ORBIT, act, find)?;
        Ok(Orbit { group: self.clone(), points, images })
    }

    /// The right cosets `subgroup * g` as an orbit, each given by one of its elements.
    pub fn cosets(&self, subgroup: &Self) -> Result<Orbit<Permutation>> {
        let index = self.index(subgroup)?.to_u64().unwrap_or(u64::MAX);
        Limits::require("the number of cosets", index, LONGEST_ORBIT)?;
        let least = |g| subgroup.least_in_coset(g);
        self.act(least(Permutation::default()), |coset, g| least(coset.compose(g)))
    }

    /// The element by which `self * g` is known.
    pub(crate) fn least_in_coset(&self, g: Permutation) -> Permutation {
        self.chain.least_in_coset(g)
    }

    /// The projection onto the quotient by a normal subgroup, which acts on the cosets.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::group::PermutationGroup;
    /// let map = PermutationGroup::symmetric(4)?.quotient(&PermutationGroup::alternating(4)?)?;
    /// assert_eq!(map.image().order(), Integer::from(2));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn quotient(&self, normal: &Self) -> Result<GroupMap> {
        self.require_subgroup(normal)?;
        if !normal.is_normal_in(self) {
            return Err(Error::Undefined("the subgroup is not normal"));
        }
        Ok(GroupMap::unchecked(self, &self.cosets(normal)?.images))
    }

    /// Cayley's theorem: the elements that these generate in any group, up to 4096 of them, and the
    /// isomorphic group that permutes their indices by multiplication from the right.
    pub fn regular<G: Group>(generators: &[G], context: &G::Context) -> Result<(Vec<G>, Self)> {
        if generators.iter().any(|g| g.context() != *context) {
            return Err(Error::ContextMismatch);
        }
        let find = |known: &[G], x: &G| known.iter().position(|y| x == y).unwrap_or(known.len());
        let (elements, images) = enumerate(
            G::identity_in(context),
            generators,
            LARGEST_ABSTRACT_GROUP,
            G::compose,
            find,
        )?;
        let group = Self::bounded(&images, &elements.len().into());
        Ok((elements, group))
    }
}
