//! FLINT's objects, and integers passed to and from it.

use std::ffi::{CStr, CString};

use flint3_sys::*;
use ringtower::prelude::*;

/// A FLINT object at a fixed address, cleared when dropped.
pub struct Owned<T>(*mut T, Box<dyn Fn(*mut T)>);

impl<T: Default> Owned<T> {
    pub fn new(init: impl FnOnce(*mut T), clear: impl Fn(*mut T) + 'static) -> Self {
        let pointer = Box::into_raw(Box::default());
        init(pointer);
        Self(pointer, Box::new(clear))
    }

    pub fn ptr(&self) -> *mut T {
        self.0
    }
}

impl<T> Drop for Owned<T> {
    fn drop(&mut self) {
        self.1(self.0);
        // SAFETY: the pointer came from a box in `new`.
        drop(unsafe { Box::from_raw(self.0) });
    }
}

pub fn fmpz_of(n: &Integer) -> Owned<fmpz> {
    let digits = CString::new(format!("{n:x}")).expect("digits have no NUL");
    // SAFETY: a zeroed fmpz is initialised, and the string ends in NUL.
    unsafe { Owned::new(|z| assert_eq!(fmpz_set_str(z, digits.as_ptr(), 16), 0), |z| fmpz_zero(z)) }
}

/// # Safety
/// `z` must point to an initialised fmpz.
pub unsafe fn integer_of(z: *const fmpz) -> Integer {
    // SAFETY: FLINT allocates the string, which is freed after it is read.
    unsafe {
        let text = fmpz_get_str(std::ptr::null_mut(), 16, z);
        let n = Integer::from_str_radix(CStr::from_ptr(text).to_str().expect("digits"), 16);
        flint_free(text.cast());
        n.expect("FLINT prints an integer")
    }
}

pub fn fmpz_poly_of(f: &Poly<Integer>) -> Owned<fmpz_poly_struct> {
    // SAFETY: the polynomial is initialised before it is used.
    unsafe {
        let poly = Owned::new(|f| fmpz_poly_init(f), |f| fmpz_poly_clear(f));
        for (i, c) in f.coefficients().iter().enumerate().rev() {
            fmpz_poly_set_coeff_fmpz(poly.ptr(), i as _, fmpz_of(c).ptr());
        }
        poly
    }
}

/// # Safety
/// `f` must point to an initialised polynomial.
pub unsafe fn integer_poly_of(f: *const fmpz_poly_struct) -> Poly<Integer> {
    // SAFETY: the first `length` coefficients are initialised.
    unsafe { (0..(*f).length as usize).map(|i| integer_of((*f).coeffs.add(i))).collect() }
}

pub fn nmod_poly_of(coefficients: &[u64], p: u64) -> Owned<nmod_poly_struct> {
    // SAFETY: the polynomial is initialised before it is used.
    unsafe {
        let poly = Owned::new(|f| nmod_poly_init(f, p), |f| nmod_poly_clear(f));
        for (i, &c) in coefficients.iter().enumerate().rev() {
            nmod_poly_set_coeff_ui(poly.ptr(), i as _, c);
        }
        poly
    }
}

/// # Safety
/// `f` must point to an initialised polynomial.
pub unsafe fn words_of(f: *const nmod_poly_struct) -> Vec<u64> {
    // SAFETY: the first `length` coefficients are initialised.
    unsafe { (0..(*f).length as usize).map(|i| *(*f).coeffs.add(i)).collect() }
}
