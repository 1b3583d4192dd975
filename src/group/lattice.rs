//! All the subgroups of a small group.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use super::{Permutation, PermutationGroup};
use crate::base::small::Arrange;
use crate::base::{Limits, Monitor, Result};

const ORDER: u64 = 2048;
const SUBGROUPS: u64 = 20_000;

/// The products of a group's elements by their numbers, of which the identity has 0.
struct Table(Vec<Vec<u16>>);

impl Table {
    fn new(elements: &[Permutation], base: &[usize]) -> Self {
        // An element is known by what it does to the base.
        let images: Vec<Vec<usize>> =
            elements.iter().map(|g| base.iter().map(|&point| g.image(point)).collect()).collect();
        let numbers: BTreeMap<_, _> = images.iter().zip(0..).collect();
        let product = |own: &[usize], g: &Permutation| {
            numbers[&own.iter().map(|&point| g.image(point)).collect::<Vec<_>>()]
        };
        Self(images.iter().map(|own| elements.iter().map(|g| product(own, g)).collect()).collect())
    }

    /// Whether each element lies in the subgroup that these generate.
    fn closure(&self, generators: &[usize]) -> Vec<bool> {
        let (mut members, mut pending) = (vec![false; self.0.len()], vec![0]);
        members[0] = true;
        while let Some(next) = pending.pop() {
            let products = generators.iter().map(|&g| usize::from(self.0[next][g]));
            pending.extend(
                products.filter(|&product| !core::mem::replace(&mut members[product], true)),
            );
        }
        members
    }
}

impl PermutationGroup {
    /// The elements by rising order, the identity first.
    pub(crate) fn sorted_elements(&self) -> Vec<Permutation> {
        let mut keyed: Vec<_> =
            self.elements().map(|g| ((g.order(), g.support().count(), g.cycles()), g)).collect();
        keyed.arrange_by(|a, b| a.0.cmp(&b.0));
        keyed.into_iter().map(|(_, g)| g).collect()
    }

    /// All subgroups by rising order, each with the fewest generators. For a group of up to 2048 elements
    /// and 20,000 subgroups.
    ///
    /// ```
    /// assert_eq!(ringtower::group::PermutationGroup::symmetric(4)?.subgroups()?.len(), 30);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn subgroups(&self) -> Result<Vec<Self>> {
        self.subgroups_with(&Monitor::new())
    }

    /// [`subgroups`](Self::subgroups) under a monitor.
    pub fn subgroups_with(&self, monitor: &Monitor) -> Result<Vec<Self>> {
        Limits::require(
            "the order of the group",
            self.order().to_u64().unwrap_or(u64::MAX),
            ORDER,
        )?;
        let elements = self.sorted_elements();
        let table = Table::new(&elements, &self.chain.base());
        let (mut seen, mut found) =
            (BTreeSet::from([table.closure(&[])]), vec![(Vec::new(), table.closure(&[]))]);
        let mut next = 0;
        while let Some((generators, members)) = found.get(next).cloned() {
            monitor.report("subgroups", next, Some(found.len()))?;
            Limits::require("the number of subgroups", found.len() as u64, SUBGROUPS)?;
            let (own, mut is_tried): (Vec<_>, _) =
                ((0..elements.len()).filter(|&h| members[h]).collect(), members);
            for g in 0..elements.len() {
                if is_tried[g] {
                    continue;
                }
                // The elements of a coset all give the same group.
                for &h in &own {
                    [table.0[h][g], table.0[g][h]]
                        .iter()
                        .for_each(|&product| is_tried[usize::from(product)] = true);
                }
                let larger = [&generators[..], &[g]].concat();
                let members = table.closure(&larger);
                if seen.insert(members.clone()) {
                    found.push((larger, members));
                }
            }
            next += 1;
        }
        let subgroup = |(generators, members): (Vec<usize>, Vec<bool>)| {
            let generators: Vec<_> = generators.iter().map(|&g| elements[g].clone()).collect();
            Self::bounded(
                &generators,
                &members.iter().filter(|&&is_member| is_member).count().into(),
            )
        };
        let mut subgroups: Vec<_> = found.into_iter().map(subgroup).collect();
        subgroups.arrange_by(|a, b| a.order().cmp(&b.order()));
        Ok(subgroups)
    }
}
