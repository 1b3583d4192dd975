//! Resultants and discriminants in a chosen variable.

use crate::base::{Error, Result};
use crate::mpoly::{MPoly, VariableSet};
use crate::structure::IntegralDomain;

impl<R: IntegralDomain, V: VariableSet> MPoly<R, V> {
    /// The resultant in one variable, which does not occur in it.
    ///
    /// ```
    /// use ringtower::{mpoly::Vars, prelude::*};
    ///
    /// let circle: MPoly<Integer, Vars<2>> = "x^2 + y^2 - 1".parse()?;
    /// assert_eq!(circle.resultant(&"x - y".parse()?, 0)?.to_string(), "2*y^2 - 1");
    /// assert_eq!(circle.discriminant(0)?.to_string(), "-4*y^2 + 4");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: usize) -> Result<Self> {
        if !self.has_ring_of(other) {
            return Err(Error::ContextMismatch);
        }
        Ok(self.to_univariate(variable)?.resultant(&other.to_univariate(variable)?))
    }

    /// The discriminant in one variable; zero if that does not occur.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Integer, Vars<2>>::generators();
    /// assert_eq!((x.pow(2) - y).discriminant(0)?.to_string(), "4*y");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn discriminant(&self, variable: usize) -> Result<Self> {
        Ok(self.to_univariate(variable)?.discriminant())
    }
}
