//! The byte interface. The host only ever writes into a buffer that is ours, so nothing here follows a
//! pointer of the host's.

#![allow(unsafe_code, reason = "`no_mangle` is the only way to name an export")]

use std::cell::RefCell;

use crate::session::{Reply, Session};

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static REPLY: RefCell<Reply> = RefCell::default();
}

/// Makes room for a request, and yields its address.
#[unsafe(no_mangle)]
extern "C" fn poolc_request(length: usize) -> *mut u8 {
    REQUEST.set(vec![0; length]);
    REQUEST.with_borrow_mut(Vec::as_mut_ptr)
}

/// Answers the request, and yields the length of the reply.
#[unsafe(no_mangle)]
extern "C" fn poolc_call() -> usize {
    REPLY.take();
    REPLY.set(SESSION.with_borrow_mut(|session| session.answer(&REQUEST.take())));
    REPLY.with_borrow(|reply| reply.json.len())
}

#[unsafe(no_mangle)]
extern "C" fn poolc_reply() -> *const u8 {
    REPLY.with_borrow(|reply| reply.json.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn poolc_module() -> *const u8 {
    REPLY.with_borrow(|reply| reply.wasm.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn poolc_module_length() -> usize {
    REPLY.with_borrow(|reply| reply.wasm.len())
}
