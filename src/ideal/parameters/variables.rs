//! Bases over the rational functions of a prime field, from one over that field in which the parameters
//! are the least variables. It needs no points, so the field may be tiny, and it is proved.

use alloc::vec;
use alloc::vec::Vec;

use super::values::System;
use crate::base::Result;
use crate::domain::{Fp, Integer};
use crate::ideal::f4::Residues;
use crate::ideal::plan::Plan;
use crate::ideal::{engines, modular, pairs};
use crate::mpoly::{MPoly, Order, Table, Variables};

impl System<'_> {
    /// Multiples of a minimal basis, in the variables and then the parameters, under lex. `None` unless
    /// the characteristic is a prime below 2^31.
    #[inline]
    pub(super) fn minimal_basis(
        &self,
        order: &Order,
        plan: Plan,
    ) -> Result<Option<Vec<MPoly<Integer>>>> {
        let p = self.characteristic;
        let Some((field, k)) = Fp::field(p).ok().zip(Residues::new(p)) else { return Ok(None) };
        // The parameters stand in front, as the last variables may name a component.
        let (front, count) = (self.parameters(), self.tables[0].width());
        let own = order.rows(count).into_iter().map(|row| [vec![0; front], row].concat());
        let ties = Order::GREVLEX.rows(front).into_iter().map(|row| [row, vec![0; count]].concat());
        let wider = Variables::unnamed(front + count, Order::from_rows(own.chain(ties).collect())?);
        let flattened = |(own, coefficients): (&Table, &Vec<_>)| {
            let (mut table, mut values) = (Table::new(front + count), Vec::new());
            for (monomial, c) in own.rows().zip(&coefficients[1..]) {
                for (powers, value) in modular::reduced(c, &field)?.terms() {
                    table.push(&[&powers, monomial].concat());
                    values.push(*value);
                }
            }
            Some(MPoly::<Fp>::empty(&field, &wider).with_table(&table, values).monic())
        };
        let list = self.tables.iter().zip(&self.coefficients).map(flattened);
        let Some(list) = list.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let coding = (k, |x: &Fp| x.value() as u32, |x: u32| Fp::new(x.into(), &field));
        let (mut basis, mut leads) = (Vec::new(), Vec::<Vec<u32>>::new());
        for f in engines::f4(&list, plan, coding, self.monitor)?.0 {
            let lead = f.exponents(0).split_off(front);
            if !leads.iter().any(|earlier| pairs::divides(earlier, &lead)) {
                leads.push(lead);
                let whole = f.map(&(), |c| Integer::from(c.value()));
                basis.push(whole.remapped(&Variables::lex(front + count), |old, new| {
                    new.copy_from_slice(old);
                    new.rotate_left(front);
                }));
            }
        }
        Ok(Some(basis))
    }
}
