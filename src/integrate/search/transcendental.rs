//! Formulas handed to the towers of Risch's algorithm, and taken back.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Search;
use crate::base::Result;
use crate::integrate::decide::decide;
use crate::integrate::derivation::{Found, Method};
use crate::integrate::formula::{Formula, Shape, filled, int};

/// Names for the constants that a tower does not know, which it then takes for parameters.
#[derive(Default)]
pub(super) struct Constants(Vec<(String, Formula)>);

impl Constants {
    fn name(&mut self, value: Formula) -> Formula {
        let place = self.0.iter().position(|(_, known)| *known == value).unwrap_or_else(|| {
            self.0.push((format!("_c{}", self.0.len()), value));
            self.0.len() - 1
        });
        Formula::name(&self.0[place].0)
    }

    /// The texts of these formulas, in the variable `_x`.
    pub(super) fn texts(&mut self, formulas: &[&Formula], x: &Formula) -> Vec<String> {
        let is_half = |e: &Formula| e.integer().is_none() && (e * int(2)).integer().is_some();
        let rooted: Vec<_> = formulas
            .iter()
            .flat_map(|f| f.powers())
            .filter(|(_, e)| is_half(e))
            .map(|(base, _)| base)
            .collect();
        let variable = Formula::name("_x");
        let mut change = |base: &Formula, e: &Formula| match base.shape() {
            _ if base == x && e.number().is_some() => Some(variable.pow(e)),
            _ if base.has(x) || e.has(x) || base.number().is_some() && is_half(e) => None,
            // A parameter beside its own root is the square of that.
            Shape::Name(_) if rooted.contains(base) && (e * int(2)).integer().is_some() => {
                Some(self.name(base.sqrt()).pow(&(e * int(2))))
            }
            Shape::Sum(_) if e.integer().is_some() => None,
            _ if e.integer().is_some() => Some(self.name(base.clone()).pow(e)),
            _ if is_half(e) => Some(self.name(base.sqrt()).pow(&(e * int(2)))),
            _ => Some(self.name(base.pow(e))),
        };
        formulas
            .iter()
            .map(|f| f.rewritten(&mut change).replaced(x, &variable).text(&variable))
            .collect()
    }

    pub(super) fn formula(&self, text: &str, x: &Formula) -> Formula {
        let values: Vec<_> =
            self.0.iter().map(|(name, value)| (&**name, value)).chain([("_x", x)]).collect();
        filled(text, &values)
    }
}

impl Search<'_> {
    /// Whether a base that has the variable has a fractional exponent.
    pub(super) fn has_root(&self, f: &Formula) -> bool {
        f.powers()
            .iter()
            .any(|(base, e)| base.has(&self.x) && e.integer().is_none() && e.number().is_some())
    }

    pub(super) fn is_transcendental(&self, f: &Formula) -> bool {
        let is_foreign = |part: &Formula| match part.shape() {
            Shape::Call(name, u) => name.starts_with('a') && *name != "atan" && u.has(&self.x),
            other => matches!(other, Shape::RootSum(_)),
        };
        !self.has_root(f) && !f.any(&mut { is_foreign })
    }

    /// `None` if there is no elementary integral for generic constants.
    pub(super) fn by_risch(&self, f: &Formula) -> Result<Option<Found>> {
        let mut constants = Constants::default();
        let found = decide(&constants.texts(&[f], &self.x)[0], "_x", self.monitor)?;
        Ok(found.map(|text| (constants.formula(&text, &self.x), Method::Risch)))
    }
}
