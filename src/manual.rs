//! The pages of the manual: methods, limits, formats and benchmarks. This module exists in the
//! documentation only.
#![allow(
    rustdoc::broken_intra_doc_links,
    rustdoc::invalid_rust_codeblocks,
    rustdoc::invalid_html_tags
)]

/// The first definition of a link wins, so these take the place of a page's links to files.
macro_rules! pages {
    ($($name:ident)*) => {
        pages!(@each [$(concat!("[", stringify!($name), " page]: crate::manual::", stringify!($name))),*] $($name)*);
    };
    (@each $links:tt $($name:ident)*) => {
        $(pages!(@page $links $name);)*
    };
    (@page [$($link:expr),*] $name:ident) => {
        $(#[doc = $link])*
        #[doc = ""]
        #[doc = include_str!(concat!("../design/", stringify!($name), ".md"))]
        pub mod $name {}
    };
}

pages!(algebraic architecture differential expansions fields formats groups ideals integers integration matrices multivariate performance targets teaching testing transforms);
