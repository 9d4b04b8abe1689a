//! Calls histogram.wasm with wasmtime. From the root of the repository:
//!
//! ```sh
//! cargo run --release -p poolc-tests --bin embedding-example -- examples/embedding/histogram.wasm
//! ```

use std::ffi::CStr;

use wasmtime::{Engine, Instance, Module, Result, Store, ensure, format_err};

fn main() -> Result<()> {
    let path = std::env::args().nth(1).unwrap_or("histogram.wasm".into());
    let engine = Engine::default();
    let mut store = Store::new(&engine, ());
    let library = Instance::new(&mut store, &Module::from_file(&engine, path)?, &[])?;

    // Pointers are `u32`s: offsets into `memory`.
    let memory = library.get_memory(&mut store, "memory").ok_or_else(|| format_err!("there is no memory"))?;
    let alloc = library.get_typed_func::<u32, u32>(&mut store, "poolc_alloc")?;
    let free = library.get_typed_func::<u32, ()>(&mut store, "poolc_free")?;
    let last_fault = library.get_typed_func::<(), u32>(&mut store, "poolc_last_fault")?;
    let histogram_new = library.get_typed_func::<(), u32>(&mut store, "histogram_new")?;
    let histogram_add = library.get_typed_func::<(u32, u32, u32), i32>(&mut store, "histogram_add")?;
    let histogram_count = library.get_typed_func::<(u32, i32), i32>(&mut store, "histogram_count")?;
    let histogram_free = library.get_typed_func::<u32, ()>(&mut store, "histogram_free")?;
    library.get_typed_func::<(), ()>(&mut store, "_initialize")?.call(&mut store, ())?;

    let text = b"abracadabra";
    let buffer = alloc.call(&mut store, text.len() as u32)?;
    ensure!(buffer != 0, "the library is out of memory");
    memory.write(&mut store, buffer as usize, text)?;

    let histogram = histogram_new.call(&mut store, ())?;
    let total = histogram_add.call(&mut store, (histogram, buffer, text.len() as u32))?;
    free.call(&mut store, buffer)?;
    println!("{total} bytes, of which {} are 'a'", histogram_count.call(&mut store, (histogram, b'a'.into()))?);

    let Err(trap) = histogram_count.call(&mut store, (histogram, 1_000_000)) else {
        return histogram_free.call(&mut store, histogram);
    };
    let address = last_fault.call(&mut store, ())?;
    if address == 0 {
        return Err(trap);
    }
    let report = CStr::from_bytes_until_nul(&memory.data(&store)[address as usize..])?;
    println!("{}", report.to_string_lossy().trim_end());
    Ok(())
}
