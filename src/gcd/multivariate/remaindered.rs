//! Chinese remaindering of sparse images.

use alloc::vec::Vec;

use super::{Cells, Packed, Support, Terms};
use crate::domain::primes::Lifted;
use crate::domain::{Fp, Integer};
use crate::mpoly::{MPoly, Table};
use crate::structure::Ring;

/// A scaled divisor of an integer polynomial, put together from its images.
pub(crate) struct Remaindered<'a> {
    multiple: &'a MPoly<Integer>,
    /// No coefficient has this many bits.
    bound: usize,
    known: Option<(Support, Lifted)>,
}

impl<'a> Remaindered<'a> {
    /// For a divisor of `multiple * scale`, under Gelfond's bound.
    pub(crate) fn new(multiple: &'a MPoly<Integer>, scale: &MPoly<Integer>) -> Self {
        let bits = |f: &MPoly<Integer>| {
            let height = f.coefficients().iter().map(Integer::bits).max().unwrap_or(0);
            height + f.degrees().iter().map(|&degree| 2 * degree as usize).sum::<usize>()
        };
        Self { multiple, bound: bits(multiple) + bits(scale), known: None }
    }

    pub(crate) fn support(&self) -> Option<&Support> {
        self.known.as_ref().map(|(support, _)| support)
    }

    /// A number of primes that is enough even if half of them are unlucky.
    pub(crate) fn primes_needed(&self) -> usize {
        self.bound / 15 + 4
    }

    /// Whether so many primes are in that an image must have been wrong.
    fn is_spent(&self) -> bool {
        self.known.as_ref().is_some_and(|(_, lifted)| lifted.modulus.bits() > self.bound + 32)
    }

    /// Takes in an image, and starts afresh if that has other monomials. Returns the polynomial once
    /// its coefficients look complete.
    pub(crate) fn absorb(
        &mut self,
        k: &Packed,
        (support, values): Terms<u32>,
    ) -> Option<MPoly<Integer>> {
        let own: Vec<Fp> = values.iter().map(|x| k.decode(x)).collect();
        let earlier = self.support().filter(|_| !self.is_spent());
        let residues = earlier
            .and_then(|earlier| spread(&earlier.columns.table(), &support.columns.table(), &own));
        if residues.is_none() {
            self.known = Some((support, Lifted::new(own.len())));
        }
        let (support, lifted) = self.known.as_mut()?;
        lifted.absorb(&residues.unwrap_or(own), k.context());
        // The fewer the values, the more room they must leave to be believed.
        let room = 2 + 12 / values.len().max(1);
        let is_complete =
            lifted.values.iter().all(|value| value.bits() + room <= lifted.modulus.bits());
        is_complete
            .then(|| self.multiple.with_table(&support.columns.table(), lifted.values.clone()))
    }
}

/// The values of the rows `some` among the rows `all`, if they are all there and start alike.
fn spread(all: &Table, some: &Table, values: &[Fp]) -> Option<Vec<Fp>> {
    let zero = Fp::zero_in(&values.first()?.context());
    let mut terms = some.rows().zip(values).peekable();
    let spread =
        all.rows().map(|row| terms.next_if(|term| term.0 == row).map_or(zero, |term| *term.1));
    let spread = spread.collect();
    (terms.next().is_none() && all.row(0) == some.row(0)).then_some(spread)
}
