"""Calls histogram.wasm with the wasmtime package: python3 host.py histogram.wasm"""

import sys

from wasmtime import Instance, Module, Store, Trap


def main(path: str) -> None:
    store = Store()
    library = Instance(store, Module.from_file(store.engine, path), []).exports(store)
    memory = library["memory"]

    def call(name: str, *arguments: int) -> int:
        return library[name](store, *arguments)

    def offset(pointer: int) -> int:
        """Wasm's integers arrive signed."""
        return pointer & 0xFFFF_FFFF

    call("_initialize")

    text = b"abracadabra"
    buffer = call("poolc_alloc", len(text))
    if buffer == 0:
        raise MemoryError("the library is out of memory")
    memory.write(store, text, offset(buffer))

    histogram = call("histogram_new")
    total = call("histogram_add", histogram, buffer, len(text))
    call("poolc_free", buffer)
    print(f"{total} bytes, of which {call('histogram_count', histogram, ord('a'))} are 'a'")

    try:
        call("histogram_count", histogram, 1_000_000)
        call("histogram_free", histogram)
    except Trap:
        address = offset(call("poolc_last_fault"))
        if address == 0:
            raise
        report, _, _ = memory.read(store, address).partition(b"\0")
        print(report.decode().rstrip())


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "histogram.wasm")
