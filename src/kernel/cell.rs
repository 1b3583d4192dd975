//! How a residue lies in memory, and zero-cost views of ring elements as such cells.

use core::fmt::Debug;
use core::hash::Hash;
use core::marker::PhantomData;

use generic_array::{ArrayLength, GenericArray};

/// Memory in which every bit pattern is a value.
///
/// # Safety
/// The type must have no padding and no invalid values.
pub unsafe trait Plain: Copy + 'static {}
// SAFETY: integers have no padding and no invalid values.
unsafe impl Plain for u8 {}
// SAFETY: as above.
unsafe impl Plain for u16 {}
// SAFETY: as above.
unsafe impl Plain for u32 {}
// SAFETY: as above.
unsafe impl Plain for u64 {}
// SAFETY: an array has no padding of its own.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}
// SAFETY: two words without padding.
unsafe impl Plain for Tagged {}
// SAFETY: a string is nothing but its bytes.
unsafe impl<N: ArrayLength<ArrayType<u8>: Copy>, M: Copy + 'static> Plain for ByteString<N, M> {}

/// A cache line. A vector that straddles two loads at half the speed.
#[cfg(feature = "polynomials")]
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Line(pub(crate) [u64; 8]);
#[cfg(feature = "polynomials")]
// SAFETY: its words fill it.
unsafe impl Plain for Line {}

/// The same memory as values of another type, as many as fit.
#[inline(always)]
pub(crate) fn recast<A: Plain, B: Plain>(memory: &[A]) -> &[B] {
    assert!(align_of::<A>() >= align_of::<B>());
    // SAFETY: the memory is initialised and aligned, and any bits are a value.
    unsafe {
        core::slice::from_raw_parts(memory.as_ptr().cast(), size_of_val(memory) / size_of::<B>())
    }
}

#[inline(always)]
pub(crate) fn recast_mut<A: Plain, B: Plain>(memory: &mut [A]) -> &mut [B] {
    assert!(align_of::<A>() >= align_of::<B>());
    let length = size_of_val(memory) / size_of::<B>();
    // SAFETY: the memory is initialised and aligned, and any bits are a value of either type.
    unsafe { core::slice::from_raw_parts_mut(memory.as_mut_ptr().cast(), length) }
}

/// The memory layouts that the kernels read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Half,
    Full,
    Tagged,
}

/// A residue in memory.
///
/// # Safety
/// The type must be `u32`, `u64` or [`Tagged`], as `LAYOUT` says: kernels load it by that layout.
pub unsafe trait Cell: Plain + Eq + Hash + Debug + Send + Sync + 'static {
    const LAYOUT: Layout;
    /// The stored word. Panics if the cell belongs to another modulus than `n`.
    fn get(self, n: u64) -> u64;
    /// A cell that holds `word`, which is below `n`.
    fn of(word: u64, n: u64) -> Self;
}

/// Copies the stored words of cells modulo `n`, as far as both go.
#[cfg(feature = "polynomials")]
#[inline(always)]
pub(crate) fn read_cells<C: Cell>(words: &mut [u64], cells: &[C], n: u64) {
    words.iter_mut().zip(cells).for_each(|(word, cell)| *word = cell.get(n));
}

/// Cells that hold these words, which are below `n`.
#[cfg(feature = "polynomials")]
#[inline]
pub(crate) fn cells_of<C: Cell>(words: &[u64], n: u64) -> alloc::vec::Vec<C> {
    words.iter().map(|&word| C::of(word, n)).collect()
}

/// A residue that carries its run-time modulus.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(C)]
pub struct Tagged {
    pub(crate) word: u64,
    pub(crate) modulus: u64,
}

#[cold]
#[track_caller]
pub(crate) fn mixed_moduli() -> ! {
    panic!("the operands belong to different rings")
}

// SAFETY: the layout is named truly.
unsafe impl Cell for u32 {
    const LAYOUT: Layout = Layout::Half;
    #[inline(always)]
    fn get(self, _: u64) -> u64 {
        self.into()
    }
    #[inline(always)]
    fn of(word: u64, _: u64) -> Self {
        word as u32
    }
}

// SAFETY: the layout is named truly.
unsafe impl Cell for u64 {
    const LAYOUT: Layout = Layout::Full;
    #[inline(always)]
    fn get(self, _: u64) -> u64 {
        self
    }
    #[inline(always)]
    fn of(word: u64, _: u64) -> Self {
        word
    }
}

// SAFETY: the layout is named truly.
unsafe impl Cell for Tagged {
    const LAYOUT: Layout = Layout::Tagged;
    #[inline(always)]
    fn get(self, n: u64) -> u64 {
        if self.modulus != n {
            mixed_moduli();
        }
        self.word
    }
    #[inline(always)]
    fn of(word: u64, modulus: u64) -> Self {
        Self { word, modulus }
    }
}

/// The word that stores a compile-time residue: `u32` or `u64`. Sealed.
pub trait Word: Cell {}
impl Word for u32 {}
impl Word for u64 {}

/// Lets `const fn`, which cannot call trait methods, convert an integer of 16, 32 or 64 bits.
#[repr(C)]
union Punned<W: Copy> {
    word: W,
    quarter: u16,
    half: u32,
    full: u64,
}

#[inline(always)]
pub(crate) const fn widen<W: Plain>(word: W) -> u64 {
    const { assert!(matches!(size_of::<W>(), 2 | 4 | 8)) };
    let punned = Punned { word };
    // SAFETY: `W` has no padding, and the field read is the one of its size.
    unsafe {
        match size_of::<W>() {
            2 => punned.quarter as u64,
            4 => punned.half as u64,
            _ => punned.full,
        }
    }
}

#[inline(always)]
pub(crate) const fn narrow<W: Plain>(full: u64) -> W {
    const { assert!(matches!(size_of::<W>(), 2 | 4 | 8)) };
    let punned = match size_of::<W>() {
        2 => Punned { quarter: full as u16 },
        4 => Punned { half: full as u32 },
        _ => Punned { full },
    };
    // SAFETY: any bits are a `W`, and the field written is the one of its size.
    unsafe { punned.word }
}

/// A type that is nothing but its `Inner`.
///
/// # Safety
/// `Self` must be `repr(transparent)` over `Inner`; `transparent!` declares such types.
pub unsafe trait Transparent: Sized {
    type Inner;

    #[cfg(feature = "polynomials")]
    #[inline(always)]
    fn wrap_vec(inner: alloc::vec::Vec<Self::Inner>) -> alloc::vec::Vec<Self> {
        let (start, length, capacity) = inner.into_raw_parts();
        // SAFETY: both element types have the same layout, and the allocation changes hands.
        unsafe { alloc::vec::Vec::from_raw_parts(start.cast(), length, capacity) }
    }

    #[inline(always)]
    fn peel(slice: &[Self]) -> &[Self::Inner] {
        // SAFETY: both element types have the same layout, and the borrow carries over.
        unsafe { core::slice::from_raw_parts(slice.as_ptr().cast(), slice.len()) }
    }

    #[inline(always)]
    fn peel_mut(slice: &mut [Self]) -> &mut [Self::Inner] {
        // SAFETY: both element types have the same layout, and the borrow carries over.
        unsafe { core::slice::from_raw_parts_mut(slice.as_mut_ptr().cast(), slice.len()) }
    }
}

/// Declares a newtype together with its [`Transparent`] impl.
macro_rules! transparent {
    ($(#[$meta:meta])* pub struct $name:ident [$($declared:tt)*] ($inner:ty $(, PhantomData<$marker:ty>)?);
     impl [$($generics:tt)*] for $type:ty $(where [$($bounds:tt)*])?) => {
        $(#[$meta])*
        #[repr(transparent)]
        pub struct $name<$($declared)*>(pub(crate) $inner $(, core::marker::PhantomData<$marker>)?) $(where $($bounds)*)?;

        #[allow(unsafe_code)]
        // SAFETY: the struct is declared `repr(transparent)` just above.
        unsafe impl<$($generics)*> $crate::kernel::cell::Transparent for $type $(where $($bounds)*)? {
            type Inner = $inner;
        }

        #[allow(unsafe_code)]
        // SAFETY: as above. Its value may be out of range, which no unsafe code relies on.
        unsafe impl<$($generics)*> $crate::kernel::cell::Plain for $type
        where
            $inner: $crate::kernel::cell::Plain,
            $($($bounds)*)?
        {
        }
    };
}
pub(crate) use transparent;

/// Implements bytemuck's traits for [`Plain`] types in which no value is out of range.
#[cfg(feature = "bytemuck")]
macro_rules! bytes_are_values {
    ([$parameter:ident: $bound:path] $($type:ty),*) => {$(
        #[allow(unsafe_code)]
        // SAFETY: any bits are a value of a `Plain` type.
        unsafe impl<$parameter: $bound> bytemuck::Zeroable for $type where Self: $crate::kernel::cell::Plain {}

        #[allow(unsafe_code)]
        // SAFETY: as above, and such a type has no padding.
        unsafe impl<$parameter: $bound> bytemuck::Pod for $type where Self: $crate::kernel::cell::Plain {}
    )*};
}
#[cfg(feature = "bytemuck")]
pub(crate) use bytes_are_values;

/// `N` bytes, with a marker type.
#[derive(PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct ByteString<N: ArrayLength, M>(GenericArray<u8, N>, PhantomData<M>);

// The derived one would link a panic.
impl<N: ArrayLength<ArrayType<u8>: Copy>, M: Copy> Clone for ByteString<N, M> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<N: ArrayLength<ArrayType<u8>: Copy>, M: Copy> Copy for ByteString<N, M> {}

impl<N: ArrayLength, M> ByteString<N, M> {
    /// The bytes, cut or padded with zeros.
    #[inline(always)]
    pub(crate) const fn new(bytes: &[u8]) -> Self {
        // SAFETY: zeros are bytes.
        let mut string: Self = unsafe { core::mem::zeroed() };
        let (own, mut i) = (string.0.as_mut_slice(), 0);
        while i < own.len() && i < bytes.len() {
            own[i] = bytes[i];
            i += 1;
        }
        string
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0
    }

    #[inline(always)]
    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }

    #[inline(always)]
    pub(crate) fn flatten(strings: &[Self]) -> &[u8] {
        // SAFETY: a string is nothing but its bytes, and the borrow carries over.
        unsafe { core::slice::from_raw_parts(strings.as_ptr().cast(), size_of_val(strings)) }
    }

    #[inline(always)]
    pub(crate) fn flatten_mut(strings: &mut [Self]) -> &mut [u8] {
        // SAFETY: a string is nothing but its bytes, and the borrow carries over.
        unsafe {
            core::slice::from_raw_parts_mut(strings.as_mut_ptr().cast(), size_of_val(strings))
        }
    }
}
