//! Homomorphisms of permutation groups. The graph of one is a permutation group too, on the points
//! of the domain followed by those of the image.

use alloc::vec::Vec;

use super::chain::Chain;
use super::{Permutation, PermutationGroup};
use crate::base::{Error, Result};
use crate::integer::Integer;
use crate::structure::{Group, IntegralDomain};

/// A homomorphism from a permutation group onto another.
///
/// ```
/// use ringtower::group::{GroupMap, PermutationGroup};
///
/// let group: PermutationGroup = "[(1,2,3,4), (1,2)]".parse()?;
/// let map = GroupMap::new(&group, &["(1,3)".parse()?, "(2,3)".parse()?])?;
/// assert_eq!(map.kernel(), "[(1,2)(3,4), (1,3)(2,4)]".parse()?);
/// assert_eq!(*map.image(), PermutationGroup::symmetric(3)?);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GroupMap {
    domain: PermutationGroup,
    image: PermutationGroup,
    /// Where the points of the image start in the graph.
    offset: usize,
    /// The graph, with the base of the domain first; and with that of the image first.
    forward: Chain,
    backward: Chain,
}

impl GroupMap {
    /// The map that sends the generators to `images`; [`Error::Undefined`] if there is none.
    pub fn new(domain: &PermutationGroup, images: &[Permutation]) -> Result<Self> {
        if images.len() != domain.generators().len() {
            return Err(Error::Shape("there must be one image for each generator"));
        }
        let (_, graph) = Self::graph(domain, images);
        if Chain::new(&graph, &[], &Integer::ZERO).order() != domain.order() {
            return Err(Error::Undefined("the images do not satisfy the relations"));
        }
        Ok(Self::unchecked(domain, images))
    }

    pub(super) fn unchecked(domain: &PermutationGroup, images: &[Permutation]) -> Self {
        let ((offset, graph), order) = (Self::graph(domain, images), domain.order());
        let image = PermutationGroup::bounded(images, &order);
        let base: Vec<_> = image.chain.base().into_iter().map(|point| point + offset).collect();
        let forward = Chain::new(&graph, &domain.chain.base(), &order);
        let backward = Chain::new(&graph, &base, &order);
        Self { domain: domain.clone(), image, offset, forward, backward }
    }

    fn graph(domain: &PermutationGroup, images: &[Permutation]) -> (usize, Vec<Permutation>) {
        let offset = domain.generators().iter().map(Permutation::extent).max().unwrap_or(0);
        (offset, domain.generators().iter().zip(images).map(|(g, h)| pair(g, h, offset)).collect())
    }

    /// The group mapped from.
    pub fn domain(&self) -> &PermutationGroup {
        &self.domain
    }

    /// The group of the images.
    pub fn image(&self) -> &PermutationGroup {
        &self.image
    }

    /// The elements that go to the identity.
    pub fn kernel(&self) -> PermutationGroup {
        let first = self.backward.levels.get(self.image.chain.levels.len());
        let order = self.domain.order().exact_div(&self.image.order());
        PermutationGroup::bounded(first.map_or(&[], |level| &level.generators), &order)
    }

    /// The image of an element of the domain.
    pub fn apply(&self, g: &Permutation) -> Result<Permutation> {
        if !self.domain.contains(g) {
            return Err(Error::InvalidInput("the permutation does not lie in the domain"));
        }
        let rest = self.forward.sift(g.clone(), 0, self.forward.levels.len()).0;
        let images = (self.offset..rest.extent()).map(|point| rest.image(point) - self.offset);
        Ok(Permutation::from_images(images).inverted())
    }

    /// An element with the image `h`; [`Error::Undefined`] if there is none.
    pub fn preimage(&self, h: &Permutation) -> Result<Permutation> {
        if !self.image.contains(h) {
            return Err(Error::Undefined("the permutation does not lie in the image"));
        }
        let start = pair(&Permutation::default(), h, self.offset);
        Ok(self.backward.sift(start, 0, self.image.chain.levels.len()).0.inverted())
    }
}

/// `g`, together with `h` on the points from `offset` on.
fn pair(g: &Permutation, h: &Permutation, offset: usize) -> Permutation {
    let shifted = (0..h.extent()).map(|point| h.image(point) + offset);
    Permutation::from_images((0..offset).map(|point| g.image(point)).chain(shifted))
}
