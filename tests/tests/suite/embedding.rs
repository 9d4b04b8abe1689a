//! A library and a host that misuses it. `tests/scripts/embedding` runs the example hosts.

use std::ffi::CStr;
use std::fs;
use std::sync::LazyLock;

use poolc::{Options, Source};
use poolc_tests::root;
use wasmtime::{Engine, Instance, Module, Store, Val};

/// A second opaque type, so that there is a wrong pool to take a pointer from.
const TIMER: &str = "#include <stdlib.h>
struct Timer { double seconds; };
struct Timer *timer_new(void) { return calloc(1, sizeof(struct Timer)); }
int timer_tick(struct Timer *timer) { return ++timer->seconds; }";

/// At `-O2` and at `-O0`.
static MODULES: LazyLock<[Module; 2]> = LazyLock::new(|| {
    let histogram = fs::read(root().join("examples/embedding/histogram.c")).unwrap();
    let sources = [Source::new("histogram.c", histogram), Source::new("timer.c", TIMER)];
    let exports = "histogram_new histogram_add histogram_count histogram_free timer_new timer_tick";
    [true, false].map(|optimise| {
        let mut options = Options::default();
        options.optimise = optimise;
        options.exports = Some(exports.split(' ').map(String::from).collect());
        Module::new(&Engine::default(), poolc::compile(&sources, &options).unwrap().wasm()).unwrap()
    })
});

/// An instance, with one pointer of each kind.
struct Library {
    store: Store<()>,
    instance: Instance,
    histogram: i32,
    timer: i32,
    buffer: i32,
}

impl Library {
    fn each() -> impl Iterator<Item = Library> {
        MODULES.iter().map(|module| {
            let mut store = Store::new(module.engine(), ());
            let instance = Instance::new(&mut store, module, &[]).unwrap();
            let mut library = Library { store, instance, histogram: 0, timer: 0, buffer: 0 };
            library.call("_initialize", &[]).unwrap();
            library.histogram = library.call("histogram_new", &[]).unwrap();
            library.timer = library.call("timer_new", &[]).unwrap();
            library.buffer = library.call("poolc_alloc", &[2048]).unwrap();
            let memory = instance.get_memory(&mut library.store, "memory").unwrap();
            memory.write(&mut library.store, library.buffer as usize, b"abracadabra").unwrap();
            library
        })
    }

    /// `None` is a trap, and a function with no result yields 0.
    fn call(&mut self, name: &str, arguments: &[i32]) -> Option<i32> {
        let function = self.instance.get_func(&mut self.store, name).unwrap();
        let arguments: Vec<Val> = arguments.iter().map(|&number| Val::I32(number)).collect();
        let mut results = vec![Val::I32(0); function.ty(&self.store).results().len()];
        match function.call(&mut self.store, &arguments, &mut results) {
            Ok(()) => Some(results.first().map_or(0, Val::unwrap_i32)),
            Err(error) if error.is::<wasmtime::Trap>() => None,
            Err(error) => panic!("{name}: {error}"),
        }
    }

    fn report(&mut self) -> Option<String> {
        let address = self.call("poolc_last_fault", &[]).unwrap() as usize;
        let memory = self.instance.get_memory(&mut self.store, "memory").unwrap().data(&self.store);
        (address != 0).then(|| CStr::from_bytes_until_nul(&memory[address..]).unwrap().to_str().unwrap().to_owned())
    }

    #[track_caller]
    fn faults(&mut self, name: &str, arguments: &[i32], codes: &[&str]) {
        assert_eq!(self.call(name, arguments), None, "{name}{arguments:?}");
        let report = self.report().unwrap();
        assert!(
            codes.iter().any(|code| report.starts_with(&format!("error[{code}]"))),
            "{name}{arguments:?}: {report}"
        );
    }
}

const OUTSIDE: &[&str] = &["bad-cast", "pool-bounds"];

/// Makes a call, whose arguments come from a fresh instance, and expects it to fault.
#[track_caller]
fn faults(name: &str, arguments: impl Fn(&Library) -> Vec<i32>, codes: &[&str]) {
    for mut library in Library::each() {
        let arguments = arguments(&library);
        library.faults(name, &arguments, codes);
    }
}

#[test]
fn a_library_without_io_has_no_imports() {
    assert!(MODULES.iter().all(|module| module.imports().len() == 0));
}

#[test]
fn buffers_and_opaque_pointers_come_back() {
    for mut library in Library::each() {
        let Library { histogram, timer, buffer, .. } = library;
        assert_eq!(library.call("histogram_add", &[histogram, buffer, 11]), Some(11));
        assert_eq!(library.call("histogram_add", &[histogram, buffer + 7, 4]), Some(15));
        assert_eq!(library.call("histogram_count", &[histogram, b'a'.into()]), Some(7));
        assert_eq!(library.call("timer_tick", &[timer]), Some(1));
        assert_eq!(library.call("histogram_free", &[histogram]), Some(0));
        assert_eq!(library.call("poolc_free", &[buffer]), Some(0));
        assert_eq!(library.report(), None);
    }
}

#[test]
fn forged_pointers_fault() {
    for forged in [8, 70_000, 0x4000_0000, -8] {
        faults("timer_tick", |_| vec![forged], &["bad-cast", "pool-bounds", "uninit-pointer"]);
        faults("histogram_add", |it| vec![it.histogram, forged, 1], &["bad-cast", "pool-bounds", "uninit-pointer"]);
    }
    faults("timer_tick", |_| vec![0], &["uninit-pointer"]);
    faults("timer_tick", |it| vec![it.timer + 1], OUTSIDE);
    faults("histogram_add", |it| vec![it.histogram, it.buffer, i32::MAX], OUTSIDE);
    faults("poolc_free", |it| vec![it.buffer + 16], &["bad-free"]);
}

#[test]
fn pointers_from_another_pool_fault() {
    faults("timer_tick", |it| vec![it.histogram], OUTSIDE);
    faults("timer_tick", |it| vec![it.buffer], OUTSIDE);
    faults("histogram_count", |it| vec![it.buffer, 0], OUTSIDE);
    faults("histogram_add", |it| vec![it.histogram, it.timer, 1], OUTSIDE);
    faults("histogram_free", |it| vec![it.buffer], &["bad-cast", "bad-free"]);
    faults("poolc_free", |it| vec![it.histogram], &["bad-cast", "bad-free"]);
}

#[test]
fn a_stale_pointer_stays_in_its_pool_and_cannot_be_freed_again() {
    for mut library in Library::each() {
        let Library { histogram, buffer, .. } = library;
        library.call("histogram_free", &[histogram]).unwrap();
        // Freed memory serves only its own pool, so no new buffer can be reached through the stale pointer.
        let fresh = library.call("poolc_alloc", &[1028]).unwrap();
        assert!((fresh - histogram).abs() >= 1028);
        library.call("histogram_add", &[histogram, buffer, 11]).unwrap();
        library.faults("histogram_free", &[histogram], &["bad-free"]);
    }
    for mut library in Library::each() {
        let buffer = library.buffer;
        library.call("poolc_free", &[buffer]).unwrap();
        library.faults("poolc_free", &[buffer], &["bad-free"]);
    }
}

#[test]
fn after_a_fault_only_the_report_can_be_read() {
    for mut library in Library::each() {
        let Library { histogram, timer, buffer, .. } = library;
        library.faults("histogram_count", &[histogram, 1_000_000], &["pool-bounds"]);
        let report = library.report();
        assert_eq!(library.call("_initialize", &[]), None);
        assert_eq!(library.call("histogram_new", &[]), None);
        assert_eq!(library.call("timer_tick", &[timer]), None);
        assert_eq!(library.call("poolc_alloc", &[1]), None);
        assert_eq!(library.call("poolc_free", &[buffer]), None);
        assert_eq!(library.report(), report);
    }
}
