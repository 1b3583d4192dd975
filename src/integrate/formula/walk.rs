//! Looking into formulas, and replacing their parts.

use alloc::vec::Vec;

use super::{Formula, Power, Shape, call, int, product, sum};

impl Formula {
    /// Whether `test` holds for this or a part of it, outer parts first.
    pub(in crate::integrate) fn any(&self, test: &mut dyn FnMut(&Self) -> bool) -> bool {
        test(self)
            || match self.shape() {
                Shape::Sum(terms) => terms.iter().any(|term| term.any(test)),
                Shape::Product(powers, _) => {
                    powers.iter().any(|(base, e)| base.any(test) || e.any(test))
                }
                Shape::Call(_, u) => u.any(test),
                Shape::RootSum(parts) => parts.iter().any(|part| part.any(test)),
                _ => false,
            }
    }

    pub(in crate::integrate) fn has(&self, part: &Self) -> bool {
        self.any(&mut |own| own == part)
    }

    /// The distinct parts, outer ones first.
    pub(in crate::integrate) fn parts(&self, wanted: &dyn Fn(&Self) -> bool) -> Vec<Self> {
        let mut parts = Vec::new();
        self.any(&mut |part| {
            if wanted(part) && !parts.contains(part) {
                parts.push(part.clone());
            }
            false
        });
        parts
    }

    /// The powers in all the products.
    pub(in crate::integrate) fn powers(&self) -> Vec<Power> {
        let mut all = Vec::new();
        self.any(&mut |part| {
            if let Shape::Product(powers, _) = part.shape() {
                all.extend_from_slice(powers);
            }
            false
        });
        all
    }

    /// Rebuilds this with `change` in the place of each power that it takes, outer ones first. What is
    /// no product counts as a first power.
    pub(in crate::integrate) fn rewritten(
        &self,
        change: &mut dyn FnMut(&Self, &Self) -> Option<Self>,
    ) -> Self {
        let (c, powers) = self.factors();
        let mut factors = alloc::vec![Self::from(c)];
        for (base, e) in powers {
            factors.push(change(&base, &e).unwrap_or_else(|| {
                let inner = match base.shape() {
                    Shape::Sum(terms) => {
                        sum(terms.iter().map(|term| term.rewritten(change)).collect())
                    }
                    Shape::Product(..) => base.rewritten(change),
                    Shape::Call(name, u) => call(name, &u.rewritten(change)),
                    Shape::RootSum(parts) => Self::new(Shape::RootSum(
                        parts.each_ref().map(|part| part.rewritten(change)),
                    )),
                    _ => base.clone(),
                };
                inner.pow(&if e.number().is_some() { e } else { e.rewritten(change) })
            }));
        }
        product(factors)
    }

    /// This with `new` in the place of `old`, which may be a sum that occurs in multiples. A power of
    /// `new` is taken factor by factor, as if each were positive.
    pub(in crate::integrate) fn replaced(&self, old: &Self, new: &Self) -> Self {
        let (content, powers) = old.factors();
        let (old, new) =
            if old.is_sum() { (&powers[0].0, &new.scaled(&(1 / content))) } else { (old, new) };
        let opposite = old.is_sum().then(|| -old);
        self.rewritten(&mut |base, e| {
            let is_opposite = Some(base) == opposite.as_ref();
            let new = if is_opposite { -new } else { Some(new).filter(|_| base == old)?.clone() };
            let e = if e.number().is_some() {
                e.clone()
            } else {
                e.replaced(old, &if is_opposite { -&new } else { new.clone() })
            };
            Some(new.pow_over(&e, &|base| {
                !base.is_sum() && !new.has_minus() || new.factors().1.len() == 1 && !new.has_minus()
            }))
        })
    }

    /// The factors that are free of `x`, and the others.
    pub(in crate::integrate) fn split_constant(&self, x: &Self) -> (Self, Self) {
        let (c, powers) = self.factors();
        let (moving, fixed): (Vec<_>, Vec<_>) =
            powers.iter().map(|(base, e)| base.pow(e)).partition(|power| power.has(x));
        (product(fixed).scaled(&c), product(moving))
    }

    /// The terms that are free of `x`, and the others.
    pub(in crate::integrate) fn split_offset(&self, x: &Self) -> (Self, Self) {
        let (moving, fixed) = self.terms().iter().cloned().partition(|term| term.has(x));
        (sum(fixed), sum(moving))
    }

    /// Whether this divides by zero, or takes its logarithm.
    pub(in crate::integrate) fn is_undefined(&self) -> bool {
        self.powers().iter().any(|(base, _)| base.is(0))
            || self.has(&Self::new(Shape::Call("log", int(0))))
    }

    /// The number of parts.
    pub(in crate::integrate) fn size(&self) -> usize {
        let mut count = 0;
        self.any(&mut |_| {
            count += 1;
            false
        });
        count
    }
}
