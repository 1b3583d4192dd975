//! Overflow of a fixed-size integer: a panic in an operator, but an error while input is read.
//!
//! Generic algorithms use operators, so only unwinding can carry the overflow out of them.

const MESSAGE: &str = "the value overflows its fixed-size type";

core::cfg_select! {
    all(feature = "hosted", feature = "polynomials", panic = "unwind") => {
        use std::panic::{self, AssertUnwindSafe};

        use super::{Error, Result};

        std::thread_local! {
            static IS_READING: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
        }

        #[cold]
        #[track_caller]
        pub(crate) fn overflow() -> ! {
            if IS_READING.get() {
                panic::resume_unwind(Box::new(MESSAGE));
            }
            panic::panic_any(MESSAGE)
        }

        /// Runs `read`, in which an overflow is [`Error::Overflow`].
        pub(crate) fn catch_overflow<T>(read: impl FnOnce() -> Result<T>) -> Result<T> {
            let was_reading = IS_READING.replace(true);
            let outcome = panic::catch_unwind(AssertUnwindSafe(read));
            IS_READING.set(was_reading);
            outcome.unwrap_or_else(|payload| match payload.downcast_ref::<&str>() {
                Some(&MESSAGE) => Err(Error::Overflow),
                _ => panic::resume_unwind(payload),
            })
        }
    }
    _ => {
        #[cold]
        #[track_caller]
        pub(crate) fn overflow() -> ! {
            panic!("{}", MESSAGE)
        }

        #[cfg(feature = "polynomials")]
        pub(crate) fn catch_overflow<T>(read: impl FnOnce() -> T) -> T {
            read()
        }
    }
}
