//! Pictures for the classroom, as SVG.
//!
//! ```
//! use ringtower::{prelude::*, textbook::pictures};
//!
//! let elements: Vec<_> = (0..6).map(Zn::<6>::new).collect();
//! let picture = pictures::operation_table(&elements, "×", |a, b| a * b)?;
//! assert!(picture.to_string().starts_with("<svg"));
//! # Ok::<(), ringtower::Error>(())
//! ```

mod lattice;
mod plots;
mod staircase;
mod svg;
mod table;

pub(crate) use lattice::labelled_lattice;
pub use lattice::subgroup_lattice;
pub use plots::{coefficient_growth, roots_in_the_plane};
pub use staircase::staircase;
pub use svg::Svg;
pub use table::operation_table;
