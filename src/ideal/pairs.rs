//! Leading terms, and the critical pairs that Gebauer and Möller's criteria leave.

use alloc::vec::Vec;

use crate::base::small::Arrange;

/// Whether one monomial divides another.
#[inline]
pub(crate) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub(crate) fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

/// `a / b`, with negative exponents made zero.
pub(crate) fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b)).collect()
}

/// The exponents of one variable among so many.
pub(super) fn variable(index: usize, count: usize) -> Vec<u32> {
    (0..count).map(|v| (v == index).into()).collect()
}

pub(crate) fn degree(a: &[u32]) -> u64 {
    a.iter().map(|&e| u64::from(e)).sum()
}

/// Small exponents in unary. The mask of a divisor has no other bits, and that of an lcm is the union.
pub(super) fn mask(exponents: &[u32]) -> u64 {
    let bits = (64 / exponents.len().max(1) as u32).clamp(1, 32);
    let unary = |(&e, i): (&u32, u32)| ((1u64 << e.min(bits)) - 1).rotate_left(i * bits % 64);
    exponents.iter().zip(0..).map(unary).fold(0, |mask, part| mask | part)
}

/// A leading coefficient, as far as divisibility goes. Over a field it is `()`.
pub(super) trait Coefficient: Clone + PartialEq {
    fn divides(&self, other: &Self) -> bool;
    fn lcm(&self, other: &Self) -> Self;
    fn is_coprime(&self, other: &Self) -> bool;
}

impl Coefficient for () {
    fn divides(&self, (): &()) -> bool {
        true
    }

    fn lcm(&self, (): &()) {}

    fn is_coprime(&self, (): &()) -> bool {
        true
    }
}

#[derive(Clone, PartialEq)]
pub(super) struct Term<C> {
    pub(super) mask: u64,
    pub(super) exponents: Vec<u32>,
    pub(super) coefficient: C,
}

impl<C: Coefficient> Term<C> {
    pub(super) fn new(exponents: Vec<u32>, coefficient: C) -> Self {
        Self { mask: mask(&exponents), exponents, coefficient }
    }

    #[inline]
    pub(super) fn divides(&self, other: &Self) -> bool {
        self.mask & !other.mask == 0
            && divides(&self.exponents, &other.exponents)
            && self.coefficient.divides(&other.coefficient)
    }

    fn lcm(&self, other: &Self) -> Self {
        let (exponents, mask) = (lcm(&self.exponents, &other.exponents), self.mask | other.mask);
        Self { mask, exponents, coefficient: self.coefficient.lcm(&other.coefficient) }
    }

    /// Whether the lcm with `other` is `multiple`.
    fn reaches(&self, other: &Self, multiple: &Self) -> bool {
        let exponents = self.exponents.iter().zip(&other.exponents).map(|(a, b)| a.max(b));
        self.mask | other.mask == multiple.mask
            && exponents.eq(&multiple.exponents)
            && self.coefficient.lcm(&other.coefficient) == multiple.coefficient
    }
}

pub(super) struct Pair<C> {
    pub(super) members: [usize; 2],
    pub(super) lcm: Term<C>,
}

/// The leading terms of a growing basis, and the pairs of them that are still to be reduced.
pub(super) struct Pairs<C> {
    pub(super) leads: Vec<Term<C>>,
    /// The elements whose leading terms no later one divides.
    pub(super) active: Vec<usize>,
    pub(super) queue: Vec<Pair<C>>,
    /// The exponents from this one on name a component of a module.
    variables: usize,
    /// Whether pairs with coprime leading terms reduce to zero.
    has_product_rule: bool,
}

impl<C: Coefficient> Pairs<C> {
    pub(super) fn new(variables: usize, has_product_rule: bool) -> Self {
        Self {
            leads: Vec::new(),
            active: Vec::new(),
            queue: Vec::new(),
            variables,
            has_product_rule,
        }
    }

    /// The active elements in the same component as `lead`.
    pub(super) fn partners<'a>(&'a self, lead: &'a Term<C>) -> impl Iterator<Item = usize> + 'a {
        let component = move |term: &'a Term<C>| term.exponents.get(self.variables);
        self.active.iter().copied().filter(move |&i| component(&self.leads[i]) == component(lead))
    }

    pub(super) fn insert(&mut self, lead: Term<C>) {
        let (leads, index) = (&self.leads, self.leads.len());
        self.queue.retain(|Pair { members, lcm }| {
            !lead.divides(lcm) || members.iter().any(|&i| lead.reaches(&leads[i], lcm))
        });
        let exponents = |i: usize| lead.exponents.iter().zip(&leads[i].exponents);
        let is_needed = |i: usize| {
            !(self.has_product_rule
                && exponents(i).take(self.variables).all(|(a, b)| *a == 0 || *b == 0)
                && lead.coefficient.is_coprime(&leads[i].coefficient))
        };
        // One pair for each minimal lcm; none if it can be a coprime one. Most are never formed.
        let mut kept: Vec<(bool, Pair<C>)> = Vec::new();
        for i in self.partners(&lead) {
            let mask = lead.mask | leads[i].mask;
            let coefficient = lead.coefficient.lcm(&leads[i].coefficient);
            let divides = |earlier: &Term<C>| {
                earlier.mask & !mask == 0
                    && earlier.exponents.iter().zip(exponents(i)).all(|(e, (a, b))| e <= a.max(b))
                    && earlier.coefficient.divides(&coefficient)
            };
            if let Some((needed, earlier)) = kept.iter_mut().find(|(_, pair)| divides(&pair.lcm)) {
                *needed &= !lead.reaches(&leads[i], &earlier.lcm) || is_needed(i);
            } else {
                let lcm = lead.lcm(&leads[i]);
                kept.retain(|(_, earlier)| !lcm.divides(&earlier.lcm));
                kept.push((is_needed(i), Pair { members: [i, index], lcm }));
            }
        }
        kept.arrange_by_key(|(_, pair)| degree(&pair.lcm.exponents));
        self.queue
            .extend(kept.into_iter().filter(|(is_needed, _)| *is_needed).map(|(_, pair)| pair));
        self.active.retain(|&i| !lead.divides(&leads[i]));
        self.active.push(index);
        self.leads.push(lead);
    }

    /// The active elements whose leading monomials divide this one, oldest first.
    pub(super) fn divisors<'a>(
        &'a self,
        exponents: &'a [u32],
    ) -> impl DoubleEndedIterator<Item = usize> + 'a {
        let absent = !mask(exponents);
        self.active.iter().copied().filter(move |&i| {
            self.leads[i].mask & absent == 0 && divides(&self.leads[i].exponents, exponents)
        })
    }
}
