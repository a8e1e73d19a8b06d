# `make demo` and `make test` install what they need. docs/installing.md and docs/architecture.md
# describe the targets.
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
PREFIX ?= /usr/local
CARGO ?= cargo
HAS_RUST := $(shell scripts/has-rust $(CARGO) >/dev/null && echo yes)
SHARED := $(if $(filter Darwin,$(shell uname -s)),dylib,so)
TREE := $(CURDIR)/build/texmf

.PHONY: all rust native tree demo test lint install install-c header dist check-dist doc pictures bench clean

all: tree

rust:
	@scripts/has-rust $(CARGO)

# The Lua module has its own target folder, since the C library has the same file name.
native:
ifneq ($(HAS_RUST),)
	$(CARGO) build --release --features lua --target-dir target/lua
else
	@scripts/has-rust $(CARGO) || echo "So only the portable core is installed."
endif

MODULE := $(if $(HAS_RUST),target/lua/release/libfeynmf_lua.$(SHARED))

tree: native
	scripts/lay-out "$(TREE)" $(MODULE)

demo:
	scripts/require demo $(if $(HAS_RUST),linker)
	$(MAKE) tree
	mkdir -p build/demo
	TEXMFHOME="$(TREE)" lualatex --shell-escape -interaction=nonstopmode -halt-on-error \
	  -output-directory=build/demo examples/demo.tex >build/demo/run.txt || { cat build/demo/run.txt; exit 1; }
	@echo "The example is in $(CURDIR)/build/demo/demo.pdf"

test: rust
	scripts/require test
	$(MAKE) tree
	$(CARGO) build --release
	$(CARGO) test

lint: rust
	scripts/require lint
	$(CARGO) fmt --check
	$(CARGO) check --features lua
	$(CARGO) clippy --all-targets -- -D warnings
	$(CARGO) clippy --features lua -- -D warnings
	luacheck --quiet .

install: native
	@home="$${TEXMFHOME:-$$(kpsewhich -var-value TEXMFHOME 2>/dev/null || echo "$$HOME/texmf")}"; \
	  home="$${home#\{}"; home="$${home%%[:,\}]*}"; \
	  case "$$home" in "~"*) home="$$HOME$${home#?}";; esac; \
	  scripts/lay-out "$$home" $(MODULE) && echo "Installed in $$home"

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

doc: rust
	scripts/require doc
	$(MAKE) tree
	TEXMFHOME="$(TREE)" scripts/manual build/doc
	@echo "The manual is in $(CURDIR)/build/doc/feynmf-lua.pdf"

pictures: rust tree
	scripts/require doc
	TEXMFHOME="$(TREE)" scripts/pictures

dist: doc
	scripts/require dist
	scripts/dist

check-dist: dist
	scripts/check-dist

bench: rust
	scripts/require bench
	$(MAKE) tree
	$(CARGO) bench --bench solver --bench layouts
	TEXMFHOME="$(TREE)" $(CARGO) bench --bench documents

clean:
	rm -rf build dist target
