//! Dense polynomials in one variable over any commutative ring: arithmetic, division, evaluation,
//! remainder sequences, and the extension fields built from them. Nothing here runs in constant
//! time.

mod arithmetic;
mod bounds;
mod content;
mod dense;
mod division;
mod evaluate;
mod extension;
mod sequence;

pub use dense::Poly;
pub use evaluate::{Evaluation, MapCoefficients};
pub use extension::Extension;
pub use sequence::RemainderSequence;
pub(crate) use sequence::Subresultants;
