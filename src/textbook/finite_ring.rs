//! A small finite ring, element by element.

use alloc::collections::BTreeMap;
use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use crate::base::small::Arrange;
use crate::base::{Limits, Monitor, Result};
use crate::structure::CommutativeRing;

const ELEMENTS: u64 = 4096;
const IDEALS: u64 = 4096;

/// A commutative ring of up to 4096 elements, with its tables.
///
/// ```
/// use ringtower::{prelude::*, textbook::FiniteRing};
///
/// let ring = FiniteRing::<Zn<12>>::generated_by(&[], &())?;
/// assert_eq!(ring.units(), [1, 5, 7, 11].map(Zn::new));
/// assert_eq!(ring.zero_divisors().len(), 7);
/// assert_eq!(ring.ideals()?.len(), 6);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FiniteRing<R> {
    /// Zero, one, and then the others, as the tables number them.
    numbered: Vec<R>,
    /// The numbers in the order in which the elements are listed.
    listing: Vec<usize>,
    sums: Table,
    products: Table,
}

/// An ideal of a [`FiniteRing`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiniteIdeal<R> {
    generators: Vec<R>,
    elements: Vec<R>,
    is_maximal: bool,
}

impl<R> FiniteIdeal<R> {
    /// As few generators as it can have. The zero ideal has none.
    pub fn generators(&self) -> &[R] {
        &self.generators
    }

    /// All its elements.
    pub fn elements(&self) -> &[R] {
        &self.elements
    }

    /// Whether it is maximal, which in a finite ring is the same as prime.
    pub fn is_maximal(&self) -> bool {
        self.is_maximal
    }
}

type Table = Vec<Vec<u16>>;

/// Whether each element belongs.
type Members = Vec<bool>;

impl<R: CommutativeRing> FiniteRing<R> {
    /// The least subring that has these elements. [`Error::LimitExceeded`](crate::Error::LimitExceeded) if that is
    /// too large or infinite.
    pub fn generated_by(generators: &[R], context: &R::Context) -> Result<Self> {
        let zero = R::zero_in(context);
        generators.iter().try_for_each(|g| g.try_add(&zero).map(drop))?;
        // Printed forms are canonical, and a ring has no hash.
        let (mut numbers, mut numbered) = (BTreeMap::from([(zero.to_string(), 0u16)]), vec![zero]);
        // Each later element is an earlier one plus one of the additive generators.
        let (mut origins, mut additive, mut pending) =
            (Vec::new(), Vec::<R>::new(), vec![R::one_in(context)]);
        while let Some(g) = pending.pop() {
            let (span, mut next) = (numbered.len(), 0);
            while let sum = numbered[next].clone() + &g
                && !numbers.contains_key(&sum.to_string())
            {
                Limits::require("the number of elements", numbered.len() as u64 + 1, ELEMENTS)?;
                numbers.insert(sum.to_string(), numbered.len() as u16);
                numbered.push(sum);
                origins.push((next, additive.len()));
                next += 1;
            }
            if numbered.len() > span {
                pending.extend(generators.iter().map(|symbol| symbol.mul_ref(&g)));
                additive.push(g);
            }
        }
        let by_generators = |apply: fn(&R, &R) -> R| -> Table {
            numbered
                .iter()
                .map(|x| additive.iter().map(|g| numbers[&apply(x, g).to_string()]).collect())
                .collect()
        };
        let (plus, times) = (by_generators(|x, g| x.clone() + g), by_generators(R::mul_ref));
        let sums = table(&origins, &|x| x as u16, &|_, earlier, g| plus[earlier][g]);
        let products =
            table(&origins, &|_| 0, &|x, earlier, g| sums[earlier][usize::from(times[x][g])]);
        let mut listing: Vec<usize> = (0..numbered.len()).collect();
        listing.arrange_by(|&a, &b| numbered[a].listing_order(&numbered[b]));
        Ok(Self { numbered, listing, sums, products })
    }

    fn those(&self, test: &dyn Fn(usize) -> bool) -> Vec<R> {
        self.listing.iter().filter(|&&x| test(x)).map(|&x| self.numbered[x].clone()).collect()
    }

    fn is_unit(&self, x: usize) -> bool {
        self.products[x].iter().filter(|&&product| product == 0).count() == 1
    }

    /// All the elements.
    pub fn elements(&self) -> Vec<R> {
        self.those(&|_| true)
    }

    /// The elements that have an inverse.
    pub fn units(&self) -> Vec<R> {
        self.those(&|x| self.is_unit(x))
    }

    /// The elements other than zero that have the product zero with another such.
    pub fn zero_divisors(&self) -> Vec<R> {
        self.those(&|x| x != 0 && !self.is_unit(x))
    }

    /// All the ideals by rising size, if there are at most 4096.
    pub fn ideals(&self) -> Result<Vec<FiniteIdeal<R>>> {
        self.ideals_with(&Monitor::new())
    }

    /// [`ideals`](Self::ideals) under a monitor.
    pub fn ideals_with(&self, monitor: &Monitor) -> Result<Vec<FiniteIdeal<R>>> {
        // The generators that print shortest are met first.
        let mut candidates = self.listing.clone();
        candidates.arrange_by_key(|&x| self.numbered[x].to_string().len());
        let found = ideals(&self.sums, &self.products, candidates, monitor)?;
        let ideal = |(generators, members, is_maximal): (Vec<usize>, Members, bool)| FiniteIdeal {
            generators: generators.iter().map(|&x| self.numbered[x].clone()).collect(),
            elements: self.those(&|x| members[x]),
            is_maximal,
        };
        let mut ideals: Vec<_> = found.into_iter().map(ideal).collect();
        ideals.arrange_by(|a, b| a.elements.len().cmp(&b.elements.len()));
        Ok(ideals)
    }
}

/// The table whose entry for `x` and `y + g` follows from that for `x` and `y`.
fn table(
    origins: &[(usize, usize)],
    at_zero: &dyn Fn(usize) -> u16,
    step: &dyn Fn(usize, usize, usize) -> u16,
) -> Table {
    let row = |x: usize| {
        let mut row = vec![at_zero(x)];
        origins.iter().for_each(|&(y, g)| row.push(step(x, row[y].into(), g)));
        row
    };
    (0..=origins.len()).map(row).collect()
}

/// Every ideal is a sum of principal ones. Each comes with its generators, and whether it is maximal.
fn ideals(
    sums: &Table,
    products: &Table,
    mut candidates: Vec<usize>,
    monitor: &Monitor,
) -> Result<Vec<(Vec<usize>, Members, bool)>> {
    let with = |ideal: &Members, x: usize| {
        let (own, mut members): (Vec<_>, _) =
            ((0..ideal.len()).filter(|&y| ideal[y]).collect(), ideal.clone());
        for multiple in products[x].iter().map(|&multiple| usize::from(multiple)) {
            if !members[multiple] {
                own.iter().for_each(|&y| members[usize::from(sums[multiple][y])] = true);
            }
        }
        members
    };
    let zero: Members = (0..sums.len()).map(|x| x == 0).collect();
    let (mut seen, mut found) =
        (alloc::collections::BTreeSet::from([zero.clone()]), vec![(Vec::new(), zero, false)]);
    let mut next = 0;
    while let Some((generators, members, _)) = found.get(next).cloned() {
        monitor.report("ideals", next, Some(found.len()))?;
        Limits::require("the number of ideals", found.len() as u64, IDEALS)?;
        found[next].2 = members.contains(&false);
        for &x in candidates.iter().filter(|&&x| !members[x]) {
            let larger = with(&members, x);
            found[next].2 &= !larger.contains(&false);
            if seen.insert(larger.clone()) {
                found.push(([&generators[..], &[x]].concat(), larger, false));
            }
        }
        if next == 0 {
            candidates = found[1..].iter().map(|(generators, ..)| generators[0]).collect();
        }
        next += 1;
    }
    Ok(found)
}
