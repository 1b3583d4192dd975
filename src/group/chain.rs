//! Chains of stabilizers, by the algorithm of Schreier and Sims. Random elements build a chain, and
//! either the order or Schreier's lemma proves it complete.

use alloc::vec;
use alloc::vec::Vec;

use super::Permutation;
use crate::base::Rng;
use crate::integer::Integer;
use crate::structure::{Group, bulk};

/// Random elements that must pass through a chain before it is taken to be complete.
const TRIALS: usize = 12;
const OUTSIDE: u32 = u32::MAX;

/// The orbit of a base point under the stabilizer of the earlier ones.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub(super) point: usize,
    pub(super) generators: Vec<Permutation>,
    pub(super) orbit: Vec<usize>,
    /// For each point of the orbit, which of the `steps` takes it nearer to the base point.
    towards: Vec<u32>,
    steps: Vec<Permutation>,
}

impl Level {
    pub(super) fn new(point: usize, generators: Vec<Permutation>) -> Self {
        let extent = generators.iter().map(Permutation::extent).max().unwrap_or(0);
        let mut labels = generators.clone();
        let mut level = Self { point, generators, orbit: vec![], towards: vec![], steps: vec![] };
        loop {
            level.steps = labels.iter().map(Group::inverted).collect();
            level.towards = vec![OUTSIDE; extent];
            level.orbit = vec![point];
            let (mut done, mut depth) = (0, 0);
            while done < level.orbit.len() {
                for k in core::mem::replace(&mut done, level.orbit.len())..done {
                    for (label, index) in labels.iter().zip(0..) {
                        let image = label.image(level.orbit[k]);
                        if !level.contains(image) {
                            level.towards[image] = index;
                            level.orbit.push(image);
                        }
                    }
                }
                depth += 1;
            }
            // The way to the farthest point becomes a single step, until the tree is shallow.
            let bits = level.orbit.len().ilog2() as usize;
            if depth <= bits + 2 || labels.len() > level.generators.len() + 2 * bits {
                return level;
            }
            labels.push(level.representative(level.orbit[done / 2]));
        }
    }

    pub(super) fn contains(&self, point: usize) -> bool {
        point == self.point || self.towards.get(point).is_some_and(|&step| step != OUTSIDE)
    }

    /// Divides `g` by a representative, so that it fixes the base point. Needs one.
    fn strip(&self, mut g: Permutation) -> Permutation {
        while g.image(self.point) != self.point {
            let step = self.towards[g.image(self.point)];
            g = g.then(&self.steps[step as usize]);
        }
        g
    }

    /// An element that takes the base point to this point of its orbit.
    pub(super) fn representative(&self, point: usize) -> Permutation {
        let mut back = Permutation::default();
        while back.image(point) != self.point {
            let step = self.towards[back.image(point)];
            back = back.then(&self.steps[step as usize]);
        }
        back.inverted()
    }
}

/// Nearly uniform elements of a group, by product replacement.
struct Shuffler {
    pool: Vec<Permutation>,
    product: Permutation,
    rng: Rng,
}

impl Shuffler {
    fn new(generators: &[Permutation]) -> Self {
        let mut pool = generators.to_vec();
        pool.resize(generators.len() + 6, Permutation::default());
        let mut shuffler = Self { pool, product: Permutation::default(), rng: Rng::new(0) };
        (0..6 * shuffler.pool.len()).for_each(|_| drop(shuffler.next()));
        shuffler
    }

    fn next(&mut self) -> Permutation {
        let count = self.pool.len() as u64;
        let i = self.rng.below(count);
        let j = (i + 1 + self.rng.below(count - 1)) % count;
        self.pool[i as usize] = self.pool[i as usize].compose(&self.pool[j as usize]);
        self.product = self.product.compose(&self.pool[i as usize]);
        self.product.clone()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Chain {
    pub(super) levels: Vec<Level>,
}

impl Chain {
    /// The complete chain whose base starts with `prefix`, for a group whose order is at most
    /// `bound`.
    pub(super) fn new(generators: &[Permutation], prefix: &[usize], bound: &Integer) -> Self {
        Self::probable(generators, prefix).completed(bound)
    }

    /// A chain that holds only elements of the group, and as a rule all of them.
    pub(super) fn probable(generators: &[Permutation], prefix: &[usize]) -> Self {
        let (mut chain, mut current) = (Self { levels: Vec::new() }, generators.to_vec());
        loop {
            current.retain(|g| !g.is_identity());
            let moved = || current.iter().filter_map(|g| g.support().next()).min();
            let Some(point) = prefix.get(chain.levels.len()).copied().or_else(moved) else { break };
            let level = Level::new(point, current.clone());
            if level.orbit.len() > 1 {
                let mut shuffler = Shuffler::new(&current);
                current = (0..3).map(|_| level.strip(shuffler.next())).collect();
            }
            chain.levels.push(level);
        }
        let (mut shuffler, mut passed) = (Shuffler::new(generators), 0);
        while passed < TRIALS {
            passed = if chain.absorb(shuffler.next(), 0).is_some() { 0 } else { passed + 1 };
        }
        chain
    }

    /// Passes every Schreier generator through the levels below it, from the bottom up.
    pub(super) fn completed(mut self, bound: &Integer) -> Self {
        let mut unproved = self.levels.len();
        while unproved > 0 && self.order() != *bound {
            let level = self.levels[unproved - 1].clone();
            let points = if level.orbit.len() > 1 { &level.orbit[..] } else { &[level.point] };
            let changed = points.iter().find_map(|&point| {
                let representative = level.representative(point);
                let mut products = level.generators.iter().map(|g| representative.compose(g));
                products.find_map(|product| self.absorb(product, unproved - 1))
            });
            unproved = changed.map_or(unproved - 1, |depth| depth + 1);
        }
        self
    }

    /// What is left of `g` after the levels from `start` to `end`, and the level that stopped it.
    pub(super) fn sift(
        &self,
        mut g: Permutation,
        start: usize,
        end: usize,
    ) -> (Permutation, usize) {
        for (depth, level) in self.levels[..end].iter().enumerate().skip(start) {
            if !level.contains(g.image(level.point)) {
                return (g, depth);
            }
            g = level.strip(g);
        }
        (g, end)
    }

    /// Makes an element of the group at level `start` pass. Returns the last level that changed.
    fn absorb(&mut self, g: Permutation, start: usize) -> Option<usize> {
        let (rest, depth) = self.sift(g, start, self.levels.len());
        let moved = rest.support().next()?;
        if depth == self.levels.len() {
            self.levels.push(Level::new(moved, Vec::new()));
        }
        for level in &mut self.levels[start + 1..=depth] {
            level.generators.push(rest.clone());
            *level = Level::new(level.point, core::mem::take(&mut level.generators));
        }
        Some(depth)
    }

    pub(super) fn contains(&self, g: &Permutation) -> bool {
        self.sift(g.clone(), 0, self.levels.len()).0.is_identity()
    }

    pub(super) fn order(&self) -> Integer {
        bulk::product(self.levels.iter().map(|level| Integer::from(level.orbit.len())), &())
    }

    pub(super) fn base(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.point).collect()
    }

    /// The element that `choose` picks, by an index below the length of each orbit.
    pub(super) fn element(&self, mut choose: impl FnMut(usize) -> usize) -> Permutation {
        self.levels.iter().rev().fold(Permutation::default(), |product, level| {
            product.then(&level.representative(level.orbit[choose(level.orbit.len())]))
        })
    }

    pub(super) fn random(&self, rng: &mut Rng) -> Permutation {
        self.element(|count| rng.below(count as u64) as usize)
    }

    /// The element of the coset `group * g` that takes the base to the least points.
    pub(super) fn least_in_coset(&self, g: Permutation) -> Permutation {
        self.levels.iter().fold(g, |g, level| {
            let least = level.orbit.iter().min_by_key(|&&point| g.image(point));
            level.representative(*least.expect("an orbit has a point")).then(&g)
        })
    }
}
