//! Involutive bases. A division gives each leading monomial its multiplicative variables, and only
//! those may be used to reduce by it.
//!
//! ```
//! use ringtower::ideal::{Ideal, involutive::{Janet, PommaretRight}};
//! use ringtower::{mpoly::{GrevLex, Vars}, prelude::*};
//!
//! let [x, y] = MPoly::<Rational, Vars<2, GrevLex>>::generators();
//! let basis = Ideal::new(&[x.pow(2), y.pow(2)])?.involutive_basis(&Janet)?;
//! assert_eq!(basis, [y.pow(2), x.pow(2), &x * y.pow(2)]);
//! assert!(Ideal::new(&[x * y])?.involutive_basis(&PommaretRight).is_err());
//! # Ok::<(), ringtower::Error>(())
//! ```

use alloc::vec;
use alloc::vec::Vec;

use super::basis::erased;
use super::buchberger::Setting;
use super::{Ideal, MonomialIdeal, pairs};
use crate::base::small::Arrange;
use crate::base::{Error, Limits, Monitor, Result};
use crate::mpoly::{MPoly, Order, VariableSet};
use crate::structure::Field;

/// A rule that splits the variables for each monomial of a set.
pub trait Division {
    /// For each monomial, whether each variable is multiplicative. The monomials have equally many
    /// exponents.
    fn multiplicative(&self, set: &[Vec<u32>]) -> Vec<Vec<bool>>;

    /// Whether the completion of the ideal's generators ends.
    fn is_finite(&self, _ideal: &MonomialIdeal) -> bool {
        true
    }
}

/// A variable is multiplicative if its exponent is the largest among the monomials that agree in
/// all earlier variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Janet;

/// A variable is multiplicative if its exponent is the largest in the whole set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Thomas;

/// The variables with a monomial's largest exponent are multiplicative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct MaxDegree;

/// The last variable that occurs, and all later ones, are multiplicative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PommaretRight;

/// The first variable that occurs, and all earlier ones, are multiplicative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct PommaretLeft;

fn each(set: &[Vec<u32>], rule: impl Fn(&[u32], usize) -> bool) -> Vec<Vec<bool>> {
    set.iter().map(|u| (0..u.len()).map(|v| rule(u, v)).collect()).collect()
}

impl Division for Janet {
    fn multiplicative(&self, set: &[Vec<u32>]) -> Vec<Vec<bool>> {
        let mut falling: Vec<_> = (0..set.len()).collect();
        falling.arrange_by(|&i, &j| set[j].cmp(&set[i]));
        let mut flags = each(set, |_, _| true);
        // A monomial shares the flags of its larger neighbour up to where they differ.
        for pair in falling.windows(2) {
            let (larger, own) = (pair[0], pair[1]);
            let fork = set[larger].iter().zip(&set[own]).take_while(|(a, b)| a == b).count();
            flags[own] =
                (0..set[own].len()).map(|v| v > fork || v < fork && flags[larger][v]).collect();
        }
        flags
    }
}

impl Division for Thomas {
    fn multiplicative(&self, set: &[Vec<u32>]) -> Vec<Vec<bool>> {
        let top = set.iter().cloned().reduce(|top, u| pairs::lcm(&top, &u)).unwrap_or_default();
        each(set, |u, v| top.get(v) == Some(&u[v]))
    }
}

impl Division for MaxDegree {
    fn multiplicative(&self, set: &[Vec<u32>]) -> Vec<Vec<bool>> {
        each(set, |u, v| u.iter().all(|&e| e <= u[v]))
    }
}

/// Whether each generator stays in the ideal when its one multiplicative variable is traded for a
/// high power of any non-multiplicative one (Seiler).
fn is_quasi_stable(division: &dyn Division, ideal: &MonomialIdeal) -> bool {
    ideal.generators().iter().zip(division.multiplicative(ideal.generators())).all(|(u, flags)| {
        (0..u.len()).filter(|&v| !flags[v]).all(|v| {
            let traded = |w: usize| {
                if w == v {
                    u32::MAX
                } else if flags[w] {
                    0
                } else {
                    u[w]
                }
            };
            ideal.contains(&(0..u.len()).map(traded).collect::<Vec<_>>())
        })
    })
}

impl Division for PommaretRight {
    fn multiplicative(&self, set: &[Vec<u32>]) -> Vec<Vec<bool>> {
        each(set, |u, v| u[v + 1..].iter().all(|&e| e == 0))
    }

    fn is_finite(&self, ideal: &MonomialIdeal) -> bool {
        is_quasi_stable(self, ideal)
    }
}

impl Division for PommaretLeft {
    fn multiplicative(&self, set: &[Vec<u32>]) -> Vec<Vec<bool>> {
        each(set, |u, v| u[..v].iter().all(|&e| e == 0))
    }

    fn is_finite(&self, ideal: &MonomialIdeal) -> bool {
        is_quasi_stable(self, ideal)
    }
}

/// Monomials with their multiplicative variables.
struct Cones {
    set: Vec<Vec<u32>>,
    flags: Vec<Vec<bool>>,
}

impl Cones {
    fn new(set: Vec<Vec<u32>>, division: &dyn Division) -> Self {
        Self { flags: division.multiplicative(&set), set }
    }

    fn covers(&self, index: usize, monomial: &[u32]) -> bool {
        let mut variables = self.set[index].iter().zip(monomial).zip(&self.flags[index]);
        variables.all(|((own, e), &is_free)| own == e || is_free && own < e)
    }

    fn divisor(&self, monomial: &[u32]) -> Option<usize> {
        (0..self.set.len()).find(|&index| self.covers(index, monomial))
    }
}

/// Adds the smallest prolongation that no cone covers, until there is none. Returns the monomials
/// in rising order. An infinite completion is [`Error::Undefined`].
pub fn complete(
    ideal: &MonomialIdeal,
    order: &Order,
    division: &dyn Division,
    monitor: &Monitor,
) -> Result<Vec<Vec<u32>>> {
    order.check(ideal.variables())?;
    if !division.is_finite(ideal) {
        return Err(Error::Undefined("the involutive basis for this division is infinite"));
    }
    let (mut cones, mut seen) = (Cones::new(ideal.generators().to_vec(), division), 0);
    // Every product of a monomial of the set and a variable, with the cone that covers it.
    let mut products: Vec<(usize, usize, Vec<u32>, Option<usize>)> = Vec::new();
    loop {
        monitor.report("involutive completion", cones.set.len(), None)?;
        Limits::require(
            "the size of an involutive basis",
            cones.set.len() as u64,
            Limits::default().dimension,
        )?;
        for (index, variable) in
            (seen..cones.set.len()).flat_map(|i| (0..ideal.variables()).map(move |v| (i, v)))
        {
            let mut product = cones.set[index].clone();
            product[variable] = product[variable].checked_add(1).ok_or(Error::Overflow)?;
            let cone = cones.divisor(&product);
            products.push((index, variable, product, cone));
        }
        let open = products
            .iter()
            .filter(|(index, variable, _, cone)| cone.is_none() && !cones.flags[*index][*variable]);
        let Some(next) = open.map(|product| &product.2).min_by(|a, b| order.compare(a, b)) else {
            break;
        };
        seen = cones.set.len();
        cones.set.push(next.clone());
        let before = core::mem::replace(&mut cones.flags, division.multiplicative(&cones.set));
        let changed: Vec<_> =
            (0..=seen).filter(|&index| before.get(index) != cones.flags.get(index)).collect();
        for (_, _, product, cone) in &mut products {
            *cone = match *cone {
                Some(index) if changed.contains(&index) => cones.divisor(product),
                None => changed.iter().copied().find(|&index| cones.covers(index, product)),
                kept => kept,
            };
        }
    }
    cones.set.arrange_by(|a, b| order.compare(a, b));
    Ok(cones.set)
}

/// The remainder of `f` when each polynomial of the list is multiplied only by its multiplicative
/// variables.
pub fn normal_form<F: Field, V: VariableSet>(
    f: &MPoly<F, V>,
    list: &[MPoly<F, V>],
    division: &dyn Division,
) -> Result<MPoly<F, V>> {
    if !list.iter().all(|g| g.has_ring_of(f)) {
        return Err(Error::ContextMismatch);
    }
    let list: Vec<_> = list.iter().filter(|g| !g.is_zero()).collect();
    let cones = Cones::new(list.iter().map(|g| g.exponents(0)).collect(), division);
    Setting::commutative(f)
        .reduce(f.clone(), false, &Monitor::new(), |monomial| Some(list[cones.divisor(monomial)?]))
}

/// Whether every prolongation by a non-multiplicative variable has the involutive normal form zero.
pub fn is_involutive<F: Field, V: VariableSet>(
    list: &[MPoly<F, V>],
    division: &dyn Division,
) -> Result<bool> {
    let list: Vec<_> = erased(list)?.into_iter().filter(|g| !g.is_zero()).collect();
    let leads: Vec<_> = list.iter().map(|g| g.exponents(0)).collect();
    for (g, flags) in list.iter().zip(division.multiplicative(&leads)) {
        for variable in (0..flags.len()).filter(|&variable| !flags[variable]) {
            let mut shift = vec![0; flags.len()];
            shift[variable] = 1;
            if !normal_form(&g.shifted(&shift)?, &list, division)?.is_zero() {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

impl<F: Field, V: VariableSet> Ideal<F, V> {
    /// The minimal monic involutive basis, with reduced tails and rising leading terms. One that
    /// would be infinite is [`Error::Undefined`].
    pub fn involutive_basis(&self, division: &dyn Division) -> Result<Vec<MPoly<F, V>>> {
        self.involutive_basis_with(division, &Monitor::new())
    }

    /// [`involutive_basis`](Self::involutive_basis) under a monitor.
    pub fn involutive_basis_with(
        &self,
        division: &dyn Division,
        monitor: &Monitor,
    ) -> Result<Vec<MPoly<F, V>>> {
        let (model, leads) = (
            &self.generators[0],
            complete(&self.leading_ideal(), self.variables().order(), division, monitor)?,
        );
        let leads: Vec<_> =
            leads.iter().map(|lead| model.term(lead, F::one_in(model.base()))).collect();
        Ok(self
            .normal_forms(&leads)?
            .into_iter()
            .zip(leads)
            .map(|(rest, lead)| lead - rest)
            .collect())
    }
}
