//! The functions that the WebAssembly module exports.
//!
//! JavaScript writes a request at the address that `dragnet_reserve` gives, and calls `dragnet_call`.
//! The answer is then the `dragnet_length` bytes at `dragnet_address`.
#![allow(unsafe_code, reason = "an export needs its own name, and nothing else here is unsafe")]

use std::cell::RefCell;

use super::jobs;

thread_local! {
    /// First the request, and then its answer.
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[unsafe(no_mangle)]
extern "C" fn dragnet_reserve(length: usize) -> *mut u8 {
    BUFFER.set(vec![0; length]);
    BUFFER.with_borrow_mut(Vec::as_mut_ptr)
}

/// A panic ends in a trap, and leaves its message in place of the answer.
#[unsafe(no_mangle)]
extern "C" fn dragnet_call() {
    std::panic::set_hook(Box::new(|panic| BUFFER.set(panic.to_string().into_bytes())));
    let answer = jobs::answer(&BUFFER.take());
    BUFFER.set(answer.to_string().into_bytes());
}

#[unsafe(no_mangle)]
extern "C" fn dragnet_address() -> *const u8 {
    BUFFER.with_borrow(Vec::as_ptr)
}

#[unsafe(no_mangle)]
extern "C" fn dragnet_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}
