//! Square matrices modulo a small prime in FFLAS-FFPACK, through `fflas.cpp`.

use std::ffi::c_void;

use crate::contest::Contender;

unsafe extern "C" {
    fn fflas_new(p: u64, n: usize, words: *const u64, single: bool) -> *mut c_void;
    fn fflas_product(a: *const c_void, b: *const c_void) -> *mut c_void;
    fn fflas_determinant(a: *const c_void) -> u64;
    fn fflas_read(a: *const c_void, words: *mut u64);
    fn fflas_free(a: *mut c_void);
}

struct Dense(*mut c_void);

impl Dense {
    fn new(words: &[u64], p: u64, single: bool) -> Self {
        // SAFETY: the bridge reads no more than the square of the size.
        Self(unsafe { fflas_new(p, words.len().isqrt(), words.as_ptr(), single) })
    }
}

impl Drop for Dense {
    fn drop(&mut self) {
        // SAFETY: the bridge made this matrix, and nothing else owns it.
        unsafe { fflas_free(self.0) }
    }
}

/// The names of the precisions that hold products modulo `p`, each with whether it is single.
fn precisions(p: u64) -> impl Iterator<Item = (&'static str, bool)> {
    [("FFLAS-FFPACK (floats)", true, 1 << 12), ("FFLAS-FFPACK (doubles)", false, 1 << 26)]
        .into_iter()
        .filter(move |&(_, _, bound)| 2 < p && p < bound)
        .map(|(name, single, _)| (name, single))
}

pub fn products(a: &[u64], b: &[u64], p: u64) -> Vec<Contender> {
    let contender = |(name, single)| {
        let (operands, count) = ([a, b].map(|words| Dense::new(words, p, single)), a.len());
        // SAFETY: the operands are alike, and the buffer holds all the entries of their product.
        unsafe {
            let product = move || Dense(fflas_product(operands[0].0, operands[1].0));
            Contender::new(name, product, move |c: Dense| {
                let mut words = vec![0; count];
                fflas_read(c.0, words.as_mut_ptr());
                words
            })
        }
    };
    precisions(p).map(contender).collect()
}

pub fn determinants(a: &[u64], p: u64) -> Vec<Contender> {
    let contender = |(name, single)| {
        let a = Dense::new(a, p, single);
        let determinant = move || {
            let Dense(matrix) = &a;
            // SAFETY: the closure owns the matrix.
            unsafe { fflas_determinant(*matrix) }
        };
        Contender::new(name, determinant, |d| d)
    };
    precisions(p).map(contender).collect()
}
