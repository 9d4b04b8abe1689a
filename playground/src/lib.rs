//! The poolc checker and compiler as one Wasm module. docs/javascript.md describes its interfaces.
//!
//! Every build has the byte interface, which the npm package speaks. The default feature `bindgen`
//! adds a wasm-bindgen API. Without it, the module imports nothing.

#[cfg(feature = "bindgen")]
mod bindgen;
mod exports;
mod request;
mod session;
mod views;

#[cfg(feature = "bindgen")]
pub use bindgen::{check, compile};

#[cfg(all(feature = "wee_alloc", target_arch = "wasm32"))]
#[global_allocator]
static ALLOCATOR: wee_alloc::WeeAlloc = wee_alloc::WeeAlloc::INIT;
