//! The Chinese remainder theorem, once for every Euclidean domain.

use alloc::vec;
use alloc::vec::Vec;

use super::{EuclideanDomain, bulk};
use crate::base::{Error, Result};

/// Solves `x = residue (mod modulus)` for all the `(residue, modulus)` pairs. The moduli may share
/// factors. Returns the reduced solution and the lcm of the moduli.
///
/// Contradictory congruences are [`Error::Undefined`]; a zero modulus is [`Error::DivisionByZero`].
///
/// ```
/// use ringtower::{prelude::*, structure::crt};
///
/// let pairs = [(3, 4), (5, 6)].map(|(r, m)| (Integer::from(r), Integer::from(m)));
/// assert_eq!(crt(&pairs)?, (Integer::from(11), Integer::from(12)));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[doc(alias("CRT", "chinese"))]
pub fn crt<R: EuclideanDomain>(congruences: &[(R, R)]) -> Result<(R, R)> {
    check_moduli(congruences.iter().map(|(_, modulus)| modulus))?;
    let reduced = |(residue, modulus): &(R, R)| {
        let modulus = modulus.normalized();
        Ok((residue.checked_div_rem(&modulus)?.1, modulus))
    };
    let merged = bulk::tree_fold(congruences.iter().map(reduced).collect(), |left, right| {
        let ((a, m), (b, n)): ((R, R), (R, R)) = (left?, right?);
        let (g, s, _) = m.xgcd(&n);
        let gap = (b - &a).checked_div(&g);
        let gap = gap.ok_or(Error::Undefined("the congruences contradict each other"))?;
        let cofactor = n.exact_div(&g);
        let lcm = m.mul_ref(&cofactor).normalized();
        Ok(((a + (gap * s).remainder(&cofactor) * m).remainder(&lcm), lcm))
    });
    merged.expect("there is a congruence")
}

fn check_moduli<'a, R: EuclideanDomain>(moduli: impl Iterator<Item = &'a R>) -> Result<()> {
    let mut moduli = moduli.peekable();
    let context = moduli.peek().ok_or(Error::InvalidInput("there is no modulus"))?.context();
    moduli.try_for_each(|modulus| match modulus {
        _ if modulus.context() != context => Err(Error::ContextMismatch),
        _ if modulus.is_zero() => Err(Error::DivisionByZero),
        _ => Ok(()),
    })
}

/// The products of non-zero moduli, pair by pair up to the root.
#[derive(Clone, Debug)]
pub(crate) struct ProductTree<R> {
    /// The moduli first, their product last.
    levels: Vec<Vec<R>>,
}

impl<R: super::CommutativeRing> ProductTree<R> {
    /// Needs a modulus.
    pub(crate) fn new(moduli: Vec<R>) -> Self {
        let mut levels = vec![moduli];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            let product = |pair: &[R]| match pair {
                [a, b] => a.mul_ref(b),
                _ => pair[0].clone(),
            };
            levels.push(level.chunks(2).map(product).collect());
        }
        Self { levels }
    }

    pub(crate) fn leaves(&self) -> &[R] {
        &self.levels[0]
    }

    pub(crate) fn root(&self) -> &R {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The remainders of `value` by the nodes at height `height`, each of which covers `2^height`
    /// leaves.
    pub(crate) fn remainders(&self, value: &R, height: usize, rem: impl Fn(&R, &R) -> R) -> Vec<R> {
        let mut remainders = vec![rem(value, self.root())];
        for level in self.levels.iter().skip(height).rev().skip(1) {
            remainders =
                level.iter().enumerate().map(|(i, m)| rem(&remainders[i / 2], m)).collect();
        }
        remainders
    }

    /// The sum of `weights[i] * root / leaves[i]`.
    pub(crate) fn combine(&self, mut weights: Vec<R>) -> R {
        for level in &self.levels[..self.levels.len() - 1] {
            let merge = |pair: (&[R], &[R])| match pair {
                ([a, b], [m, n]) => a.mul_ref(n) + b.mul_ref(m),
                (single, _) => single[0].clone(),
            };
            weights = weights.chunks(2).zip(level.chunks(2)).map(merge).collect();
        }
        weights.swap_remove(0)
    }
}

/// Many pairwise coprime moduli, prepared for reduction and reconstruction in quasi-linear time.
///
/// ```
/// use ringtower::{prelude::*, structure::CrtTree};
///
/// let tree = CrtTree::new([3, 7, 8].map(Integer::from).to_vec())?;
/// let residues = tree.reduce(&Integer::from(157));
/// assert_eq!(residues, [1, 3, 5].map(Integer::from));
/// assert_eq!(tree.reconstruct(&residues)?, Integer::from(157));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CrtTree<R> {
    tree: ProductTree<R>,
    /// The inverse of `product / m` modulo each `m`.
    inverses: Vec<R>,
}

impl<R: EuclideanDomain> CrtTree<R> {
    /// Fails unless the moduli are non-zero and pairwise coprime; [`crt`] takes any others.
    pub fn new(moduli: Vec<R>) -> Result<Self> {
        check_moduli(moduli.iter())?;
        let ones = vec![R::one_in(&moduli[0].context()); moduli.len()];
        let tree = ProductTree::new(moduli);
        // Modulo each m, the sum of all the cofactors is that of m.
        let cofactors = tree.remainders(&tree.combine(ones), 0, R::remainder);
        let inverses = cofactors.iter().zip(tree.leaves()).map(|(c, m)| c.inverse_mod(m));
        let inverses = inverses.collect::<Option<_>>();
        Ok(Self {
            inverses: inverses.ok_or(Error::InvalidInput("the moduli share a factor"))?,
            tree,
        })
    }

    /// The product of the moduli.
    pub fn modulus(&self) -> &R {
        self.tree.root()
    }

    /// The remainder of `value` by each modulus.
    pub fn reduce(&self, value: &R) -> Vec<R> {
        self.tree.remainders(value, 0, R::remainder)
    }

    /// The reduced element with these residues, one for each modulus.
    pub fn reconstruct(&self, residues: &[R]) -> Result<R> {
        if residues.len() != self.inverses.len() {
            return Err(Error::Shape("there must be one residue for each modulus"));
        }
        let weights = (residues.iter().zip(&self.inverses).zip(self.tree.leaves()))
            .map(|((residue, inverse), modulus)| Ok(residue.try_mul(inverse)?.remainder(modulus)));
        Ok(self.tree.combine(weights.collect::<Result<_>>()?).remainder(self.modulus()))
    }
}
