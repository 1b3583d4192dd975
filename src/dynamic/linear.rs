//! Linear systems over a ring that is no field: by normal forms where it has them, or else by Gröbner bases.

use super::element::Element;
use super::modules::Module;
use super::ring::Refusal;
use super::submodules::Graph;
use crate::base::Monitor;
use crate::matrix::Matrix;

/// Generators of the solutions of `a * x = 0`.
pub(crate) fn kernel(a: &Matrix<Element>, monitor: &Monitor) -> Result<Matrix<Element>, Refusal> {
    match Module::new(a.clone()) {
        Ok(module) => Ok(module.kernel()?),
        Err(_) => Graph::new(a, monitor)?.kernel(),
    }
}

/// Generators of the span of the columns.
pub(crate) fn image(a: &Matrix<Element>, monitor: &Monitor) -> Result<Matrix<Element>, Refusal> {
    match Module::new(a.transpose()) {
        Ok(module) => Ok(module.basis()?),
        Err(_) => Graph::new(a, monitor)?.image(),
    }
}

/// One solution of `a * x = b`, and the kernel.
pub(crate) fn solve(
    a: &Matrix<Element>,
    b: &[Element],
    monitor: &Monitor,
) -> Result<(Vec<Element>, Matrix<Element>), Refusal> {
    _ = a.right_side(b)?;
    match Module::new(a.clone()) {
        Ok(module) => Ok(module.solve(b)?),
        Err(_) => {
            Graph::new(a, monitor).and_then(|graph| Ok((graph.preimage(b)?, graph.kernel()?)))
        }
    }
}
