# `make demo` and `make test` install what they need. docs/installing.md and docs/architecture.md
# describe the targets.
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PREFIX ?= /usr/local
CARGO ?= cargo
HAS_RUST := $(shell scripts/has-rust $(CARGO) >/dev/null && echo yes)
SHARED := $(if $(filter Darwin,$(shell uname -s)),dylib,so)
TREE := $(CURDIR)/build/texmf
SEARCHES := build/feynmf-lua-searches.lua

.PHONY: all rust toolchain native searches tree demo test lint install install-all install-c header dist check-dist doc pictures bench clean

all: tree

rust:
	@scripts/has-rust $(CARGO)

# Rust for this machine and for WebAssembly.
toolchain:
	CARGO="$(CARGO)" scripts/require wasm

# The Lua module has its own target folder, since the C library has the same file name.
native:
ifneq ($(HAS_RUST),)
	$(CARGO) build --release --features lua --target-dir target/lua
else
	@scripts/has-rust $(CARGO) || echo "So the native core, which only adds speed, is left out."
endif

MODULE := $(if $(HAS_RUST),target/lua/release/libfeynmf_lua.$(SHARED))

searches: $(SEARCHES)

$(SEARCHES): Cargo.toml Cargo.lock scripts/translate $(shell find src wasm translator/src translator/runtime -type f)
	@rm -f $@
	@if scripts/wasm-toolchain "$(CARGO)" >/dev/null; then scripts/translate "$(CARGO)" $(VERSION) $@; else \
	  echo "There is no Rust for WebAssembly here, so the translated searches are left out. Without them,"; \
	  echo "layout=auto, labels=auto, and fixed lengths and angles do not work on plain lualatex."; \
	  echo "This command adds them: make install-all"; fi

tree: native searches
	scripts/lay-out "$(TREE)" $(MODULE)

demo:
	scripts/require demo
	$(MAKE) toolchain
	$(MAKE) tree
	rm -rf build/demo
	mkdir -p build/demo
	TEXMFHOME="$(TREE)" lualatex -interaction=nonstopmode -halt-on-error \
	  -output-directory=build/demo examples/demo.tex >build/demo/run.txt || { cat build/demo/run.txt; exit 1; }
	@echo "The example is in $(CURDIR)/build/demo/demo.pdf"

test: toolchain
	scripts/require test
	$(MAKE) rust tree
	$(CARGO) build --release
	$(CARGO) test --workspace

lint: rust
	scripts/require lint
	$(CARGO) fmt --all --check
	$(CARGO) check --features lua
	$(CARGO) clippy --workspace --all-targets -- -D warnings
	$(CARGO) clippy --features lua -- -D warnings
	[ "$$(scripts/wasm-toolchain "$(CARGO)")" != target ] || \
	  $(CARGO) clippy --package feynmf-lua-wasm --target wasm32-unknown-unknown -- -D warnings
	luacheck --quiet .

install: native searches
	@home="$$(scripts/texmf-home)" && scripts/lay-out "$$home" $(MODULE) && echo "Installed in $$home"

install-all: toolchain
	$(MAKE) install

install-c: rust
	$(CARGO) build --release
	mkdir -p "$(DESTDIR)$(PREFIX)/include" "$(DESTDIR)$(PREFIX)/lib/pkgconfig"
	install -m 644 include/feynmf-lua.h "$(DESTDIR)$(PREFIX)/include"
	install -m 755 target/release/libfeynmf_lua.$(SHARED) "$(DESTDIR)$(PREFIX)/lib"
	prefix="$(PREFIX)"; case "$$prefix" in /*) ;; *) prefix="$$PWD/$$prefix";; esac; \
	  printf '%s\n' "prefix=$$prefix" '' 'Name: feynmf-lua' \
	  'Description: Lays out Feynman diagrams and emits MetaPost' 'Version: $(VERSION)' \
	  'Cflags: -I"$${prefix}/include"' 'Libs: -L"$${prefix}/lib" -Wl,-rpath,"$${prefix}/lib" -lfeynmf_lua' \
	  >"$(DESTDIR)$(PREFIX)/lib/pkgconfig/feynmf-lua.pc"

header: rust
	RENEW_HEADER=1 $(CARGO) test --test c_abi header

doc: toolchain
	scripts/require doc
	$(MAKE) tree
	TEXMFHOME="$(TREE)" scripts/manual build/doc
	@echo "The manual is in $(CURDIR)/build/doc/feynmf-lua.pdf"

pictures: toolchain
	scripts/require doc
	$(MAKE) tree
	TEXMFHOME="$(TREE)" scripts/pictures

dist: doc
	scripts/require dist
	scripts/dist

check-dist: dist
	scripts/check-dist

bench: toolchain
	scripts/require bench
	$(MAKE) tree
	$(CARGO) bench --bench solver --bench layouts
	TEXMFHOME="$(TREE)" $(CARGO) bench --bench documents --bench processes

clean:
	rm -rf build dist target
